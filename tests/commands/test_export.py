import pytest
from bs4 import BeautifulSoup

from course_utils.lessons import COURSE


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
    words = "".join(block.text for block in page.select(".jp-RenderedMarkdown"))
    assert (
        page.select("math") and "$" not in words and "\\" not in words and "in place of the dots" not in words
    )
