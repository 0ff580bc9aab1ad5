// Carries a book page's forms to its Python, and the replies back. The build defines SITE above this.
//
// A form is an explorer or an exercise. When the reader uses one, `ask` queues a request with the form's fields.
// worker.js hands that to browser/page.py, which replies with HTML for the form's parts, and `show` puts it in place.
const workerAddress = new URL(SITE.worker, document.currentScript.src);
const parsed = new Promise(done =>
  document.readyState == "loading" ? addEventListener("DOMContentLoaded", done) : done());
const forms = () => [...document.querySelectorAll("form[data-case]")];
const part = (form, name) => form.querySelector(`[data-part="${name}"]`);
const isExplorer = form => Boolean(form.dataset.start); // only an explorer has starting settings
const stops = range => JSON.parse(range.dataset.stops);
const notice = Object.assign(document.createElement("div"), { className: "python", role: "status" });
notice.innerHTML = "<label>Loading the sliders and answers <progress></progress></label>";
const REHEARSALS = 25; // a browser compiles Python well only once it has run for a while
const NARROW = 560; // pixels, as in explorer.css
let python; // the worker
let current = "starting"; // the request that Python is answering, if any
let queue = []; // the requests that wait for it

function start(prepare) {
  parsed.then(() => {
    document.body.append(notice);
    const round = forms().filter(isExplorer).map(form => request(form, "prepare"));
    if (prepare) queue.push(...Array(REHEARSALS).fill(round).flat());
  });
  try {
    python = new Worker(workerAddress, { type: "module" });
  } catch (error) {
    return fail(location.protocol == "file:" ? "this page was opened as a file, and not from a server" : error.message);
  }
  python.onerror = error => fail(error.message ?? "worker.js could not be downloaded");
  python.onmessage = ({ data }) => {
    const bar = notice.querySelector("progress");
    if (data.failure) return fail(data.failure);
    if (data.progress) return data.progress < 0.99 ? (bar.value = data.progress) : bar.removeAttribute("value");
    if (data.reply && current.action != "prepare") show(current, data.reply);
    parsed.then(sendNext);
  };
}

async function fail(reason) {
  python?.terminate();
  python = { postMessage() {} };
  await parsed;
  const words = `Python could not be loaded: ${reason.trim().split("\n").pop()}. Reload the page to try again.`;
  notice.remove();
  for (const form of forms()) {
    if (isExplorer(form)) form.reset(); // so that the controls match the still
    form.querySelector("fieldset").disabled = true;
    setBusy(form, false);
    part(form, "complaint").textContent = words;
  }
}

// A form that is kept waiting is dimmed. A delayed transition would do that too, but makes every move slower.
function setBusy(form, busy) {
  if (busy && !form.ariaBusy) form.dimming = setTimeout(() => form.classList.add("late"), 300);
  if (!busy) {
    clearTimeout(form.dimming);
    form.classList.remove("late");
  }
  form.ariaBusy = busy || null;
}

function request(form, action) {
  const fields = [...form.querySelectorAll("[name]:not([type=radio]:not(:checked))")];
  const values = fields.map(field => [field.name, field.type == "checkbox" ? field.checked : field.value]);
  return { form, action, fields: Object.fromEntries(values) };
}

// One request at a time. A move replaces its form's last, and whatever the reader does goes before preparing:
// an unseen move, which loads what an explorer needs.
function ask(form, action) {
  if (!python) start(false);
  const isOutOfDate = waiting => waiting.form == form && ["move", "prepare"].includes(waiting.action);
  queue = queue.filter(waiting => !isOutOfDate(waiting));
  const firstUnseen = queue.findIndex(waiting => waiting.action == "prepare");
  queue.splice(firstUnseen < 0 ? queue.length : firstUnseen, 0, request(form, action));
  form.asked = true;
  setBusy(form, true);
  if (!current) sendNext();
}

function sendNext() {
  current = queue.shift();
  if (current) python.postMessage([current.form.dataset.case, current.action.replace("prepare", "move"), current.fields]);
  else notice.hidden = true;
}

