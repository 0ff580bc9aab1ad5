"""The book, as files and in Chromium."""

import json
import re
import signal
import socket
import subprocess
import sys
import urllib.request
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from course_utils import InputError
from course_utils.cli import main
from course_utils.commands.equations import breakable
from course_utils.commands.files import NOTEBOOKS
from course_utils.commands.site import preview
from course_utils.lessons import COURSE
from tools.browser import chromium_page
from tools.live_site import PHONE, cut_off, hosted

PAGES = ["index", *COURSE, "errata"]


def read(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


@pytest.mark.parametrize("built", ["book", "site"])
def test_every_link_leads_somewhere_under_any_path(request, built):
    folder = request.getfixturevalue(built)
    for stem in PAGES:
        page = read(folder / f"{stem}.html")
        for tag in page.select("[href], [src]"):
            target = urlsplit(tag.get("href") or tag["src"])
            if target.scheme:
                assert tag.name == "a" or target.scheme == "data"
            elif target.path:
                assert not target.path.startswith("/") and (folder / unquote(target.path)).is_file(), (
                    stem,
                    tag,
                )
        assert not page.select(".xref.myst:not(a), .problematic"), stem
        assert ("Run this lesson" in page.text) == (built == "site" and stem in COURSE)


@pytest.mark.parametrize("stem", COURSE)
def test_a_page_has_every_picture_and_no_answer_cell(book, stem):
    cells = json.loads((NOTEBOOKS / f"{stem}.ipynb").read_bytes())["cells"]
    pictures = [
        out for cell in cells for out in cell.get("outputs", []) if "image/png" in out.get("data", {})
    ]
    pictures += [name for cell in cells for name in cell.get("attachments", {})]
    texts = [
        out.get("data", {}).get("text/markdown", []) for cell in cells for out in cell.get("outputs", [])
    ]
    pictures += [line for lines in texts for line in lines if "](data:image/" in line]  # problems' figures
    article = read(book / f"{stem}.html").article
    shown = article.select(".cell_output img")
    assert len(shown) == len(pictures) > 0
    assert all(len(image["alt"]) > 30 for image in shown)
    kept = [cell for cell in cells if "needs-kernel" not in cell["metadata"].get("tags", [])]
    headings = [line for cell in kept for line in cell["source"] if line.startswith("## ")]
    assert len(article.select("h2")) == len(headings)
    assert not any("practice.check(" in code.text for code in article.select(".cell_input"))


def test_the_front_page_shows_each_lesson_with_its_question(book):
    cards = read(book / "index.html").select(".lessons a")
    assert [card["href"] for card in cards] == [f"{stem}.html" for stem in COURSE][1:]
    assert all(card.img and card.span.text.strip().endswith("?") for card in cards)


@pytest.fixture(scope="module")
def reader(chromium, book):
    with hosted(book) as host, chromium_page() as page:
        page.set_viewport_size(PHONE)
        asked = []
        page.on("request", lambda request: asked.append(request.url))
        yield page, host, asked


@pytest.mark.parametrize("stem", PAGES)
def test_a_page_reads_on_a_phone(reader, stem):
    page, host, asked = reader
    page.goto(f"{host.url}{stem}.html")
    page.evaluate("window.MathJax?.startup.promise")
    assert page.locator("article .math:not(:has(mjx-container)), mjx-merror").count() == 0
    assert page.locator("article mjx-mtext[style*='red']").count() == 0  # an unknown command
    assert page.locator("article p, article td, article summary").filter(has_text="$").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert cut_off(page) == []
    assert [url for url in asked if not url.startswith((host.url, "data:"))] == host.missing == []


def test_contents_and_search_work_on_a_phone(reader):
    page, host, _ = reader
    page.goto(host.url)
    page.locator(".primary-toggle:visible").click()
    page.locator("dialog a[href='errata.html']").click()
    page.locator(".search-button__button:visible").click()
    page.locator("input[type=search]:visible").fill("Weisbach")
    page.keyboard.press("Enter")
    expect(page.locator("#search-results a[href^='03_heat_sink']").first).to_be_visible(timeout=60_000)


def parts(markdown):
    return re.findall(r"\$\\displaystyle (.*?)\$", markdown)


def test_a_step_breaks_only_at_its_own_signs():
    step = r"$\displaystyle \begin{aligned} a &= \sum_{i=1}^3 b \\[6pt] &= \left(c = d\right) \end{aligned}$"
    assert parts(breakable(step)) == [r"a = \sum_{i=1}^3 b", r"{}= \left(c = d\right)"]
    assert parts(breakable(r"$$a = b^+,\qquad c = d + e$$")) == [r"a = b^+,\qquad", "c = d + e"]
    long = "b" * 100
    assert parts(breakable(rf"$\displaystyle a = 1 + {long} + c$")) == [f"a = 1 + {long}", "{}+ c"]
    cases = r"$\displaystyle a = \begin{cases} 1 & x = 0 \\ 2 & x = 1 \end{cases}$"
    assert breakable(cases) == cases


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_the_preview_serves_until_it_is_stopped(tmp_path):
    command = [sys.executable, "-m", "course_utils.cli", "site", tmp_path, "--no-live", "--serve"]
    # A test run in the background has SIGINT ignored, and would hand that on.
    listening = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **listening) as process:
        try:
            url = next(found[0] for line in process.stdout if (found := re.search(r"http://127\S+", line)))
            get = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
            assert b"Start reading" in get(url).read()
        finally:
            process.send_signal(signal.SIGINT)
    assert process.returncode == 0


def test_a_bad_port_is_explained(tmp_path):
    with pytest.raises(SystemExit, match="Add --serve"):
        main(["site", str(tmp_path), "--no-live", "--port", "8000"])
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(InputError, match="Choose another"):
        preview.serve_folder(tmp_path, taken.getsockname()[1])
