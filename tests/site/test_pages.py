"""The book's explorers and exercises, in Chromium. The desktop's Python says what each should show."""

import threading

import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from course_utils.commands.reading import for_reading, tags
from course_utils.commands.site.browser.page import opened
from course_utils.lessons import COURSE
from tools.browser import chromium_page
from tools.live_site import PATIENCE_MS, PHONE, cut_off, hosted

DESKTOP = {"width": 1300, "height": 800}
LESSON = list(COURSE)[1]


@pytest.fixture(scope="module")
def browser(chromium):
    with chromium_page() as blank:
        yield blank.context.browser


@pytest.fixture
def page(browser):
    with browser.new_context(viewport=DESKTOP, has_touch=True) as context:
        context.set_default_timeout(PATIENCE_MS / 3)
        errors = []
        context.on("weberror", lambda failure: errors.append(failure.error))
        yield context.new_page()
    assert errors == []


def words(html):
    return BeautifulSoup(html, "html.parser").text


def outline(html):
    return [(tag.name, tag.string, tag.get("style")) for tag in BeautifulSoup(html, "html.parser").find_all()]


def part(form, name):
    return form.locator(f"[data-part={name}]")


def press(form, button):
    form.get_by_role("button", name=button, exact=True).click()
    settle(form)


def settle(form):
    expect(form).not_to_have_attribute("aria-busy", "true")


def uncovered(form):
    if form.locator(".covered").count():
        expect(part(form, "picture")).to_be_hidden()
        form.locator(".choices button").first.click()
        expect(part(form, "verdict")).to_contain_text(
            "Right" if "✓" in part(form, "verdict").text_content() else "answer is"
        )
    return form


def nudge(form):
    slider = form.locator("[type=range]:enabled").first
    if slider.count():
        slider.press("ArrowLeft" if int(slider.input_value()) else "ArrowRight")
    else:
        form.locator("[type=checkbox]:enabled").first.press("Space")


def shows_what_the_desktop_would(form):
    settle(form)
    fields = form.locator("[name]").evaluate_all(
        "all => Object.fromEntries(all.map(box => [box.name, box.type == 'checkbox' ? box.checked : box.value]))"
    )
    expected = opened(form.get_attribute("data-case")).move(fields)
    assert part(form, "readout").text_content() == words(expected["readout"])
    # Only the outline, since the last digit of a coordinate may differ between the two Pythons.
    assert outline(part(form, "picture").inner_html()) == outline(expected["picture"])


def right_answer(exercise):
    if hasattr(exercise, "options"):
        return exercise.expected()
    return str(exercise.formula()) if hasattr(exercise, "symbols") else f"{exercise.expected():.5g~P}"


def answer(form, typed):
    if form.get_by_role("radio").count():
        form.get_by_role("radio", name=typed).check()
    else:
        form.get_by_role("textbox").fill(typed)
    press(form, "Check")
    return part(form, "verdict").text_content()


def verdicts_on_right_answers(form, live):
    if not live.parts:
        return [answer(form, right_answer(live.exercise))]
    for letter, piece in live.parts.items():
        form.locator(f"[name=answer_{letter}]").fill(right_answer(piece))
    press(form, "Check")
    return [part(form, f"verdict_{letter}").text_content() for letter in live.parts]


def serious_faults(page):
    # The theme lets the keyboard reach what scrolls, but only a moment after the window is resized.
    page.wait_for_function(
        """[...document.querySelectorAll("article :is(pre, .output, .pst-scrollable-table-container)[tabindex]")]
        .every(box => box.scrollWidth <= box.clientWidth || box.tabIndex == 0)"""
    )
    options = {"resultTypes": ["violations"], "preload": False}  # or axe makes requests of its own
    found = Axe().run(page, context="article", options=options).response["violations"]
    return [
        (fault["id"], node["html"][:150])
        for fault in found
        if fault["impact"] in ("serious", "critical")
        for node in fault["nodes"]
    ]


@pytest.mark.parametrize("stem", COURSE)
def test_every_explorer_and_exercise_works_in_place(page, site, stem):
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))
    with hosted(site) as host:
        page.goto(f"{host.url}{stem}.html")
        for kind in ("explorer", "exercise"):
            cells = [cell for cell in for_reading(stem).cells if kind in tags(cell)]
            assert page.locator(f"form.{kind}").count() == len(cells)
        for form in page.locator("form.explorer").all():
            still = part(uncovered(form), "picture").inner_html()
            nudge(form)
            shows_what_the_desktop_would(form)
            assert part(form, "picture").inner_html() != still
        for form in page.locator("form.exercise").all():
            verdicts = verdicts_on_right_answers(form, opened(form.get_attribute("data-case")))
            assert all(verdict.startswith("Right.") for verdict in verdicts)
            press(form, "Solution")
            expect(part(form, "help")).not_to_be_empty()
        page.evaluate("window.MathJax?.typesetPromise([])")
        assert page.locator("article .math:not(:has(mjx-container)), mjx-merror").count() == 0
        assert page.locator("[data-part=complaint]:not(:empty)").all_text_contents() == []
        for window in (DESKTOP, PHONE):
            page.set_viewport_size(window)
            assert serious_faults(page) == cut_off(page) == []
            assert page.evaluate("document.documentElement.scrollWidth") <= window["width"]
    assert [url for url in asked if not url.startswith((host.url, "data:"))] == host.missing == []
    fetched = {path.name for path in host.sent if path.suffix == ".zip"} - {"python_stdlib.zip"}
    assert "start.zip" not in fetched  # which is for JupyterLite, with Matplotlib and ipywidgets
    assert stem != LESSON or not fetched


