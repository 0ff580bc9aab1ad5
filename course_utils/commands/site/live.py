"""The live edition: JupyterLite, with the notebooks as its files."""

import hashlib
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from ...lessons import COURSE
from ...quantities.errors import InputError
from ..files import NOTEBOOKS
from ..lesson_files import files_that_lessons_read
from .downloads import Pyodide
from .runtime import PRELOADED, pack_course, prepared, with_settings, write_page_scripts

FOLDER = "live"
YOUR_WORK = Path(__file__).with_name("pages") / "your_work.md"
KERNEL_EXTENSION = "@jupyterlite/pyodide-kernel-extension"
_WIDGETS_EXTENSION = "@jupyter-widgets/jupyterlab-manager"
_KERNELSPEC = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
_SETTINGS = {
    # So that an edit survives a reload. The default is two minutes.
    "@jupyterlab/docmanager-extension:plugin": {
        "autosaveInterval": 2,
        "defaultViewers": {"markdown": "Markdown Preview"},
    },
    # An uploaded notebook names the desktop's kernel, and would ask which to use.
    "@jupyterlab/notebook-extension:tracker": {"autoStartDefaultKernel": True},
}


def link(stem: str) -> str:
    return f"{FOLDER}/lab/index.html?path={stem}.ipynb&v=2"  # or a browser may reuse release 1.1.0's page


def version(notebook: Any) -> str:
    """A hash of what a student can have typed in a notebook. live.js computes the same."""
    sources = ["".join(cell["source"]) for cell in notebook["cells"]]
    typed = "\0".join(source for source in sources if source)
    return hashlib.sha256(typed.encode()).hexdigest()[:16]


def write_live_edition(site: Path, pyodide: Pyodide) -> None:
    python = prepared(pyodide, extension(KERNEL_EXTENSION))
    print("Building the live edition.", flush=True)
    kernel = {
        "pyodideUrl": f"./{python.name}/pyodide.mjs",
        "loadPyodideOptions": {"packages": PRELOADED},
    }
    build_jupyterlite(site / FOLDER, kernel)
    shutil.copytree(python, site / FOLDER / python.name, copy_function=shutil.copyfile)
    pack_course(site / FOLDER / "course.zip")
    write_page_scripts(site / FOLDER / python.name, site / FOLDER / "course.zip", site / "_static")
    _add_our_script(site / FOLDER)


def _add_our_script(folder: Path) -> None:
    chunks = folder.glob(f"extensions/{_WIDGETS_EXTENSION}/static/[0-9]*.js")
    script = with_settings(
        "live.js",
        lessons={path.name: version(json.loads(path.read_bytes())) for path in folder.glob("files/*.ipynb")},
        scripts=sorted(f"../{path.relative_to(folder).as_posix()}" for path in chunks),
    )
    style = YOUR_WORK.with_name("live.css").read_text("utf-8")
    # Without an icon from the start, a browser looks for one outside the site's folder.
    added = f'<link rel="icon" href="favicon.ico"><style>{style}</style><script>{script}</script>'
    page = folder / "lab/index.html"
    page.write_text(page.read_text("utf-8").replace("</head>", f"{added}</head>", 1), encoding="utf-8")


def extension(name: str) -> Path:
    from jupyter_core.paths import ENV_JUPYTER_PATH, jupyter_path

    for folder in (*ENV_JUPYTER_PATH, *jupyter_path()):
        candidate = Path(folder, "labextensions", name)
        if candidate.is_dir():
            return candidate
    raise InputError(
        f"the JupyterLab extension {name} is missing. Install the course with its site extra again."
    )


def build_jupyterlite(folder: Path, kernel: dict[str, Any]) -> None:
    """With only the two extensions that the lessons need, whatever else is installed here."""
    import nbformat

    page = {
        "appName": "Board cooling",
        "exposeAppInBrowser": True,
        "litePluginSettings": {f"{KERNEL_EXTENSION}:kernel": kernel | {"disablePyPIFallback": True}},
    }
    build = {
        "apps": ["lab"],
        "output_dir": str(folder.resolve()),
        "federated_extensions": [str(extension(name)) for name in (KERNEL_EXTENSION, _WIDGETS_EXTENSION)],
        "ignore_sys_prefix": True,
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
    }
    files = {
        "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": page},
        "jupyter_lite_config.json": {"LiteBuildConfig": build},
        "overrides.json": _SETTINGS,
    }
    for stem in COURSE:
        # nbformat joins each output's lines, without which JupyterLite's table of contents fails.
        notebook = nbformat.read(NOTEBOOKS / f"{stem}.ipynb", as_version=4)
        notebook["metadata"] |= {"kernelspec": _KERNELSPEC, "published": version(notebook)}
        files[f"files/{stem}.ipynb"] = notebook

    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "files").mkdir()
        for name, content in files.items():
            Path(scratch, name).write_text(json.dumps(content))
        for name, lesson_file in files_that_lessons_read(NOTEBOOKS).items():
            path = Path(scratch, "files", name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(lesson_file)
        shutil.copyfile(YOUR_WORK, Path(scratch, "files", "Your work in the browser.md"))
        command = [sys.executable, "-m", "jupyterlite_core", "build"]
        done = subprocess.run(command, cwd=scratch, capture_output=True, text=True)
    if done.returncode:
        raise InputError(
            f"JupyterLite's build failed:\n{(done.stdout + done.stderr)[-1500:]}\n"
            "Add --no-live to build the book alone."
        )
