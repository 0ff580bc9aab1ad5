"""The course as a student and a lecturer meet it: real JupyterLab, in Chromium, at a projector's size."""

import os
import re
import shutil

import nbformat
import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect

from course_utils.cli import main
from course_utils.commands.files import NOTEBOOKS
from course_utils.lessons import COURSE
from tests.teaching.test_again import ANSWERED_TWICE
from tools.browser import PROJECTOR, find_chromium, jupyterlab

pytestmark = pytest.mark.slow
expect.set_options(timeout=60_000)
ERRORS = "[data-mime-type$='stderr'], .jupyter-widgets-error-widget, mjx-merror"
PROSE = ".jp-RenderedMarkdown"
LIVE, UNDERSTUDY = ".explorer.widget-vbox", ".explorer-fallback"
PICTURE = "[role=img]"
DEAD = re.compile("model not found|Loading widget")
PHONE = {"width": 390, "height": 844}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return shutil.copytree(NOTEBOOKS, tmp_path_factory.mktemp("lab") / "course")


@pytest.fixture(scope="module")
def server(folder):
    if not find_chromium():
        stop = pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip
        stop("no browser: install Chromium, or set CHROMIUM to its path")
    shutil.copy(folder / "01_open_plate.ipynb", folder / "saved.ipynb")
    main(["problem-set", str(folder), "--lesson=3", "--students=1"])
    with jupyterlab(folder) as lab:
        yield lab


@pytest.fixture
def lab(server):
    yield server
    server.command("deck:stop")  # or the next notebook would open as a slide show
    server.stop_kernels()


def move_a_slider(explorer):
    """By the keyboard, and back with the mouse."""
    picture, readout = explorer.locator(PICTURE), explorer.get_by_role("status")
    expect(picture).to_be_attached()
    if (skip := explorer.get_by_role("button", name="Skip")).is_visible():
        expect(picture).to_be_hidden()
        skip.click()
        expect(picture).to_be_visible()
        decided = picture.inner_html()
        explorer.get_by_role("button", name="Reset").click()
        expect(picture).not_to_have_js_property("innerHTML", decided)
    expect(picture.locator("svg:visible").first).to_be_visible()
    drawn, words = picture.inner_html(), readout.text_content()
    slider = explorer.locator(".widget-slider:not(:has([disabled]))").get_by_role("slider")
    if slider.count():
        at_the_top = slider.first.get_attribute("aria-valuenow") == slider.first.get_attribute(
            "aria-valuemax"
        )
        slider.first.press("ArrowLeft" if at_the_top else "ArrowRight")
    else:
        explorer.get_by_role("checkbox").last.click()
    expect(picture).not_to_have_js_property("innerHTML", drawn)
    explorer.get_by_role("button", name="Reset").click()
    expect(picture).to_have_js_property("innerHTML", drawn)
    expect(readout).to_have_text(words)


def out_of_view(explorer):
    """The words that run out of the explorer, or out of their own box."""
    return explorer.evaluate(
        """explorer => [...explorer.querySelectorAll("label, button, input, [role=status] span, text")]
            .filter(part => {
                const box = part.getBoundingClientRect();
                const room = (part.ownerSVGElement ?? explorer).getBoundingClientRect();
                return box.left < room.left - 1 || box.right > Math.min(room.right, innerWidth) + 1
                    || !part.ownerSVGElement && part.scrollWidth > part.clientWidth + 1;
            }).filter(part => part.getBoundingClientRect().width).map(part => part.textContent)"""
    )


def explorers_in(stem):
    cells = nbformat.read(NOTEBOOKS / f"{stem}.ipynb", 4).cells
    return [
        cell for cell in cells if cell.cell_type == "code" and re.search(r"\.explore(_\w+)?\(", cell.source)
    ]