def test_a_reader_on_a_phone_works_an_exercise_and_an_explorer(page, site):
    page.set_viewport_size(PHONE)
    with hosted(site) as host:
        page.goto(f"{host.url}{LESSON}.html")
        form = page.locator("form.exercise", has=page.get_by_role("button", name="New numbers")).first
        exercise = opened(form.get_attribute("data-case")).exercise
        assert "Wrong dimension" in answer(form, "1 mol")
        for hostile in ("<img src=x onerror=alert(1)>", r"\(\href{x}{y}\)"):
            assert "cannot be read" in answer(form, hostile)
            assert part(form, "verdict").locator("img, a, mjx-container").count() == 0
        press(form, "Hint")
        expect(part(form, "help")).to_contain_text("Hint 1 of")
        statement = part(form, "statement").text_content()
        press(form, "New numbers")
        assert part(form, "statement").text_content() != statement
        assert part(form, "help").text_content() == form.get_by_role("textbox").input_value() == ""
        assert answer(form, right_answer(exercise)).startswith(("Not right yet", "Close", "Right"))

        form = uncovered(page.locator("form.explorer").first)
        press(form, "Reset")
        start = part(form, "readout").text_content()
        form.get_by_role("slider").first.tap(position={"x": 10, "y": 15})
        shows_what_the_desktop_would(form)
        assert part(form, "readout").text_content() != start
        box = form.get_by_role("textbox").first
        box.fill("<b>1e9")
        box.press("Enter")
        expect(part(form, "complaint")).not_to_be_empty()
        assert part(form, "complaint").locator("b").count() == 0
        press(form, "Reset")
        assert part(form, "readout").text_content() == start and not part(form, "complaint").text_content()


def test_python_waits_for_a_touch_to_save_data_and_honours_a_move_made_while_it_loads(page, site):
    let_through = threading.Event()
    page.add_init_script("Object.defineProperty(navigator.connection, 'saveData', {value: true})")
    with hosted(site, lambda path: path.suffix == ".wasm" and let_through.wait()) as host:
        try:
            page.goto(f"{host.url}{LESSON}.html", wait_until="networkidle")
            assert not [path for path in host.sent if "live" in path.parts or path.suffix == ".bin"]
            form = uncovered(page.locator("form.explorer").first)
            still = part(form, "readout").text_content()
            nudge(form)
            expect(page.get_by_role("progressbar")).to_be_visible()
            expect(part(form, "picture")).to_have_css("opacity", "0.4")
        finally:
            let_through.set()
        shows_what_the_desktop_would(form)
        assert part(form, "readout").text_content() != still
        expect(page.get_by_role("progressbar")).to_be_hidden()
        expect(part(form, "picture")).to_have_css("opacity", "1")


@pytest.mark.parametrize("lost", ["pyodide.asm.wasm", "pyodide.asm.mjs", "worker.js"])
def test_if_python_cannot_be_loaded_the_stills_stay_with_the_reason(page, site, lost):
    with hosted(site) as host:
        host.withheld = lost
        page.goto(f"{host.url}{LESSON}.html")
        form = uncovered(page.locator("form.explorer").first)
        expect(part(form, "complaint")).to_contain_text(lost)
        expect(part(form, "picture").get_by_role("img").first).to_be_visible()
        expect(form.get_by_role("slider").first).to_be_disabled()


def test_a_patched_picture_is_exactly_the_one_that_python_sent(page, site):
    page.add_init_script(
        """window.Worker = class extends Worker {
            constructor(...all) { super(...all).addEventListener("message", ({data}) => window.reply = data.reply) }
        }"""
    )
    is_as_sent = """shown => {
        const sent = shown.cloneNode();
        sent.innerHTML = reply[shown.dataset.part];
        return sent.isEqualNode(shown);
    }"""
    with hosted(site) as host:
        page.goto(f"{host.url}{LESSON}.html")
        page.locator(".python").wait_for(state="hidden")
        moves = [
            (form, control, key)
            for form in map(uncovered, page.locator("form.explorer").all())
            for control in form.locator("[type=range], [type=checkbox], select").all()
            for key in (["Space"] if control.get_attribute("type") == "checkbox" else ["End", "Home"])
        ]
        assert len(moves) > 10
        for form, control, key in moves:
            control.press(key)
            settle(form)
            assert part(form, "picture").evaluate(is_as_sent)
            assert part(form, "readout").evaluate(is_as_sent)


def test_a_moved_picture_is_drawn_again_when_the_window_changes_width(page, site):
    with hosted(site) as host:
        page.goto(f"{host.url}{LESSON}.html")
        form = uncovered(page.locator("form.explorer").first)
        nudge(form)
        for window, width in ((DESKTOP, 800), (PHONE, 400), (DESKTOP, 800)):
            page.set_viewport_size(window)
            tile = part(form, "picture").locator("[role=img] > svg")
            expect(tile).to_have_count(1, timeout=PATIENCE_MS)
            expect(tile).to_have_attribute("viewBox", f"0 0 {width:.1f} 300")
            expect(tile).to_be_visible()


def test_arrow_keys_lose_no_step_while_python_is_busy(page, site):
    with hosted(site) as host:
        page.goto(f"{host.url}{LESSON}.html")
        page.locator(".python").wait_for(state="hidden")
        form = uncovered(page.locator("form.explorer").first)
        slider, box = form.get_by_role("slider").first, form.get_by_role("textbox").first
        slider.press("Home")
        for _ in range(10):
            page.keyboard.press("ArrowRight")
        shows_what_the_desktop_would(form)
        expect(slider).to_have_value("10")
        expect(slider).to_have_attribute("aria-valuetext", box.input_value())
