"""The notebook's kernel, if there is one, and the cell that it is running."""

import sys
from typing import Any


def shell() -> Any:
    """The notebook's IPython shell, or None. It does not import IPython, which a page of the book lacks."""
    ipython = sys.modules.get("IPython")
    return ipython.get_ipython() if ipython else None


def running_cell() -> str | None:
    """The id of the cell that is running. JupyterLab gives it; a program that only runs a notebook may not."""
    request = getattr(shell(), "parent_header", None) or {}
    cell: str | None = request.get("metadata", {}).get("cellId")
    return cell
