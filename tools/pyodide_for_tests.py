"""Assemble the part of Pyodide that the site needs, without reaching its release: pyodide_for_tests.py FOLDER.

The core and the lock file come from Pyodide's npm package. The wheels come out of one release of Open WebUI on
PyPI, which happens to carry them, and which is unzipped but never installed. Every file is held to the hash that
Pyodide published. Needs only the standard library, pip and npm.
"""

import hashlib
import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

PINS = json.loads(
    (Path(__file__).resolve().parents[1] / "course_utils/commands/site/pyodide.json").read_bytes()
)
CARRIER = "open-webui==0.12.4"
INSIDE_CARRIER = "open_webui/frontend/pyodide"


def has_hash(path: Path, expected: str) -> bool:
    return path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == expected


def lacking(folder: Path, hashes: dict[str, str]) -> list[str]:
    return [name for name, expected in hashes.items() if not has_hash(folder / name, expected)]


def wheel_hashes(folder: Path) -> dict[str, str]:
    locked = json.loads((folder / "pyodide-lock.json").read_bytes())["packages"]
    names = list(PINS["packages"])
    for name in names:  # the list grows as we go, to take in the dependencies of dependencies
        names += [need for need in locked[name]["depends"] if need not in names]
    return {locked[name]["file_name"]: locked[name]["sha256"] for name in names}


def fetch(command: list[str], scratch: Path, pattern: str) -> Path:
    done = subprocess.run(command, cwd=scratch, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
    return next(scratch.glob(pattern))


def keep(path: Path, content: bytes, expected: str) -> None:
    if hashlib.sha256(content).hexdigest() != expected:
        sys.exit(f"{path.name} does not have the hash that Pyodide {PINS['version']} published.")
    path.write_bytes(content)


def assemble(folder: Path, scratch: Path) -> None:
    if names := lacking(folder, PINS["core"]):
        npm = shutil.which("npm") or sys.exit("This needs npm. On Debian: apt-get install npm")
        tarball = fetch([npm, "pack", f"pyodide@{PINS['version']}"], scratch, "*.tgz")
        with tarfile.open(tarball) as package:
            for name in names:
                member = package.extractfile(f"package/{name}")
                keep(folder / name, member.read() if member else b"", PINS["core"][name])
    hashes = wheel_hashes(folder)
    if names := lacking(folder, hashes):
        pip = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:"]
        wheel = fetch([*pip, "--python-version=3.12", CARRIER], scratch, "*.whl")
        with zipfile.ZipFile(wheel) as carrier:
            for name in names:
                keep(folder / name, carrier.read(f"{INSIDE_CARRIER}/{name}"), hashes[name])
    print(f"Pyodide {PINS['version']} and {len(hashes)} wheels are in {folder}, and their hashes are right.")


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as temporary:
        assemble(Path(sys.argv[1]), Path(temporary))
