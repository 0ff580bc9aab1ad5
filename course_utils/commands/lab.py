import os
from pathlib import Path
from typing import Any

from ..lessons import COURSE
from .arguments import FOLDER, add_command, whole_number
from .files import NOTEBOOKS, write_new


def declare(commands: Any) -> None:
    parser = add_command(
        commands, "lab", open_lab, "open the notebooks in JupyterLab", "board-cooling lab my-course"
    )
    parser.add_argument(
        "folder", **FOLDER, nargs="?", default="notebooks", help="your copy (default: notebooks)"
    )
    parser.add_argument("--no-browser", action="store_true", help="print the address instead of opening it")
    parser.add_argument("--port", type=whole_number(1, 65535), help="default: the first free one from 8888")


def open_lab(folder: Path, no_browser: bool, port: int | None) -> None:
    """Copy the notebooks into DIR, where they are missing, and open JupyterLab there, on localhost only."""
    if folder.resolve() != NOTEBOOKS:
        names = [*(f"{stem}.ipynb" for stem in COURSE), "rise.css"]
        write_new(folder, ((name, (NOTEBOOKS / name).read_bytes()) for name in names))

    from jupyterlab.labapp import LabApp

    options = [
        "--ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{next(iter(COURSE))}.ipynb",
    ]
    if no_browser:
        options.append("--no-browser")
    if port:
        options.append(f"--port={port}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in most containers
        options.append("--allow-root")
    LabApp.launch_instance(options)
