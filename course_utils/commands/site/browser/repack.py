"""Runs inside Pyodide while the site is built. Compiles the wheels, and sorts their files into archives.

start.zip gets the modules that a rehearsal of a lesson imports, and those libraries' data. The rest of each
library gets an archive of its own, which sitecustomize.py fetches if one of its modules is ever imported.
page.bin gets the far fewer that a book page starts with.
"""

import gzip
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

Files: TypeAlias = dict[str, bytes]  # each file's content, by its path
Index: TypeAlias = dict[str, str]  # the archive that holds each module, by the module's name

# repack.mjs mounts these folders.
WHEELS = Path("/scratch/wheels")
MADE = Path("/scratch/made")
STARTUP = Path("/scripts/sitecustomize.py")
SITE = Path(f"/lib/python{sys.version_info.major}.{sys.version_info.minor}/site-packages")
NEVER_USED = re.compile(
    r"/$|\.(a|h|hpp|pxd|pyi|pyx)$|(^|/)(tests|testsuite|include|sample_data)/|\.data/|/RECORD$"
)
MODULE = re.compile(r"([\w/]+?)(/__init__)?\.(pyc|[\w.-]*so)")


def bytecode(name: str, source: bytes, optimize: int = 0) -> bytes:
    code = compile(source, name, "exec", dont_inherit=True, optimize=optimize)
    return MAGIC_NUMBER + bytes(12) + marshal.dumps(code)


def compiled(archive: Path) -> Files:
    """The useful files of an archive, with bytecode in place of each Python source."""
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


def bundle(path: Path, files: Files) -> None:
    """A line of JSON with each file's name and size, then their contents, gzipped. worker.js reads it."""
    index = json.dumps([[name, len(content)] for name, content in files.items()])
    path.write_bytes(gzip.compress(b"".join([f"{index}\n".encode(), *files.values()]), 6, mtime=0))


class Watcher(set[str]):
    """The name of each module that Python looks for, even one that then fails to load."""

    def find_spec(self, module: str, *_: object) -> None:
        self.add(module)


def module_in(file: str) -> str | None:
    found = MODULE.fullmatch(file)
    return found[1].replace("/", ".") if found else None


def rehearse_a_page() -> None:
    runpy.run_path(str(STARTUP))["import_for_a_page"]()

    import contourpy
    import fluids.atmosphere  # noqa: F401
    import mistune
    import numpy as np
    import sympy as sp

    x, y = sp.symbols("x y", positive=True)
    sp.latex(sp.Max(x, y) * sp.exp(-x) + sp.sqrt(x).subs(x, 2 * y))
    sp.lambdify([x, y], sp.log(x) / y, [np])(1, 1)
    np.union1d(np.geomspace(1, 2), np.random.default_rng(1).uniform(size=2))
    contourpy.contour_generator(z=np.eye(3)).filled(0, 1)
    mistune.create_markdown(plugins=["table", "math"])("$x$")


def rehearse_a_lesson() -> None:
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


def used(contents: dict[str, Files], imported: set[str]) -> Files:
    """The imported modules, with their libraries' data."""
    needed = {}
    for files in contents.values():
        library_is_used = not imported.isdisjoint(map(module_in, files))
        if not library_is_used:
            continue
        for name, content in files.items():
            module = module_in(name)
            if module is None or module in imported:
                needed[name] = content
    return needed


def install(contents: dict[str, Files]) -> None:
    for files in contents.values():
        for name, content in files.items():
            (SITE / name).parent.mkdir(parents=True, exist_ok=True)
            (SITE / name).write_bytes(content)
    importlib.invalidate_caches()


def write_the_rest(contents: dict[str, Files], page: Files, start: Files) -> tuple[Index, Index]:
    """Write an archive for each library, of what is not loaded at the start.

    Returns where to find each module that a kernel starts without, and the same for a page.
    """
    for_a_kernel: Index = {}
    for_a_page: Index = {}
    for library, files in contents.items():
        archive = f"{library}.zip"
        is_used_by_a_page = not page.keys().isdisjoint(files)
        loaded_first = page if is_used_by_a_page else start
        rest = {name: content for name, content in files.items() if name not in loaded_first}
        if rest:
            write(archive, rest)
        for name in files:
            module = module_in(name)
            if module is None:
                continue
            if name not in start:
                for_a_kernel[module] = archive
            if name not in page:
                for_a_page[module] = archive if name in rest else "start.zip"
    return for_a_kernel, for_a_page


def write_page_bundle(page: Files, index: Index, sympy_wheel: Path) -> None:
    files = dict(page)
    with ZipFile(sympy_wheel) as sympy:  # half of it is docstrings, which optimize=2 leaves out
        for name in page:
            if name.startswith("sympy/") and name.endswith(".pyc"):
                source_name = name.removesuffix("c")
                files[name] = bytecode(source_name, sympy.read(source_name), optimize=2)
    for path in (SITE / "pint-cache").iterdir():
        files[f"pint-cache/{path.name}"] = path.read_bytes()
    files["archives.json"] = json.dumps(index).encode()
    bundle(MADE / "page.bin", files)


def libraries() -> None:
    warnings.simplefilter("ignore")
    wheels = {wheel.name.split("-")[0]: wheel for wheel in sorted(WHEELS.glob("*.whl"))}
    contents = {library: compiled(wheel) for library, wheel in wheels.items()}
    install(contents)

    imported = Watcher()
    sys.meta_path.insert(0, imported)
    rehearse_a_page()
    page = used(contents, imported)
    rehearse_a_lesson()
    start = used(contents, imported)

    write("start.zip", start)
    kernel_index, page_index = write_the_rest(contents, page, start)
    write_page_bundle(page, page_index, wheels["sympy"])
    added = {
        "sitecustomize.pyc": bytecode(STARTUP.name, STARTUP.read_bytes()),
        "archives.json": json.dumps(kernel_index).encode(),
    }
    write("python_stdlib.zip", compiled(MADE / "python_stdlib.zip") | added)


def course() -> None:
    bundle(Path("/scratch/course.bin"), compiled(Path("/scratch/course.zip")))
