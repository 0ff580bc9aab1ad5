"""python tools/pins.py remakes pins.txt from pyproject.toml; with --check it leaves the file alone.
Either way it then checks that every pin has a wheel on each Python and system that we claim. It needs uv."""

import shutil
import subprocess
import sys
import tomllib
from itertools import product
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CLASSIFIERS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["classifiers"]
PYTHONS = [line.split()[-1] for line in CLASSIFIERS if line.startswith("Programming Language")]
SYSTEMS = [
    "x86_64-pc-windows-msvc",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "x86_64-manylinux_2_28",
    "aarch64-manylinux_2_28",
]


def resolves(*options: str) -> bool:
    command = ["uv", "pip", "compile", "pyproject.toml", "--all-extras", "--only-binary=:all:", "--quiet"]
    return subprocess.call([*command, *options], cwd=ROOT, stdout=subprocess.DEVNULL) == 0


def main(arguments: list[str]) -> None:
    if arguments not in ([], ["--check"]) or not shutil.which("uv"):
        sys.exit(__doc__)
    remake = ["--universal", f"--python-version={PYTHONS[0]}", "--no-annotate", "--no-header", "-o=pins.txt"]
    if not arguments and not resolves(*remake):
        sys.exit("pins.txt is unchanged.")
    for python, system in product(PYTHONS, SYSTEMS):
        target = [f"--python-version={python}", f"--python-platform={system}"]
        if not resolves("--constraints=pins.txt", *target):
            sys.exit(
                f"A pin has no wheel for Python {python} on {system}. Delete its line, and remake the pins."
            )
    print(f"Every pin has a wheel for Python {', '.join(PYTHONS)} on {len(SYSTEMS)} systems.")


if __name__ == "__main__":
    main(sys.argv[1:])
