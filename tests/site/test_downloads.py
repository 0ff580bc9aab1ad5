"""Against a small release of our own, on loopback."""

import gzip
import hashlib
import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace

import pytest

from course_utils import InputError
from course_utils.cli import main
from course_utils.commands.site import downloads


def sha256(content):
    return hashlib.sha256(content).hexdigest()


WHEELS = {f"{name}.whl": name.encode() * 5000 for name in ("plots", "arrays", "unwanted")}
LOCKED = {
    name: {"file_name": f"{name}.whl", "sha256": sha256(WHEELS[f"{name}.whl"]), "depends": depends}
    for name, depends in (("plots", ["arrays"]), ("arrays", []), ("unwanted", []))
}
CORE = {"pyodide-lock.json": json.dumps({"packages": LOCKED}).encode(), "pyodide.mjs": b"core"}


@pytest.fixture
def release(tmp_path, monkeypatch):
    release = SimpleNamespace(
        files=CORE | WHEELS, asked=[], broken=None, gzipped=False, cache=tmp_path / "cache"
    )

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            name = self.path.lstrip("/")
            release.asked.append(name)
            if name not in release.files:
                return self.send_error(404)
            content = release.files[name]
            self.send_response(200)
            if release.gzipped:
                content = gzip.compress(content)
                self.send_header("Content-Encoding", "gzip")
            self.send_header("Content-Length", str(len(content)))
            self.end_headers()
            self.wfile.write(content[: len(content) // 2] if name == release.broken else content)

        def log_message(self, *_):
            pass

    pins = tmp_path / "pins.json"
    pins.write_text(json.dumps({"core": {name: sha256(CORE[name]) for name in CORE}, "packages": ["plots"]}))
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(downloads, "RELEASE", f"http://127.0.0.1:{server.server_port}/")
        monkeypatch.setattr(downloads, "PINS", pins)
        monkeypatch.setattr(downloads, "cache", lambda: release.cache)
        yield release
        server.shutdown()


@pytest.mark.parametrize("gzipped", [False, True])
def test_it_fetches_what_is_needed_once_and_shows_progress(release, capsys, gzipped):
    release.gzipped = gzipped
    pyodide = downloads.released_pyodide()
    assert (pyodide.core, pyodide.wheels) == (list(CORE), ["plots.whl", "arrays.whl"])
    assert (pyodide.folder / "arrays.whl").read_bytes() == WHEELS["arrays.whl"]
    assert "arrays.whl" in capsys.readouterr().err

    (pyodide.folder / "plots.whl").write_bytes(b"damaged in the cache")
    assert downloads.released_pyodide() == pyodide
    assert release.asked == [*CORE, "plots.whl", "arrays.whl", "plots.whl"]


@pytest.mark.parametrize(
    ("name", "fault", "message"),
    [
        ("arrays.whl", "changed", "wrong hash"),
        ("pyodide-lock.json", "changed", "wrong hash"),
        ("arrays.whl", "broken", "broke off"),
        ("arrays.whl", "absent", "answered 404"),
    ],
)
def test_a_failed_download_offers_the_other_ways_and_leaves_nothing(release, tmp_path, name, fault, message):
    if fault == "changed":
        release.files[name] += b" "
    elif fault == "broken":
        release.broken = name
    else:
        del release.files[name]
    with pytest.raises(SystemExit, match=f"{name}.*{message}.*--pyodide FOLDER.*--no-live"):
        main(["site", str(tmp_path / "new" / "site")])
    assert not (tmp_path / "new").exists() and not list(release.cache.rglob(f"{name}*"))

    release.files, release.broken, release.asked = CORE | WHEELS, None, []
    downloads.released_pyodide()
    assert release.asked[0] == name  # it goes on from where it stopped


def test_a_local_copy_is_held_to_the_same_hashes(release, tmp_path):
    with pytest.raises(InputError, match="--pyodide: .*pyodide-lock.json is missing"):
        downloads.local_pyodide(tmp_path)
    for name, content in release.files.items():
        (tmp_path / name).write_bytes(content)
    assert downloads.local_pyodide(tmp_path).wheels == ["plots.whl", "arrays.whl"]
    (tmp_path / "arrays.whl").write_bytes(b"another version")
    with pytest.raises(InputError, match="arrays.whl does not have the hash"):
        downloads.local_pyodide(tmp_path)
    assert release.asked == []
