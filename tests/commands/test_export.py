import pytest
from bs4 import BeautifulSoup

from course_utils.lessons import COURSE
from tools.browser import chromium_page


@pytest.mark.parametrize("stem", COURSE)
def test_a_handout_is_whole_without_kernel_or_network(handouts, stem):
    page = BeautifulSoup((handouts / f"{stem}.html").read_bytes(), "html.parser")
    assert f'href="{stem}.html"' in (handouts / "index.html").read_text("utf-8")
    assert not page.select("script, link[href], .jupyter-widgets")
    assert page.select("img") and all(
        each["src"][:5] == "data:" and each["alt"] for each in page.select("img")
    )
    files = [link["href"] for link in page.select("a[href]") if not link["href"].startswith(("#", "http"))]
    assert all((handouts / name).exists() for name in files)
    words = "".join(block.text for block in page.select(".text_cell_render, .output_markdown"))
    assert len(words) > 1000 and "$" not in words and "\\" not in words
    assert page.select("math") and "Not answered yet" not in page.text


# What is wider than its box or the page would be cut off.
TOO_WIDE = """all => all.filter(each => each.getBoundingClientRect().right > innerWidth + 1
    || each.scrollWidth > each.clientWidth + 1 && each.tagName == "PRE").map(each => each.textContent)"""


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
