"""Run linear algebra on one thread. Our matrices are small, so more threads only slow it, and the browser too."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from functools import cache
from importlib import import_module
from typing import Any


@cache
def _pools() -> Any:
    from threadpoolctl import ThreadpoolController

    import_module("scipy.linalg")  # only a pool that has been loaded is found
    return ThreadpoolController().select(user_api="blas")


@contextmanager
def one_thread() -> Iterator[None]:
    """Also a decorator. The browser edition has no threads to limit."""
    with nullcontext() if sys.platform == "emscripten" else _pools().limit(limits=1):
        yield