@pytest.mark.parametrize("stem", COURSE)
def test_a_notebook_runs_fits_a_phone_and_presents(lab, stem):
    page, cells = lab.page, explorers_in(stem)
    lab.open(f"{stem}.ipynb")
    expect(page.locator(".jp-Cell img").last).to_be_attached()  # the stored pictures
    lab.run_all()

    expect(page.locator(LIVE)).to_have_count(len(cells))
    expect(page.locator(ERRORS)).to_have_count(0)
    expect(page.locator("mjx-container").first).to_be_attached()
    expect(page.locator(PROSE).filter(has_text="$")).to_have_count(0)
    expect(page.locator(UNDERSTUDY).filter(visible=True)).to_have_count(0)
    for size in (PHONE, PROJECTOR):
        lab.resize(**size)
        for explorer in page.locator(LIVE).all():
            move_a_slider(explorer)
            assert explorer.locator(PICTURE).get_attribute("aria-label")
            assert out_of_view(explorer) == []

    presented, cut_off = 0, {}
    for number, slide in enumerate(lab.slides(), 1):
        for explorer in slide.locator(LIVE).all():
            move_a_slider(explorer)  # so the arrow keys stay with the slider
            presented += 1
        if parts := lab.cut_off(slide):
            cut_off[number] = parts[-1]
    assert cut_off == {}
    assert presented == sum(cell.metadata.slideshow.slide_type != "skip" for cell in cells)


def open_one_cell(lab, folder, name, source):
    notebook = nbformat.read(NOTEBOOKS / "01_open_plate.ipynb", 4)
    notebook.cells = [
        nbformat.v4.new_code_cell(f"from course_utils.lessons import lesson0, lesson3\n{source}")
    ]
    nbformat.write(notebook, folder / name)
    lab.open(name)
    lab.run_all()
    return lab.page.locator(LIVE)


def test_a_slider_takes_a_typed_value_and_tells_a_screen_reader_its_name_and_value(lab, folder):
    explorer = open_one_cell(lab, folder, "typed.ipynb", "lesson3.explore_flow()")
    slider, box = (explorer.get_by_role(role, name="Air flow (L/s)") for role in ("slider", "textbox"))
    readout = explorer.get_by_role("status")

    def enter(typed):
        box.fill(typed)
        box.press("Enter")

    def stands_at(shown):
        expect(box).to_have_value(shown)
        expect(slider).to_have_attribute("aria-valuetext", shown)
        expect(slider).to_have_attribute("aria-valuenow", shown)

    stands_at("60")
    start = readout.text_content()
    for typed, shown in ("30", "30"), ("31", "31"), ("60 CFM", "28.32"):
        before = readout.text_content()
        enter(typed)
        stands_at(shown)
        expect(readout).not_to_have_text(before)
    slider.press("ArrowRight")
    stands_at("30")
    enter("5000")
    expect(explorer.get_by_text("Type a number from 2 to 200")).to_be_visible()
    stands_at("30")
    explorer.get_by_role("button", name="Reset").click()
    stands_at("60")
    expect(readout).to_have_text(start)


def test_a_class_votes_and_the_question_outlives_its_kernel(lab, folder):
    page, explorer = (
        lab.page,
        open_one_cell(lab, folder, "vote.ipynb", "lesson0.explore_cooling(predict=True)"),
    )
    question, answer = (
        page.get_by_text(words).filter(visible=True) for words in ("Predict first", "answer is C")
    )
    explorer.get_by_role("button", name="Take a vote").click()
    for letter, count in ("B", "9"), ("C", "21"):
        explorer.get_by_label(f"Votes for {letter}").fill(count)
    expect(question).to_have_count(1)
    expect(explorer.locator(PICTURE)).to_be_hidden()
    explorer.get_by_role("button", name="Show the answer").click()
    expect(explorer.get_by_text("21 of 30 voted for it")).to_be_visible()
    expect(explorer.get_by_role("slider")).to_have_attribute("aria-valuetext", "4")
    lab.command("docmanager:save")
    lab.stop_kernels()

    lab.open("vote.ipynb")
    expect(page.locator(UNDERSTUDY).locator("svg").first).to_be_visible()
    expect(question).to_have_count(1)
    expect(page.get_by_text(DEAD).filter(visible=True)).to_have_count(0)
    expect(answer).to_have_count(0)
    page.get_by_text("The answer, and why").click()
    expect(answer).to_have_count(1)


