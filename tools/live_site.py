"""A built site on loopback, under a sub-path, as a student's browser meets it. The tests and benchmark share it."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from http.server import ThreadingHTTPServer
from pathlib import Path
from typing import Any, NamedTuple

from course_utils.commands.site.preview import Files

PATIENCE_MS = 300_000
PHONE: Any = {"width": 390, "height": 800}
_PANEL = "window.jupyterapp?.shell.currentWidget"


@dataclass
class Host:
    url: str = ""
    sent: list[Path] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    # No address with this in it is answered. Playwright's own offline mode misses workers.
    withheld: str | None = None


@contextmanager
def hosted(site: Path, before_sending: Callable[[Path], None] | None = None) -> Iterator[Host]:
    """Serves the folder that holds `site`, so that the site is not at the root."""
    host = Host()

    class Recorded(Files):
        def do_GET(self) -> None:
            if host.withheld is None or host.withheld not in self.path:
                super().do_GET()

        def copyfile(self, source: Any, outputfile: Any) -> None:
            host.sent.append(Path(source.name))
            if before_sending:
                before_sending(Path(source.name))
            super().copyfile(source, outputfile)

        def send_error(self, code: int, *more: Any, **options: Any) -> None:
            host.missing.append(self.path)
            super().send_error(code, *more, **options)

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Recorded, directory=str(site.parent))) as server:
        host.url = f"http://127.0.0.1:{server.server_port}/{site.name}/"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield host
        finally:
            server.shutdown()


def cut_off(page: Any) -> list[str]:
    """The formulas that run past the edge of something that does not scroll."""
    return page.locator("article mjx-math").evaluate_all(
        """formulas => formulas.filter(formula => {
            for (let box = formula.parentElement; box; box = box.parentElement) {
                const overflow = getComputedStyle(box).overflowX;
                if (getComputedStyle(box).display == "inline" || overflow == "visible") continue;
                if (formula.getBoundingClientRect().right > box.getBoundingClientRect().right + 2)
                    return overflow != "auto" && overflow != "scroll";
            }
        }).map(formula => formula.parentElement.textContent)"""
    )


class Shown(NamedTuple):
    text: str
    errors: list[str]


class Live:
    """The notebook that is in front, in the live edition."""

    def __init__(self, page: Any) -> None:
        self.page = page
        page.set_default_timeout(PATIENCE_MS)

    def wait_for(self, name: str) -> None:
        self.page.wait_for_function(
            f"name => {_PANEL}?.context?.path == name && {_PANEL}.sessionContext.session?.kernel", arg=name
        )

    def wait_until_saved(self) -> None:
        self.page.wait_for_function(f"!{_PANEL}?.context?.model.dirty")

    def command(self, name: str, **arguments: Any) -> None:
        self.page.evaluate(
            "([name, options]) => jupyterapp.commands.execute(name, options).then(() => {})",
            [name, arguments],
        )

    def run(self, code: str) -> str:
        """What the code prints, in the notebook's kernel."""
        return self.page.evaluate(
            f"""async code => {{
                const future = {_PANEL}.sessionContext.session.kernel.requestExecute({{code}});
                let printed = "";
                future.onIOPub = ({{content}}) => {{ printed += content.text ?? content.evalue ?? "" }};
                await future.done;
                return printed;
            }}""",
            code,
        )

    def notebook(self) -> dict[str, Any]:
        return self.page.evaluate(f"{_PANEL}.model.toJSON()")

    def cell(self, index: int) -> Any:
        """Scrolls to it, since a cell out of view is not drawn."""
        self.page.evaluate(f"index => {_PANEL}.content.scrollToItem(index, 'start')", index)
        return self.page.locator(f".jp-NotebookPanel:visible .jp-Cell[data-windowed-list-index='{index}']")

    def append(self, source: str) -> None:
        self.page.evaluate(
            f"source => void {_PANEL}.model.sharedModel.addCell({{cell_type: 'code', source}})", source
        )

    def run_all(self) -> Shown:
        self.command("notebook:clear-all-cell-outputs")
        self.command("notebook:run-all-cells")
        text = ""
        errors = []
        for cell in self.notebook()["cells"]:
            for output in cell.get("outputs", []):
                if output["output_type"] == "error" or output.get("name") == "stderr":
                    errors.append(f"{cell['source'][:80]}: {output.get('evalue', output.get('text'))}")
                text += "".join(
                    str(shown) for kind, shown in output.get("data", {}).items() if "text" in kind
                )
                text += "".join(output.get("text", ""))
        return Shown(text, errors)
