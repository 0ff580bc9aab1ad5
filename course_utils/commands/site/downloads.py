"""The files that the live edition is made from: Pyodide's, and wheels from PyPI. Each is held to a known hash."""

import hashlib
import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ...quantities.errors import InputError

PINS = Path(__file__).with_name("pyodide.json")
WHEELS = Path(__file__).with_name("wheels.txt")
LOCK = "pyodide-lock.json"
VERSION = json.loads(PINS.read_bytes())["version"]
RELEASE = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
_OTHER_WAYS = (
    f"Run this again; or unpack Pyodide {VERSION} from its release page and add --pyodide FOLDER; "
    "or add --no-live to build the book alone."
)


class Pyodide(NamedTuple):
    folder: Path
    core: list[str]
    wheels: list[str]


def cache() -> Path:
    from platformdirs import user_cache_path

    return user_cache_path("board-cooling", appauthor=False)


def sha256(path: Path) -> str | None:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else None


def _needed(folder: Path) -> Iterator[tuple[str, str]]:
    """Each file's name and hash. The lock file must be in `folder` by the time that the core has been taken."""
    pins = json.loads(PINS.read_bytes())
    yield from pins["core"].items()
    locked = json.loads((folder / LOCK).read_bytes())["packages"]
    names = list(pins["packages"])
    for name in names:  # the list grows as we go, to take in the dependencies of dependencies
        names += [need for need in locked[name]["depends"] if need not in names]
        yield locked[name]["file_name"], locked[name]["sha256"]


def _gathered(folder: Path) -> Pyodide:
    names = [name for name, _ in _needed(folder)]
    wheels = [name for name in names if name.endswith(".whl")]
    core = [name for name in names if name not in wheels]
    return Pyodide(folder, core, wheels)


def local_pyodide(folder: Path) -> Pyodide:
    for name, expected in _needed(folder):
        found = sha256(folder / name)
        if found != expected:
            fault = "is missing" if found is None else "does not have the hash of that release's file"
            raise InputError(
                f"--pyodide: give the folder of the full Pyodide {VERSION}, with its {LOCK} and wheels. "
                f"{folder / name} {fault}."
            )
    return _gathered(folder)


def released_pyodide() -> Pyodide:
    folder = cache() / f"pyodide-{VERSION}"
    folder.mkdir(parents=True, exist_ok=True)
    for name, expected in _needed(folder):
        if sha256(folder / name) != expected:
            content = _download(name)
            if hashlib.sha256(content).hexdigest() != expected:
                raise InputError(
                    f"{RELEASE}{name} arrived with the wrong hash, and was not kept. {_OTHER_WAYS}"
                )
            (folder / name).write_bytes(content)
    return _gathered(folder)


def _download(name: str) -> bytes:
    import requests
    from tqdm import tqdm

    content = bytearray()
    bar: dict[str, Any] = {"desc": f"  {name[:40]}", "unit": "B", "unit_scale": True}
    try:
        with requests.get(RELEASE + name, stream=True, timeout=60) as response:
            response.raise_for_status()
            with tqdm(**bar) as progress:
                for piece in response.iter_content(1 << 16):
                    content += piece
                    progress.update(len(piece))
    except requests.HTTPError as error:
        fault = f"the server answered {response.status_code}"
        raise InputError(f"could not download {RELEASE}{name}: {fault}. {_OTHER_WAYS}") from error
    except requests.RequestException as error:
        fault = f"the connection failed or broke off ({type(error).__name__})"
        raise InputError(f"could not download {RELEASE}{name}: {fault}. {_OTHER_WAYS}") from error
    return bytes(content)


def pypi_wheels(pyodide: Pyodide, folder: Path, requirements: Path = WHEELS) -> list[Path]:
    """Download into an empty `folder`. Pip checks the hashes, and knows the user's index and proxy."""
    target = json.loads((pyodide.folder / LOCK).read_bytes())["info"]
    command = [sys.executable, "-m", "pip", "download", "--quiet", "--disable-pip-version-check"]
    command += ["--no-deps", "--only-binary=:all:", f"--python-version={target['python']}"]
    command += [f"--platform=pyemscripten_{target['abi_version']}_wasm32"]
    done = subprocess.run([*command, "-r", requirements, "-d", folder], capture_output=True, text=True)
    if done.returncode:
        raise InputError(
            f"pip could not download the browser's wheels:\n{done.stderr.strip()[-600:]}\n"
            "Run this again, or add --no-live to build the book alone."
        )
    return sorted(folder.glob("*.whl"))