def test_running_a_cell_again_leaves_no_old_widgets(lab, folder):
    open_one_cell(lab, folder, "again.ipynb", "lesson0.explore_cooling(predict=True)")
    kernel = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"
    count = (
        f"{kernel}.requestCommInfo({{target_name: 'jupyter.widget'}}).then(r => Object.keys(r.content.comms))"
    )
    first = lab.page.evaluate(count)
    lab.run_all()
    second = lab.page.evaluate(count)
    assert len(first) == len(second) > 0 and set(first).isdisjoint(second)
    move_a_slider(lab.page.locator(LIVE))


def test_a_choice_and_a_vote_work_on_a_slide(lab, folder):
    notebook = nbformat.read(NOTEBOOKS / "01_open_plate.ipynb", 4)
    asking = [cell for cell in notebook.cells if "predict=True" in cell.source]
    notebook.cells = [cell for cell in notebook.cells if cell in asking or "lesson1.practice" in cell.source]
    for cell in asking:
        cell.source, cell.metadata.slideshow.slide_type = cell.source.replace("sheet, ", ""), "slide"
    nbformat.write(notebook, folder / "slides.ipynb")
    lab.open("slides.ipynb")
    lab.run_all()
    expect(lab.page.locator(LIVE)).to_have_count(2)
    for slide, by_vote in zip(lab.slides(), (False, True), strict=True):
        expect(slide.get_by_text("Predict first").filter(visible=True)).to_have_count(1)
        if by_vote:
            slide.get_by_role("button", name="Take a vote").click()
            slide.get_by_label("Votes for C").click()
            lab.page.keyboard.press("ArrowUp")  # which must not turn the page
            expect(slide.get_by_label("Votes for C")).to_have_value("1")
        assert lab.cut_off(slide) == []
        expect(slide.locator(LIVE).locator(PICTURE)).to_be_hidden()
        slide.get_by_role("button", name="Show the answer" if by_vote else "B. The thinner air").click()
        expect(slide.get_by_text("1 of 1 voted for it" if by_vote else "You chose B")).to_be_visible()
        expect(slide.locator(LIVE).locator(PICTURE)).to_be_visible()
        assert lab.cut_off(slide) == []


def test_space_and_escape_work_on_a_slide_after_a_value_is_typed(lab, folder):
    page, notebook = lab.page, nbformat.read(NOTEBOOKS / "01_open_plate.ipynb", 4)
    source = "from course_utils.lessons import lesson3\nlesson3.explore_flow()"
    slide = {"slideshow": {"slide_type": "slide"}}
    notebook.cells = [nbformat.v4.new_code_cell(source, metadata=slide) for _ in range(2)]
    nbformat.write(notebook, folder / "keys.ipynb")
    lab.open("keys.ipynb")
    lab.run_all()
    expect(page.locator(LIVE)).to_have_count(2)
    page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 0")
    lab.command("deck:start")

    def type_into(explorer):
        explorer.get_by_role("textbox", name="Air flow (L/s)").click(click_count=3)
        page.keyboard.type("60 CFM\n")
        expect(explorer.get_by_role("slider", name="Air flow")).to_have_attribute("aria-valuetext", "28.32")

    first, second = page.locator(LIVE).all()
    type_into(first)
    page.keyboard.press("Space")
    expect(page.locator(".jp-Cell").last).to_have_class(re.compile("jp-deck-mod-visible"))
    type_into(second)
    page.keyboard.press("Escape")
    expect(page.locator(".jp-Deck")).to_have_count(0)


def test_new_numbers_keep_their_verdicts_when_cells_are_run_again(lab, folder):
    notebook = nbformat.read(NOTEBOOKS / "01_open_plate.ipynb", 4)
    notebook.cells = [nbformat.v4.new_code_cell(source) for source in ANSWERED_TWICE]
    nbformat.write(notebook, folder / "twice.ipynb")
    lab.open("twice.ipynb")
    outputs = lab.page.locator(".jp-OutputArea")
    lab.run_all()
    expect(outputs.filter(has_text="Right.")).to_have_count(2)
    for first_cell in (3, 1, 0):  # from `again`, from `ask`, and from the top
        lab.command("notebook:clear-all-cell-outputs")
        lab.page.evaluate(f"jupyterapp.shell.currentWidget.content.activeCellIndex = {first_cell}")
        lab.command("notebook:run-all-below")
        expect(outputs.filter(has_text="Right.")).to_have_count(1 if first_cell == 3 else 2)
        expect(outputs.filter(has_text="always gives these numbers")).to_have_count(int(first_cell == 3))


