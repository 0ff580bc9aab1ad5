// Carries a book page's forms to its Python, and the replies back. The build defines SITE above this.
const workerAddress = new URL(SITE.worker, document.currentScript.src);
const parsed = new Promise(done =>
  document.readyState == "loading" ? addEventListener("DOMContentLoaded", done) : done());
const forms = () => [...document.querySelectorAll("form[data-case]")];
const part = (form, name) => form.querySelector(`[data-part="${name}"]`);
const stops = range => JSON.parse(range.dataset.stops);
const notice = Object.assign(document.createElement("div"), { className: "python", role: "status" });
notice.innerHTML = "<label>Loading the sliders and answers <progress></progress></label>";
const REHEARSALS = 25; // a browser compiles Python well only once it has run for a while
const NARROW = 560; // pixels, as in explorer.css
const STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };
const THUMB_WAITS_MS = 30;
let python, current = "starting", queue = [], heldStep;

function start(prepare) {
  parsed.then(() => {
    document.body.append(notice);
    const round = forms().filter(form => form.dataset.start).map(form => request(form, "prepare"));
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
    finishStep();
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
    if (form.dataset.start) form.reset(); // so that the controls match the still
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

function request(form, action, changed) {
  const fields = [...form.querySelectorAll("[name]:not([type=radio]:not(:checked))")];
  const values = fields.map(field => [field.name, field.type == "checkbox" ? field.checked : field.value]);
  return { form, action, fields: { ...Object.fromEntries(values), ...changed } };
}

// One request at a time. A move replaces its form's last, and whatever the reader does goes before preparing:
// an unseen move, which loads what an explorer needs.
function ask(form, action, changed) {
  finishStep();
  if (!python) start(false);
  queue = queue.filter(each => each.form != form || !["move", "prepare"].includes(each.action));
  const later = queue.findIndex(each => each.action == "prepare");
  queue.splice(later < 0 ? queue.length : later, 0, request(form, action, changed));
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
    if (form.dataset.start) patch(part(form, name), Object.assign(document.createElement("template"), { innerHTML: html }).content);
    else part(form, name).innerHTML = html;
  }
  setBusy(form, queue.some(each => each.form == form));
  if (!form.dataset.start) window.MathJax?.typesetPromise?.([form]);
  if (action == "again" && parts.statement) form.reset();
  for (const name in settings) {
    const field = form.elements.namedItem(name), range = field.parentNode.querySelector("[type=range]");
    field.disabled = idle.includes(name);
    if (!range) continue;
    range.disabled = field.disabled;
    if (field.value == fields[name] && field.value != range.ariaValueText) place(range, field.value, settings[name]);
  }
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
parsed.then(() => forms().forEach(form => form.dataset.start && rooms.observe(form)));

function listen(type, action) {
  addEventListener(type, event => {
    const form = event.target.closest?.("form[data-case]");
    if (form) action(form, event.target, event);
  }, { capture: true }); // ahead of the theme's own listeners
}

function finishStep() {
  heldStep?.();
  heldStep = null;
}

// An arrow key's thumb moves with its picture. Moved at once, it would take a frame, and the picture the next.
listen("keydown", (form, range, event) => {
  finishStep();
  if (range.type != "range" || current || event.altKey || event.ctrlKey || event.metaKey) return;
  const box = range.nextElementSibling, [words] = stops(range)[range.valueAsNumber + STEPS[event.key]] ?? [];
  if (words == null) return;
  event.preventDefault();
  ask(form, "move", { [box.name]: words });
  heldStep = () => {
    box.value = words;
    place(range, words);
  };
  setTimeout(finishStep, THUMB_WAITS_MS);
});
listen("pointerdown", finishStep);
listen("input", (form, field) => {
  if (field.type == "range")
    field.nextElementSibling.value = field.ariaValueText = stops(field)[field.value][0];
  if (form.dataset.start && field.type != "text") ask(form, "move");
});
listen("change", (form, field) => form.dataset.start && field.type == "text" && ask(form, "move"));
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
