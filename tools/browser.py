"""Real JupyterLab on loopback, driven by the system's Chromium. The tests and the benchmark share it."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PROJECTOR: Any = {"width": 1280, "height": 720}
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
_SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


def find_chromium() -> str | None:
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    for name in names:
        if path := shutil.which(name):
            return path
    return None


@contextmanager
def chromium_page(density: int = 1) -> Iterator[Any]:
    from playwright.sync_api import sync_playwright  # the quick tests run without it

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=_QUIET)
        page = browser.new_page(viewport=PROJECTOR, device_scale_factor=density)
        page.set_default_timeout(120_000)
        yield page
        browser.close()


def wait_for_server(runtime: Path, process: "subprocess.Popen[Any]") -> dict[str, Any]:
    """The address and token that a starting Jupyter server writes into its runtime folder."""
    for _ in range(1200):
        for record in runtime.glob("jpserver-*.json"):
            content = record.read_text()
            if content.endswith("}"):  # or Jupyter is still writing it
                return json.loads(content)
        if process.poll() is not None:
            break
        time.sleep(0.1)
    raise RuntimeError("JupyterLab did not start.")


@dataclass(frozen=True)
class Lab:
    page: Any
    url: str
    token: str

    def open(self, notebook: str) -> None:
        self.page.goto(f"{self.url}lab/tree/{notebook}?reset&token={self.token}")
        self.page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel")
        self.page.evaluate("jupyterapp.shell.currentWidget.sessionContext.session.kernel.info")

    def command(self, name: str) -> None:
        self.page.evaluate("name => jupyterapp.commands.execute(name).then(() => {})", name)

    def run_all(self) -> None:
        self.command("notebook:clear-all-cell-outputs")
        self.command("notebook:run-all-cells")

    def set_theme(self, name: str) -> None:
        """Light or Dark."""
        theme = f"JupyterLab {name}"
        self.page.evaluate("theme => jupyterapp.commands.execute('apputils:change-theme', {theme})", theme)
        self.page.wait_for_selector(f"body[data-jp-theme-name='{theme}']", state="attached")
        self.page.wait_for_selector("#jupyterlab-splash", state="detached")

    def resize(self, width: int, height: int) -> None:
        """A window of this size, with the file browser folded away."""
        self.page.evaluate("jupyterapp.shell.collapseLeft()")
        self.page.set_viewport_size({"width": width, "height": height})

    def slides(self) -> Iterator[Any]:
        """Present the open notebook by the keyboard. Yields each slide's cells, whole and unfolded."""
        notebook = "jupyterapp.shell.currentWidget.content"
        kinds = self.page.evaluate(
            f"{notebook}.widgets.map(cell => cell.model.getMetadata('slideshow')?.slide_type)"
        )
        shown = [index for index, kind in enumerate(kinds) if kind != "skip"]
        self.page.evaluate(f"{notebook}.activeCellIndex = {shown[0]}")
        self.command("deck:start")
        for index, following in zip(shown, [*shown[1:], None], strict=True):
            self.page.wait_for_function(
                f"{notebook}.activeCellIndex == {index} && {notebook}.activeCell.hasClass('jp-deck-mod-visible')",
                timeout=90_000,
            )
            ends_a_slide = following is None or kinds[following] == "slide"
            if ends_a_slide:
                cells = self.page.locator(".jp-deck-mod-onscreen")
                cells.locator("details").evaluate_all("all => all.forEach(folded => { folded.open = true })")
                self.page.wait_for_timeout(200)  # for the fade, and the layout
                yield cells
            self.page.evaluate(f"{notebook}.activeCellIndex = {index}; {notebook}.activeCell.node.focus()")
            self.page.keyboard.press("Space")
        self.command("deck:stop")

    def cut_off(self, slide: Any) -> list[str]:
        """The start of each part of the slide that runs off the screen, or that would have to be scrolled."""
        parts = slide.locator(":scope, .cm-scroller, .jp-OutputArea-output, .jp-RenderedMarkdown")
        return parts.evaluate_all(
            """parts => parts.filter(part => {
                const box = part.getBoundingClientRect();
                return box.top < -1 || box.bottom > innerHeight + 1 || part.scrollWidth > part.clientWidth + 1;
            }).map(part => part.textContent.slice(0, 60))"""
        )

    def stop_kernels(self) -> None:
        self.page.goto("about:blank")
        headers = {"Authorization": f"token {self.token}"}
        for session in self.page.request.get(f"{self.url}api/sessions", headers=headers).json():
            self.page.request.delete(f"{self.url}api/sessions/{session['id']}", headers=headers)


@contextmanager
def jupyterlab(folder: Path, density: int = 1) -> Iterator[Lab]:
    """Serve `folder`, with none of the user's own Jupyter settings."""
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        for plugin, settings in _SETTINGS.items():
            path = home / "lab/user-settings/@jupyterlab" / f"{plugin}.jupyterlab-settings"
            path.parent.mkdir(parents=True)
            path.write_text(json.dumps(settings))
        private = dict.fromkeys(["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"], scratch)
        options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--expose-app-in-browser"]
        server = subprocess.Popen(
            [sys.executable, "-m", "jupyterlab", *options],
            cwd=folder,
            env=os.environ | private | {"JUPYTER_TOKEN": secrets.token_hex(16)},
            stderr=subprocess.DEVNULL,
        )
        try:
            found = wait_for_server(home, server)
            with chromium_page(density) as page:
                page.on("dialog", lambda dialog: dialog.accept())  # "leave without saving?"
                yield Lab(page, found["url"], found["token"])
        finally:
            server.terminate()
            server.wait()
