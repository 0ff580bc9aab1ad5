"""Runs inside Pyodide while the site is built. Compiles the wheels, and sorts their files into archives.

start.zip gets the modules that a rehearsal of a lesson imports, and those libraries' data. The rest of each
library gets an archive of its own, which sitecustomize.py fetches if one of its modules is ever imported.
"""

import importlib
import io
import json
import marshal
import re
import runpy
import sys
import warnings
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from typing import TypeAlias
from zipfile import ZIP_DEFLATED, ZipFile

Files: TypeAlias = dict[str, bytes]

WHEELS, MADE, STARTUP = Path("/scratch/wheels"), Path("/scratch/made"), Path("/scripts/sitecustomize.py")
SITE = Path(f"/lib/python{sys.version_info.major}.{sys.version_info.minor}/site-packages")
NEVER_USED = re.compile(
    r"/$|\.(a|h|hpp|pxd|pyi|pyx)$|(^|/)(tests|testsuite|include|sample_data)/|\.data/|/RECORD$"
)
MODULE = re.compile(r"([\w/]+?)(/__init__)?\.(pyc|[\w.-]*so)")


def bytecode(name: str, source: bytes) -> bytes:
    return MAGIC_NUMBER + bytes(12) + marshal.dumps(compile(source, name, "exec", dont_inherit=True))


def compiled(archive: Path) -> Files:
    files = {}
    with ZipFile(archive) as zipped:
        for name in zipped.namelist():
            if NEVER_USED.search(name):
                continue
            if name.endswith(".py"):
                files[f"{name}c"] = bytecode(name, zipped.read(name))
            else:
                files[name] = zipped.read(name)
    return files


def write(name: str, files: Files) -> None:
    with ZipFile(MADE / name, "w", ZIP_DEFLATED) as zipped:
        for path, content in files.items():
            zipped.writestr(path, content)


class Watcher(set[str]):
    """The name of each module that Python looks for, even one that then fails to load."""

    def find_spec(self, module: str, *_: object) -> None:
        self.add(module)


def module_in(file: str) -> str | None:
    found = MODULE.fullmatch(file)
    return found[1].replace("/", ".") if found else None


def rehearse() -> None:
    """Start the kernel, and do the kinds of thing that a lesson does."""
    streams = sys.stdout, sys.stderr
    for name in ("piplite", "pyodide_kernel"):
        importlib.import_module(name)
    sys.stdout, sys.stderr = streams
    runpy.run_path(str(STARTUP))["import_libraries"]()

    import matplotlib.pyplot as plt
    import numpy as np
    import sympy as sp

    x, y = sp.symbols("x y", positive=True)
    mean = sp.integrate(0.5 / sp.sqrt(x), (x, 0, y)) + sp.integrate(sp.exp(-x), x)
    sp.latex([sp.simplify(mean), sp.solve(sp.Eq(x**0.8, y), x), sp.limit(sp.sin(x) / x, x, 0)])
    sp.Interval(0, 1).is_subset(sp.Interval(0, y))
    sp.lambdify([x, y], mean, [np])(1, 1)
    plt.contourf(np.eye(3))
    plt.title("$x^2$")
    for kind in ("png", "svg"):
        plt.savefig(io.BytesIO(), format=kind, bbox_inches="tight")


def main() -> None:
    warnings.simplefilter("ignore")
    libraries = {wheel.name.split("-")[0]: compiled(wheel) for wheel in sorted(WHEELS.glob("*.whl"))}
    for files in libraries.values():
        for name, content in files.items():
            (SITE / name).parent.mkdir(parents=True, exist_ok=True)
            (SITE / name).write_bytes(content)
    importlib.invalidate_caches()
    imported = Watcher()
    sys.meta_path.insert(0, imported)
    rehearse()

    start: Files = {}
    archive_of: dict[str, str] = {}
    for library, files in libraries.items():
        modules = {name: module for name in files if (module := module_in(name))}
        later = files
        if not imported.isdisjoint(modules.values()):
            later = {name: files[name] for name in modules if modules[name] not in imported}
            start |= {name: files[name] for name in files if name not in later}
        if later:
            write(f"{library}.zip", later)
            archive_of |= {modules[name]: f"{library}.zip" for name in later if name in modules}
    write("start.zip", start)

    added = {
        "sitecustomize.pyc": bytecode(STARTUP.name, STARTUP.read_bytes()),
        "archives.json": json.dumps(archive_of).encode(),
    }
    write("python_stdlib.zip", compiled(MADE / "python_stdlib.zip") | added)


if __name__ == "__main__":
    main()
