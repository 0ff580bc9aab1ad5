// A link to a lesson gets a new workspace. In an old one, every earlier lesson would come back, each start a
// Python of its own, and one of them hide this lesson.
const address = new URL(location);
if (address.searchParams.has("path") && !address.searchParams.has("workspace")) {
  address.searchParams.set("workspace", Date.now().toString(36));
  history.replaceState(null, "", address);
}

// JupyterLab's saving is made for one save in two minutes, and the live edition saves every few seconds.
const waiting = setInterval(() => {
  const context = window.jupyterapp?.shell.currentWidget?.context;
  if (!context) return;
  clearInterval(waiting);
  const everyDocument = Object.getPrototypeOf(context);
  const { save, download } = everyDocument;

  // An edit that is made during a save would be marked as saved.
  async function saveAndWatch(document) {
    let edited = false;
    const note = () => (edited = true);
    document.model.contentChanged.connect(note);
    try {
      await save.call(document);
    } finally {
      document.saving = null;
      document.model?.contentChanged.disconnect(note);
      if (edited && !document.isDisposed) document.model.dirty = true;
    }
  }

  // On a slow computer two saves would overlap, and the second would take the first for another tab's.
  everyDocument.save = function () {
    return (this.saving ??= saveAndWatch(this));
  };

  // What is downloaded is the saved file, and homework must not lack its last answer.
  everyDocument.download = async function () {
    await this.saving;
    if (this.model.dirty) await this.save();
    return download.call(this);
  };
}, 200);

// After the site is updated, a fresh copy of a lesson must not come out of the browser's cache.
const fetchAnyCopy = window.fetch.bind(window);
window.fetch = (target, options) =>
  fetchAnyCopy(target, /\/(files|api\/contents)\//.test(target) ? { ...options, cache: "no-cache" } : options);
