import os

import matplotlib
import pytest
from hypothesis import settings
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from course_utils.cli import main
from tools.browser import find_chromium

matplotlib.use("agg")
settings.register_profile("course", derandomize=True, database=None, deadline=None, max_examples=40)
settings.load_profile("course")


@pytest.fixture
def displayed():
    """Call it with a function, for the text of all that the function displays."""
    InteractiveShell.instance()

    def run(function, *arguments):
        with capture_output() as captured:
            function(*arguments)
        return "\n".join(output.data["text/plain"] for output in captured.outputs)

    return run


@pytest.fixture(scope="session")
def handouts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("handouts")
    main(["export", str(folder)])
    return folder


@pytest.fixture(scope="session")
def need():
    """Skips a test for want of a tool, except in CI, which must have them all."""

    def check(present, reason):
        if not present:
            (pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip)(reason)

    return check


@pytest.fixture(scope="session")
def chromium(need):
    need(find_chromium(), "no browser: install Chromium, or set CHROMIUM to its path")
