"""Set up the course in .venv, with no more than the command needs, and run the command."""

# Plain enough for an old Python 3 to reach the message about its age.
import hashlib
import os
import platform
import re
import signal
import subprocess
import sys

ROOT = os.path.dirname(os.path.abspath(__file__))
VENV = os.path.join(ROOT, ".venv")
PYTHON = (
    os.path.join(VENV, "Scripts", "python.exe") if os.name == "nt" else os.path.join(VENV, "bin", "python")
)
# Holds the fingerprint and the extras. Written last, so an install that was interrupted is done again.
MARKER = os.path.join(VENV, "installed.txt")
USAGE = """usage: python start.py [--no-browser] [--port N]   open your copy of the course
       python start.py site DIR                    build the course as a web site
       python start.py test [--all] [OPTIONS]      run the quick tests, or all; options go to pytest
       python start.py COMMAND --help              also: lab, export, check-problems, problem-set, grade"""
# Each command, and the extras of pyproject.toml that it needs.
EXTRAS = {
    "lab": [],
    "export": [],
    "check-problems": [],
    "problem-set": [],
    "grade": [],
    "site": ["site"],
    "test": ["test"],
}
EXTRAS_FOR_ALL_TESTS = ["site", "test", "all-tests"]
# What pip or venv prints, and what to do. The order matters: without a network, pip finds no wheel either.
CAUSES = [
    (
        "No space left|not enough space|quota exceeded",
        "The disk is full. Free 1 GB (2 GB for the site or the tests), and run this again.",
    ),
    (
        "Long Path|WinError 206|name too long",
        "This folder's path is too long. Move the folder to a shorter one, such as C:\\board-cooling.",
    ),
    (
        "Permission denied|Read-only file system|Access is denied|WinError 32",
        "The file named above cannot be written. Stop the course if it is running, "
        "or move this folder to a place that you can write to.",
    ),
    (
        "ensurepip is not|No module named '?(venv|ensurepip)",
        "This Python lacks its venv module. On Debian or Ubuntu: sudo apt install python3-venv",
    ),
    (
        "CERTIFICATE_VERIFY_FAILED",
        "The package index's certificate is not trusted. If your network inspects traffic, "
        "set PIP_CERT to its certificate file, or use another network.",
    ),
    (
        "Connection ?(Error|broken|reset|refused)|ProxyError|timed out|HTTP error 5",
        "The package index cannot be reached. Check the network or its proxy, and run this again.",
    ),
    (
        "No matching distribution|ResolutionImpossible",
        "A package has no ready-built version for Python {python} on {system}. "
        "docs/installing.md lists the Pythons and systems that have all of them.",
    ),
]


def fingerprint() -> str:
    """Changes when the pins do, or when the folder moves, which breaks a virtual environment."""
    digest = hashlib.sha256(os.fsencode(ROOT))
    for name in ("pins.txt", "pyproject.toml"):
        with open(os.path.join(ROOT, name), "rb") as file:
            digest.update(file.read())
    return digest.hexdigest()


def installed() -> "list[str]":
    """What the marker lists, if .venv is up to date and still runs."""
    try:
        with open(MARKER) as marker:
            words = marker.read().split()
        if fingerprint() not in words:
            return []
        still_runs = subprocess.call([PYTHON, "-c", ""]) == 0
        return words if still_runs else []
    except OSError:
        return []


def cause(output: str) -> str:
    """What to tell the user, from what a failed install printed."""
    for symptom, remedy in CAUSES:
        if re.search(symptom, output):
            return remedy.format(python=platform.python_version(), system=platform.platform(terse=True))
    return "The lines above say why. Mend that, and run this again."


def set_up(command: "list[str]") -> None:
    """Run a step of the install in plain view, and keep what it prints in case it fails."""
    process = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    output = b""
    for line in process.stdout or ():
        sys.stdout.buffer.write(line)
        sys.stdout.flush()
        output += line
    if process.wait() != 0:
        sys.exit("\nThe install failed. " + cause(output.decode(errors="replace")))


def install(extras: "list[str]") -> None:
    have = installed()
    if have and set(extras) <= set(have):
        return
    print("Setting up .venv. This needs the network and a few minutes, once.", flush=True)
    if not have:
        # Started from inside .venv, we must not build the new one with the Python that we are deleting.
        set_up([getattr(sys, "_base_executable", sys.executable), "-m", "venv", "--clear", VENV])
    # Wheels only: building a package needs a compiler, and fails with a page that names no cause.
    pip = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "--only-binary=:all:"]
    course = ".[" + ",".join(extras) + "]" if extras else "."
    set_up([*pip, "-c", "pins.txt", "-e", course])
    with open(MARKER, "w") as marker:
        marker.write(" ".join(sorted({fingerprint(), *have, *extras})))


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("This course needs Python 3.11 or newer. Install one from python.org, and run this with it.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(USAGE)
        return 0
    folder = os.getcwd()  # paths in a command's arguments start where the user stands
    if not arguments or arguments[0].startswith("-"):
        arguments, folder = ["lab", *arguments], ROOT
    command, *options = arguments
    if command not in EXTRAS:
        sys.exit(USAGE)
    runs_all_tests = command == "test" and "--all" in options
    install(EXTRAS_FOR_ALL_TESTS if runs_all_tests else EXTRAS[command])
    if command == "test":
        return subprocess.call([PYTHON, "-m", "pytest", *options], cwd=ROOT)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is the command's, so that it can tidy up
    return subprocess.call([PYTHON, "-m", "course_utils.cli", *arguments], cwd=folder)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("\nStopped. Run the same command again to carry on.")
