"""The lab command: JupyterLab on a student's own copies of the notebooks."""

import json
import os
import secrets
import tempfile
from pathlib import Path
from typing import Any

from ..lessons import CONTENTS
from .arguments import FOLDER, add_command, whole_number
from .copies import bring_work_along, copy_lessons
from .files import NOTEBOOKS

# Or a first start asks about Jupyter's news, on top of the slide controls.
_DEFAULTS = {"@jupyterlab/apputils-extension:notification": {"fetchNews": "false"}}


def declare(commands: Any) -> None:
    parser = add_command(
        commands, "lab", open_lab, "open the notebooks in JupyterLab", "board-cooling lab my-course"
    )
    parser.add_argument(
        "folder", **FOLDER, nargs="?", help="your copy (default: notebooks; in a checkout, my-course)"
    )
    parser.add_argument("--no-browser", action="store_true", help="print the address instead of opening it")
    parser.add_argument("--port", type=whole_number(1, 65535), help="default: the first free one from 8888")


def open_lab(folder: Path | None, no_browser: bool, port: int | None) -> None:
    """Copy the notebooks into DIR, where they are missing, and open JupyterLab there, on localhost only."""
    folder = folder or _usual_folder()
    if folder.resolve() != NOTEBOOKS:
        copy_lessons(folder)
    options = [
        "--ip=127.0.0.1",
        "--log-level=WARN",  # or the news of a newer lesson scrolls away
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--FileContentsManager.preferred_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{CONTENTS[0].file_name}",
    ]
    if no_browser:
        options.append("--no-browser")
    if port:
        options.append(f"--port={port}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in most containers
        options.append("--allow-root")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        _set_jupyter_folders(Path(scratch))
        _serve(options)


def _usual_folder() -> Path:
    is_in_a_checkout = Path("notebooks").resolve() == NOTEBOOKS
    if not is_in_a_checkout:
        return Path("notebooks")
    bring_work_along(Path("my-course"))
    return Path("my-course")


def _set_jupyter_folders(scratch: Path) -> None:
    """Put our kernel first, and the user's server settings aside. Their theme and shortcuts stay."""
    from ipykernel.kernelspec import write_kernel_spec
    from jupyter_core.paths import jupyter_config_dir, jupyter_data_dir

    write_kernel_spec(scratch / "kernels" / "python3")
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, [str(scratch), os.getenv("JUPYTER_PATH")]))
    settings = Path(jupyter_config_dir(), "lab")
    if _can_write(settings):
        os.environ.setdefault("JUPYTERLAB_SETTINGS_DIR", str(settings / "user-settings"))
        os.environ.setdefault("JUPYTERLAB_WORKSPACES_DIR", str(settings / "workspaces"))
    os.environ["JUPYTER_CONFIG_DIR"] = str(scratch)
    (scratch / "labconfig").mkdir()
    (scratch / "labconfig/default_setting_overrides.json").write_text(json.dumps(_DEFAULTS))
    if not _can_write(Path(jupyter_data_dir())):
        os.environ["JUPYTER_DATA_DIR"] = str(scratch)


def _can_write(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(folder, os.W_OK)


def _serve(options: list[str]) -> None:
    from jupyterlab.labapp import LabApp

    server = LabApp.initialize_server(argv=options)
    # Set last, since settings for the whole machine may have emptied it.
    token = server.identity_provider.token or secrets.token_hex(24)
    server.identity_provider.token = token
    server.identity_provider.token_generated = False  # or Jupyter prints the address a second time
    print(f"JupyterLab is at {server.connection_url}?token={token}\nCtrl-C, twice, stops it.", flush=True)
    server.start()
