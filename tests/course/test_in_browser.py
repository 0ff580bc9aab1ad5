"""The course as a student and a lecturer meet it: real JupyterLab, in Chromium, at a projector's size."""

import os
import shutil

import pytest
from playwright.sync_api import expect

from course_utils.cli import main
from course_utils.commands.files import NOTEBOOKS
from course_utils.lessons import COURSE
from tools.browser import PROJECTOR, find_chromium, jupyterlab

expect.set_options(timeout=60_000)
ERRORS = "[data-mime-type$='stderr'], .jupyter-widgets-error-widget, mjx-merror"
PROSE = ".jp-RenderedMarkdown"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    if not find_chromium():
        stop = pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip
        stop("no browser: install Chromium, or set CHROMIUM to its path")
    folder = shutil.copytree(NOTEBOOKS, tmp_path_factory.mktemp("lab") / "course")
    main(["problem-set", str(folder), "--lesson=3", "--students=1"])
    with jupyterlab(folder) as lab:
        yield lab


@pytest.fixture
def lab(server):
    yield server
    server.stop_kernels()


def by_keyboard(control):
    control.press("ArrowRight" if control.get_attribute("role") == "slider" else "Space")


def by_mouse(control):
    if control.get_attribute("role") == "slider":
        control.hover()
        box, mouse = control.bounding_box(), control.page.mouse
        mouse.down()
        mouse.move(box["x"] + 40, box["y"], steps=3)
        mouse.up()
    else:
        control.click()


def move_a_slider(explorer, use):
    picture, readout = explorer.locator("img"), explorer.get_by_role("status")
    expect(picture).to_have_js_property("naturalWidth", 840)
    source, words = picture.get_attribute("src"), readout.text_content()
    if (ends := explorer.get_by_label("Add the inlet and exit losses")).count():
        use(ends)
    use(explorer.get_by_role("slider").first)
    expect(picture).not_to_have_attribute("src", source)
    expect(readout).not_to_have_text(words)
    use(explorer.get_by_role("button", name="Reset"))
    expect(readout).to_have_text(words)


@pytest.mark.parametrize("stem", COURSE)
def test_a_notebook_runs_and_then_presents(lab, stem):
    page, notebook = lab.page, f"{stem}.ipynb"
    explorers = (NOTEBOOKS / notebook).read_text("utf-8").count("nbval-ignore-output")
    lab.open(notebook)
    expect(page.locator(".jp-RenderedImage img").last).to_be_attached()  # the stored pictures
    lab.run_all()

    expect(page.locator(".widget-vbox")).to_have_count(explorers)
    for explorer in page.locator(".widget-vbox").all():
        move_a_slider(explorer, by_keyboard)
        assert explorer.locator("img").get_attribute("title")
        assert explorer.bounding_box()["height"] < PROJECTOR["height"] - 150
        labels = explorer.locator("label, .widget-readout")
        assert labels.evaluate_all("all => all.filter(e => e.scrollWidth > e.clientWidth).length") == 0
    expect(page.locator(ERRORS)).to_have_count(0)
    expect(page.locator("mjx-container").first).to_be_attached()
    expect(page.locator(PROSE).filter(has_text="$")).to_have_count(0)

    lab.command("docmanager:save")
    lab.present(notebook)
    expect(page.locator(".slides .widget-vbox")).to_have_count(explorers)
    for index in range(page.locator(".slides > section").count()):
        slide = lab.slide(index)
        for explorer in slide.locator(".widget-vbox").all():
            move_a_slider(explorer, by_mouse)  # here the keys turn the slides
        assert lab.cut_off(slide) == [], f"slide {index}"


def test_homework_gives_feedback(lab):
    lab.open("handout-lesson3-seed0/lesson3_student_0001.ipynb")
    lab.page.locator(".jp-CodeCell .cm-content").last.fill('practice.check(3, "1 m")')
    lab.run_all()
    expect(lab.page.get_by_text("Not answered yet.")).to_have_count(2)
    expect(lab.page.get_by_text("Wrong dimension.")).to_have_count(1)
    expect(lab.page.locator(ERRORS)).to_have_count(0)
