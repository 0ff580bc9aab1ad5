import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from course_utils.commands import export, reading
from course_utils.lessons import COURSE, lesson0
from tools.browser import chromium_page


@pytest.mark.parametrize("stem", COURSE)
def test_a_handout_is_whole_without_kernel_or_network(handouts, stem):
    page = BeautifulSoup((handouts / f"{stem}.html").read_bytes(), "html.parser")
    assert f'href="{stem}.html"' in (handouts / "index.html").read_text("utf-8")
    assert not page.select("script, link[href], .jupyter-widgets")
    assert page.select("img") and all(
        image["src"][:5] == "data:" and image["alt"] for image in page.select("img")
    )
    files = [
        link["href"] for link in page.select("a[href]") if not link["href"].startswith(("#", "http", "data:"))
    ]
    assert all((handouts / name).exists() for name in files)
    words = "".join(block.text for block in page.select(".text_cell_render, .output_markdown"))
    assert len(words) > 1000 and "$" not in words and "\\" not in words
    assert page.select("math") and "Not answered yet" not in page.text


# What is wider than its box or the page would be cut off.
TOO_WIDE = """all => all.filter(part => part.getBoundingClientRect().right > innerWidth + 1
    || part.scrollWidth > part.clientWidth + 1 && part.tagName == "PRE").map(part => part.textContent)"""


@pytest.mark.parametrize("paper_mm", [210, 215.9], ids=["A4", "Letter"])
def test_a_handout_prints_whole(chromium, handouts, paper_mm):
    explanations = 0
    with chromium_page() as page:
        page.set_viewport_size({"width": int((paper_mm - 2 * 16) / 25.4 * 96), "height": 1000})
        for stem in COURSE:
            page.goto((handouts / f"{stem}.html").as_uri())
            page.emulate_media(media="screen")
            folded = page.locator("details:visible").count()
            assert page.locator("details[open]:visible").count() == 0

            page.emulate_media(media="print")
            assert page.locator("details[open]:visible").count() == folded
            assert page.locator("details:visible").count() == folded
            assert page.locator("pre, math, table, img").evaluate_all(TOO_WIDE) == [], stem
            explanations += folded
    assert explanations >= 10


def test_a_reader_gets_sketch_and_question_but_no_hidden_code(tmp_path, monkeypatch):
    question = lesson0.explore_cooling.prediction().for_reading()
    sketch = {"sketch.png": {"image/png": "c2tldGNo"}}
    cells = [
        new_markdown_cell("# Title\n\n![A board](attachment:sketch.png)\n\nAfter it.", attachments=sketch),
        new_code_cell("shown_code"),
        new_code_cell("plumbing", metadata={"jupyter": {"source_hidden": True}}),
        new_markdown_cell("Your progress", metadata={"tags": ["needs-kernel"]}),
        new_code_cell("", outputs=[new_output("display_data", {"text/html": question})]),
    ]
    nbformat.write(new_notebook(cells=cells), tmp_path / "one.ipynb")
    monkeypatch.setattr(reading, "NOTEBOOKS", tmp_path)
    monkeypatch.setattr(export, "COURSE", ["one"])
    export.write_handouts(tmp_path)
    page = BeautifulSoup((tmp_path / "one.html").read_bytes(), "html.parser")
    assert page.img["alt"] == "A board" and page.img["src"].strip().endswith("c2tldGNo")
    assert all(words in page.main.text for words in ("After it.", "shown_code", "Predict first"))
    assert "plumbing" not in page.text and "Your progress" not in page.text
    assert "The answer is C" in page.select_one(".prediction details:not([open])").text
