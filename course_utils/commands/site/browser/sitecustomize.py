"""Runs as the browser's Python starts. Fetches the parts of libraries that repack.py left out of start.zip."""

import gc
import importlib
import io
import json
import os
import sys
from typing import Any

SITE = f"/lib/python{sys.version_info.major}.{sys.version_info.minor}/site-packages"
COURSE = "../course.zip"
EVERY_LESSON = (
    "numpy",
    "sympy",
    "pint",
    "matplotlib.pyplot",
    "matplotlib_inline.backend_inline",
    "ipywidgets",
)
MOST_LESSONS = ("fluids.zip", "sympy.zip", "numpy.zip", "charset_normalizer.zip", "scipy.zip")


def _address(archive: str) -> str:
    import pyodide_js

    return pyodide_js.lockfileBaseUrl + archive


class Archives:
    """Unpacks a module's archive just before Python looks for the module, so that any import works, anywhere."""

    def __init__(self, archive_of: dict[str, str]) -> None:
        self.archive_of = archive_of
        self.unpacked: set[str] = set()
        self.arrived: dict[str, bytes] = {}
        self.on_the_way: dict[str, Any] = {}

    def find_spec(self, module: str, *_: object) -> None:
        if sys.path[0] == "":  # the student's folder goes last: each look into it is a slow call to the page
            sys.path.append(sys.path.pop(0))
        archive = self.archive_of.get(module)
        if archive and archive not in self.unpacked:
            from zipfile import ZipFile

            content = self.arrived.pop(archive, b"") or self._fetch_now(archive)
            ZipFile(io.BytesIO(content)).extractall(SITE)
            self.unpacked.add(archive)
            importlib.invalidate_caches()

    def _fetch_now(self, archive: str) -> bytes:
        from js import XMLHttpRequest
        from pyodide.ffi import JsException

        if archive in self.on_the_way:  # it cannot arrive while an import holds the only thread
            self.on_the_way.pop(archive).abort()
        request = XMLHttpRequest.new()
        request.open("GET", _address(archive), False)
        request.responseType = "arraybuffer"
        if archive == COURSE:  # the one archive whose address outlives its contents
            request.setRequestHeader("Cache-Control", "no-cache")
        try:
            request.send()
            if request.status == 200:
                return request.response.to_bytes()
        except JsException:
            pass
        # Not an ImportError, which a library would take to mean that it must do without.
        raise ConnectionError(
            f"Could not download {os.path.basename(archive)}. Check your connection and try again, "
            "or else reload the page."
        )

    async def fetch_ahead(self) -> None:
        """While the student reads."""
        from contextlib import suppress

        from js import AbortController, fetch
        from pyodide.ffi import JsException

        for archive in MOST_LESSONS:
            if archive not in self.unpacked:
                self.on_the_way[archive] = AbortController.new()
                with suppress(JsException):  # the import will try again, and report
                    response = await fetch(_address(archive), signal=self.on_the_way[archive].signal)
                    if response.ok:
                        self.arrived[archive] = (await response.arrayBuffer()).to_bytes()


archives: Archives  # made below, in the browser alone


def import_libraries(names: tuple[str, ...] = EVERY_LESSON) -> None:
    # Pint imports SciPy if it can, for one method that the course does not use.
    sys.modules["scipy"] = None  # type: ignore[assignment]
    try:
        for name in names:
            importlib.import_module(name)
    finally:
        del sys.modules["scipy"]


def import_for_a_page() -> None:
    """Pint reads its units from a cache, which this same call made in the build."""
    import_libraries(("numpy", "sympy", "pint"))
    pint = sys.modules["pint"]
    pint.set_application_registry(pint.UnitRegistry(cache_folder=f"{SITE}/pint-cache"))


def get_page_ready() -> None:
    """Called by a book page's worker, once it has installed the course and page.bin."""
    with open(f"{SITE}/archives.json") as index:
        archives.archive_of = json.load(index)
    importlib.invalidate_caches()
    import_for_a_page()


def _explain_a_missing_file(outcome: Any) -> None:
    """After a cell fails on a file, say so if the reason is that the browser hides all files from Python."""
    error = outcome.error_in_exec
    while error and not getattr(error, "errno", None):
        error = error.__cause__ or error.__context__
    try:
        if error:
            os.listdir("/drive")
    except OSError:
        print(
            "Python cannot see any of the files in the list at the left, because service workers are blocked "
            "here. Use an ordinary window, not a private one, on an https address.",
            file=sys.stderr,
        )


def get_ready(shell: Any) -> None:
    """Called by IPython as the kernel starts, so that the wait is over by the time that a cell is run."""
    import asyncio

    shell.Completer.use_jedi = False
    shell.events.register("post_run_cell", _explain_a_missing_file)
    try:
        import_libraries()
        importlib.import_module("course_utils.teaching")
    finally:
        gc.freeze()
        gc.enable()
    asyncio.ensure_future(archives.fetch_ahead())


if __name__ == "sitecustomize" and sys.platform == "emscripten":
    gc.disable()  # nearly all that the imports make is there to stay
    loader: Any = sys.modules[__name__].__loader__
    archives = Archives(json.loads(loader.get_data("archives.json")) | {"course_utils": COURSE})
    sys.meta_path.insert(0, archives)
    os.environ["PYTHONSTARTUP"] = "/tmp/get_ready.py"
    with open(os.environ["PYTHONSTARTUP"], "w") as script:
        script.write("__import__('sitecustomize').get_ready(get_ipython())")