def test_the_review_finds_a_saved_slip_leads_to_its_heading_and_gives_its_sheet(lab, folder):
    page, notebook = lab.page, nbformat.read(NOTEBOOKS / "01_open_plate.ipynb", 4)
    notebook.cells = [
        cell for cell in notebook.cells if cell.cell_type == "markdown" or "lesson1.practice" in cell.source
    ]
    notebook.cells.append(nbformat.v4.new_code_cell('practice.check(1, "12.76 m/s")'))
    (folder / "mine").mkdir()
    nbformat.write(notebook, folder / "mine/my lesson.ipynb")
    lab.open("mine/my lesson.ipynb")
    lab.run_all()
    lab.command("docmanager:save")
    lab.stop_kernels()

    source = "from course_utils.lessons import review\ndisplay(review.progress(), review.formula_sheet())"
    open_one_cell(lab, folder, "mine/review.ipynb", source)
    with page.expect_download() as download:
        page.get_by_text("Download the sheet").click()
    assert "Gnielinski" in download.value.path().read_text("utf-8")
    page.get_by_role("listitem").filter(has_text="counts one face").get_by_role("link").click()
    expect(page.get_by_role("heading", name="What does more power cost?")).to_be_in_viewport()


def test_a_saved_notebook_shows_its_pictures_once_its_kernel_has_gone(lab):
    page, count = lab.page, len(explorers_in("01_open_plate"))
    lab.open("saved.ipynb")
    lab.run_all()
    expect(page.locator(LIVE)).to_have_count(count)
    for skip in page.get_by_role("button", name="Skip").all()[::-1]:  # to the settings that the still has
        skip.click()
    expect(page.locator(LIVE).locator(PICTURE).filter(visible=True)).to_have_count(count)
    drawn = [picture.inner_html() for picture in page.locator(LIVE).locator(PICTURE).all()]
    lab.command("docmanager:save")
    lab.stop_kernels()

    lab.open("saved.ipynb")
    expect(page.locator(UNDERSTUDY)).to_have_count(count)
    for fallback, picture in zip(page.locator(UNDERSTUDY).all(), drawn, strict=True):
        fallback.scroll_into_view_if_needed()
        expect(fallback.locator("svg").first).to_be_visible()
        expect(fallback.locator(PICTURE)).to_have_js_property("innerHTML", picture)
    expect(page.get_by_text(DEAD).filter(visible=True)).to_have_count(0)


def test_a_saved_notebook_that_is_not_trusted_shows_its_stills(lab, folder):
    page = lab.page
    notebook = nbformat.read(NOTEBOOKS / "01_open_plate.ipynb", 4)
    notebook.cells = [
        nbformat.v4.new_code_cell("from course_utils.lessons import lesson1\nlesson1.explore_surface()")
    ]
    nbformat.write(NotebookClient(notebook).execute(), folder / "from_a_friend.ipynb")
    lab.open("from_a_friend.ipynb")
    expect(page.locator(".jp-RenderedImage img")).to_be_visible()
    assert page.locator(".jp-OutputArea").inner_text().strip() == ""


def test_homework_gives_feedback(lab):
    lab.open("handout-lesson3-seed0/lesson3_student_0001.ipynb")
    lab.page.locator(".jp-CodeCell .cm-content").last.fill('practice.check(3, "1 m")')
    lab.run_all()
    expect(lab.page.get_by_text("Not answered yet.")).to_have_count(2)
    expect(lab.page.get_by_text("Wrong dimension.")).to_have_count(1)
    expect(lab.page.locator(ERRORS)).to_have_count(0)
