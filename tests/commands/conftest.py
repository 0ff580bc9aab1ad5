import json
import os
import signal
import socket
import subprocess
import time
import urllib.error
import urllib.request
from contextlib import contextmanager, suppress

import pytest

from tools.browser import wait_for_server


def wait_until_listening(port):
    """Jupyter writes its address down a moment before it answers there."""
    for _ in range(600):
        with suppress(ConnectionRefusedError), socket.create_connection(("127.0.0.1", port)):
            return
        time.sleep(0.1)


@pytest.fixture
def serving(tmp_path):
    """Enter it with a command that starts JupyterLab, for a function that fetches from it with its token."""

    @contextmanager
    def serve(*command, **variables):
        runtime = tmp_path / "runtime"
        private = dict.fromkeys(["JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR"], str(runtime))
        with socket.create_server(
            ("127.0.0.1", 0)
        ) as free:  # or two runs may both choose Jupyter's usual one
            port = free.getsockname()[1]
        process = subprocess.Popen(
            [*command, "--no-browser", f"--port={port}"], cwd=tmp_path, env=os.environ | private | variables
        )
        server = {"pid": process.pid}
        try:
            server = wait_for_server(runtime, process)
            assert server["hostname"] == "127.0.0.1" and len(server["token"]) >= 32
            wait_until_listening(server["port"])
            get = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
            with pytest.raises(urllib.error.HTTPError, match="403"):
                get(f"{server['url']}api/contents")
            yield lambda path: get(f"{server['url']}{path}?token={server['token']}")
        finally:
            if process.poll() is None:
                os.kill(server["pid"], signal.SIGTERM)
            process.wait()

    return serve


@pytest.fixture
def first_page(serving):
    """Call it with a command that starts JupyterLab, for the notebook that it opens at."""

    def run(*command, **variables):
        with serving(*command, **variables) as get:
            name = get("").url.partition("?")[0].rpartition("/")[2]
            return json.load(get(f"api/contents/{name}"))["name"]

    return run
