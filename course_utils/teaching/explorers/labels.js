// To a screen reader, ipywidgets' slider has no name, and its value is the index of its stop.
// ipywidgets has no option for either, so they are copied from the slider's label and its hidden readout.
const root = this.closest(".explorer");
if (root) {
  const label = () => {
    for (const row of root.querySelectorAll(".explorer-slider")) {
      const handle = row.querySelector("[role=slider]");
      const range = row.querySelector("[data-low]")?.dataset;
      if (!handle || !range) continue;
      const name = row.querySelector(".widget-slider > label").textContent;
      const shown = row.querySelector(".widget-readout").textContent;
      const number = shown.replace(/×10(.+)/, (_, power) => "e" + power.normalize("NFKC"))
        .replaceAll("−", "-").replaceAll(",", "");
      const facts = { label: name, valuetext: shown, valuenow: number, valuemin: range.low, valuemax: range.high };
      for (const [fact, value] of Object.entries(facts)) handle.setAttribute(`aria-${fact}`, value);
      row.querySelector("input")?.setAttribute("aria-label", name);
    }
    for (const part of root.querySelectorAll(".explorer-complaint, .explorer-verdict")) part.ariaLive = "polite";
    watcher.takeRecords(); // our own changes
  };
  const watcher = new MutationObserver(label);
  watcher.observe(root, { subtree: true, childList: true, attributeFilter: ["aria-valuetext"] });
  label();

  // While a box has the focus, the slide show ignores its keys. So Enter and Esc give the focus back to the cell.
  root.onkeyup = (event) => {
    const endsTyping = event.target.matches("input") && ["Enter", "Escape"].includes(event.key);
    if (endsTyping && root.closest(".jp-Deck")) root.closest(".jp-Cell").focus({ preventScroll: true });
  };
}