function show({ form, action, fields }, { idle, settings, ...parts }) {
  for (const [name, html] of Object.entries(parts)) {
    if (isExplorer(form)) patch(part(form, name), nodesOf(html));
    else part(form, name).innerHTML = html;
  }
  setBusy(form, queue.some(waiting => waiting.form == form));
  if (!isExplorer(form)) window.MathJax?.typesetPromise?.([form]);
  if (action == "again" && parts.statement) form.reset();
  for (const name in settings) {
    const field = form.elements.namedItem(name), range = field.parentNode.querySelector("[type=range]");
    field.disabled = idle.includes(name);
    if (!range) continue;
    range.disabled = field.disabled;
    const unchangedSinceAsked = field.value == fields[name];
    const wasTyped = field.value != range.ariaValueText;
    if (unchangedSinceAsked && wasTyped) place(range, field.value, settings[name]);
  }
}

function nodesOf(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

// Keeps what a move has not changed, which then needs no laying out or painting.
function patch(shown, wanted) {
  const old = [...shown.childNodes];
  for (const node of [...wanted.childNodes]) {
    const kept = old.shift();
    if (!kept) shown.append(node);
    else if (kept.isEqualNode(node)) continue;
    else if (kept.nodeName != node.nodeName) kept.replaceWith(node);
    else if (!node.tagName) kept.data = node.data;
    else {
      for (const name of new Set([...kept.getAttributeNames(), ...node.getAttributeNames()])) {
        const value = node.getAttribute(name);
        if (value == null) kept.removeAttribute(name);
        else if (value != kept.getAttribute(name)) kept.setAttribute(name, value);
      }
      patch(kept, node);
    }
  }
  for (const node of old) node.remove();
}

// Puts a slider at the stop with these words, or else at the one nearest to a typed number.
function place(range, words, number) {
  const distances = stops(range).map(([text, stop]) => (text == words ? -1 : Math.abs(stop - number) || 0));
  range.value = distances.indexOf(Math.min(...distances));
  range.ariaValueText = words;
}

// A still fits any window. Python draws only for the room that there is, so it must draw again when that changes.
const rooms = new ResizeObserver(changes => {
  for (const { target: form, contentRect } of changes) {
    const field = form.elements._room, was = field.value;
    field.value = contentRect.width > NARROW ? "wide" : "narrow";
    if (form.asked && field.value != was && !form.querySelector("fieldset").disabled) ask(form, "move");
  }
});
parsed.then(() => forms().forEach(form => isExplorer(form) && rooms.observe(form)));

function listen(type, action) {
  addEventListener(type, event => {
    const form = event.target.closest?.("form[data-case]");
    if (form) action(form, event.target, event);
  });
}

listen("input", (form, field) => {
  if (field.type == "range")
    field.nextElementSibling.value = field.ariaValueText = stops(field)[field.value][0];
  if (isExplorer(form) && field.type != "text") ask(form, "move");
});
listen("change", (form, field) => isExplorer(form) && field.type == "text" && ask(form, "move"));
listen("submit", (form, _, event) => {
  event.preventDefault();
  ask(form, event.submitter?.value ?? "move");
});
listen("click", (form, target) => {
  const button = target.closest("button");
  if (button?.dataset.verdict) {
    form.querySelector(".covered").className = "";
    button.parentNode.remove();
    part(form, "verdict").innerHTML = button.dataset.verdict;
    part(form, "verdict").focus({ preventScroll: true });
  } else if (button?.value == "reset") {
    for (const [name, value] of Object.entries(JSON.parse(form.dataset.start))) {
      const field = form.elements.namedItem(name), range = field.parentNode.querySelector("[type=range]");
      field[field.type == "checkbox" ? "checked" : "value"] = value;
      if (range) place(range, value);
    }
    ask(form, "move");
  }
});
for (const touch of ["pointerdown", "focusin"]) listen(touch, () => python ?? start(false));
if (!navigator.connection?.saveData) start(true);
