"""The live edition, served under a sub-path and reached as a student reaches it, in Chromium."""

import csv
import json
import re

import pytest
from nbformat.v4 import new_markdown_cell, new_notebook
from playwright.sync_api import expect

from course_utils.cli import main
from course_utils.commands.files import NOTEBOOKS
from course_utils.commands.site.live import link, version
from course_utils.lessons import COURSE
from tests.cases import ROOT
from tools.browser import PROJECTOR, chromium_page
from tools.live_site import PHONE, Live, hosted

# As the outputs print them, to four figures.
RESULTS = {
    "lesson1": [r"1\.61\d*.{0,12}m/s"],
    "lesson2": [r"6\.47\d*.{0,12}m/s"],
    "lesson3": [r"30\.1\d*.{0,24}C", r"(223\.[5-9]|224\b).{0,12}Pa", r"106(\.[0-4])?\D.{0,12}Pa"],
    "lesson4": [r"100(\.[0-4])?\D.{0,12}kW", r"2\.67\d?.{0,12}kW"],
}
FIRST, SECOND, *_ = COURSE


@pytest.fixture(scope="module")
def browser(chromium, site):
    with hosted(site) as host, chromium_page() as blank:
        page, asked = blank.context.browser.new_context(viewport=PROJECTOR).new_page(), []  # it allows tabs
        page.context.on("request", lambda request: asked.append(request.url))
        page.on("dialog", lambda dialog: dialog.accept())  # "leave without saving?"
        yield Live(page), host, asked


@pytest.fixture
def follow_link(browser):
    live, host, asked = browser

    def follow(stem):
        live.wait_until_saved()
        live.page.goto(f"{host.url}{stem}.html")
        host.sent.clear()
        live.page.get_by_role("link", name="Run this lesson").click()
        live.wait_for(f"{stem}.ipynb")
        assert live.page.locator(".jp-NotebookPanel").count() == 1  # and no earlier lesson
        return live

    yield follow
    assert live.page.locator(".jp-Dialog").count() == 0
    assert [url for url in asked if "://" in url and host.url.rsplit("/", 2)[0] not in url] == []
    assert host.missing == []


def archives(host):
    return {path.name for path in host.sent if path.suffix == ".zip"}


def working(cells):
    shown = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    return ["".join(data["text/markdown"]) for data in shown if "text/markdown" in data]


def explorers_of(notebook):
    return [
        index
        for index, cell in enumerate(notebook["cells"])
        if "explorer" in cell["metadata"].get("tags", [])
    ]


def move(cell):
    explorer = cell.locator(".widget-vbox.explorer")
    explorer.wait_for()
    if explorer.locator(".prediction").count():
        explorer.get_by_role("button", name="Skip").click()
    readout = explorer.get_by_role("status")
    before = readout.text_content()
    sliders = explorer.locator(".noUi-target:not([disabled])").get_by_role("slider")
    if sliders.count():
        now, least = (float(sliders.first.get_attribute(f"aria-value{end}")) for end in ("now", "min"))
        sliders.first.press("ArrowRight" if now == pytest.approx(least, rel=0.01) else "ArrowLeft")
    else:
        explorer.get_by_role("checkbox").first.click()
    expect(readout).not_to_have_text(before)


@pytest.mark.parametrize("stem", COURSE)
def test_a_lesson_runs_and_its_slider_moves(follow_link, browser, stem):
    live = follow_link(stem)
    shown = live.run_all()
    assert shown.errors == []
    for result in RESULTS.get(COURSE[stem], []):
        assert re.search(result, shown.text), result
    if COURSE[stem] in RESULTS:
        assert "coolprop.zip" not in archives(browser[1])

    cells = live.notebook()["cells"]
    assert working(cells) == working(json.loads((NOTEBOOKS / f"{stem}.ipynb").read_bytes())["cells"])
    for index in explorers_of(live.notebook()):
        move(live.cell(index))


def upload(live, path):
    with live.page.expect_file_chooser() as chooser:
        live.page.get_by_title("Upload Files").first.click()
    chooser.value.set_files(path)
    live.page.locator(".lm-TabBar-tab.jp-mod-current", has_text=path.name).wait_for()  # it opens by itself


def test_homework_is_uploaded_answered_downloaded_and_marked(follow_link, tmp_path):
    main(["problem-set", str(tmp_path), "--lesson=3", "--seed=7", "--one-file"])
    (homework,) = tmp_path.rglob("*.ipynb")
    live = follow_link(FIRST)
    upload(live, homework)
    live.wait_for(homework.name)
    live.cell(1).get_by_role("textbox").fill('student_id = "s123"')
    live.append('practice.check(2, "1 kg")')
    shown = live.run_all()
    assert shown.errors == [] and "Wrong dimension" in shown.text
    answer = live.run("print(f'{practice.exercises[0].expected():.4g~P}')").strip()
    live.append(f'practice.check(1, "{answer}")')
    live.run_all()

    live.page.get_by_role("menuitem", name="File", exact=True).click()
    live.append("# a last thought")
    with live.page.expect_download() as download:
        live.page.get_by_role("menuitem", name="Download", exact=True).click()
    download.value.save_as(tmp_path / "handed in" / homework.name)
    assert "a last thought" in (tmp_path / "handed in" / homework.name).read_text("utf-8")

    (key,) = tmp_path.glob("key-*.csv")
    main(["grade", str(tmp_path / "handed in"), f"--key={key}", f"--out={tmp_path / 'marked'}"])
    (marks,) = csv.DictReader((tmp_path / "marked/marks.csv").read_text("utf-8-sig").splitlines())
    assert "s123" in marks.values() and float(marks["total"]) == 1


def test_stored_homework_of_each_format_runs(follow_link, tmp_path):
    live = follow_link(FIRST)
    for name in ("format_1/lesson3_student_0001", "format_3/homework-problems-81f9cb-seed7"):
        stored = ROOT / f"tests/commands/{name}.json"
        homework = tmp_path / f"{stored.stem}.ipynb"
        homework.write_text(
            stored.read_text("utf-8").replace(r"student_id = \"\"", "student_id = 's1'"), "utf-8"
        )
        upload(live, homework)
        live.wait_for(homework.name)
        shown = live.run_all()
        assert shown.errors == [] and "Not answered yet" in shown.text


def test_what_is_imported_late_arrives(follow_link, browser, tmp_path):
    live, (_, host, _) = follow_link(FIRST), browser
    assert live.run("from course_utils import *; print(round(air('300 K').k.m, 4))") == "0.0264\n"
    assert live.run("import sys; print({'scipy', 'CoolProp'} & set(sys.modules))") == "set()\n"

    curve = tmp_path / "fan.csv"
    curve.write_bytes("Débit (m³/h);Pression (Pa)\r\n0;50,5\r\n18;30\r\n36;0\r\n".encode("cp1252"))
    upload(live, curve)
    live.command("docmanager:open", path=f"{FIRST}.ipynb")
    live.wait_for(f"{FIRST}.ipynb")
    assert live.run("print(Fan.read('fan.csv').points[1].m_as('Pa').max())") == "50.5\n"

    every_module = """
import importlib, pkgutil, course_utils
for module in pkgutil.walk_packages(course_utils.__path__, 'course_utils.'):
    importlib.import_module(module.name)
print(round(water('120 °C', '5 bar').rho.m))
"""
    assert live.run(every_module) == "943\n" and "coolprop.zip" in archives(host)


def last_words(live, name):
    """Of the stored notebook."""
    stored = live.page.evaluate("name => jupyterapp.serviceManager.contents.get(name, {content: true})", name)
    return stored["content"]["cells"][-1]["source"]


def test_two_tabs_keep_both_their_edits(follow_link, browser):
    name, other_name = f"{SECOND}.ipynb", f"{SECOND} (other tab).ipynb"
    first = follow_link(SECOND)
    with first.page.context.new_page() as tab:
        second = Live(tab)
        tab.goto(browser[1].url + link(SECOND))
        second.wait_for(name)
        first.append("# first tab")
        first.wait_until_saved()
        second.command("docmanager:save")  # with nothing typed, as when a cell has only been run
        assert last_words(second, name) == "# first tab"
        second.append("# second tab")
        expect(tab.get_by_role("alert").filter(has_text="Both are kept")).to_contain_text(other_name)
        for live, words in ((first, "# first again"), (second, "# second again")):
            live.append(words)
            live.wait_until_saved()
            assert live.page.locator(".jp-Dialog").count() == 0
    assert [last_words(first, file) for file in (name, other_name)] == ["# first again", "# second again"]


def test_offline_an_explorer_starts_and_work_is_downloaded(follow_link, browser, monkeypatch):
    live = follow_link(FIRST)
    live.run("from course_utils.lessons import lesson0")
    live.page.wait_for_load_state("networkidle")
    monkeypatch.setattr(browser[1], "withheld", "/")
    assert live.run_all().errors == []
    (index,) = explorers_of(live.notebook())
    move(live.cell(index))
    live.append("# offline")
    live.page.get_by_role("menuitem", name="File", exact=True).click()
    with live.page.expect_download() as download:
        live.page.get_by_role("menuitem", name="Download", exact=True).click()
    assert json.loads(download.value.path().read_bytes())["cells"][-1]["source"] == "# offline"


def test_an_update_replaces_an_unedited_lesson_and_is_offered_beside_an_edited_one(follow_link, site):
    *_, unedited, edited = (f"{stem}.ipynb" for stem in COURSE)
    live = follow_link(FIRST)
    stores = live.page.evaluate("indexedDB.databases().then(all => all.map(store => store.name))")
    assert f"JupyterLite Storage - /{site.name}/live/" in stores  # where release 1.1.0 kept work
    older = new_notebook(cells=[new_markdown_cell("# Last term's lesson, in °C")])
    older.metadata.published = version(older)
    for name in (unedited, edited):
        live.page.evaluate(
            "([name, content]) => jupyterapp.serviceManager.contents.save(name, {format: 'json', content})",
            [name, older],
        )
        older.cells.append(new_markdown_cell("My own note"))
    live = follow_link(edited.removesuffix(".ipynb"))
    assert "Last term" not in last_words(live, unedited)
    assert live.notebook()["cells"][-1]["source"] == "My own note"
    live.page.get_by_role("button", name="Open the new one").click()
    live.page.locator(".lm-TabBar-tab", has_text="(mine)").wait_for()
    live.wait_for(edited)
    assert "Last term" not in json.dumps(live.notebook())
    assert last_words(live, edited.replace(".ipynb", " (mine).ipynb")) == "My own note"


def test_a_phone_without_service_workers_is_told_what_to_do(browser, site):
    phone = browser[0].page.context.browser.new_context(viewport=PHONE, service_workers="block")
    with hosted(site) as host, phone:  # its own host, which is asked for what a service worker would answer
        live = Live(phone.new_page())
        live.page.goto(host.url + link(FIRST))
        live.wait_for(f"{FIRST}.ipynb")
        live.page.wait_for_function("jupyterapp.shell.currentWidget.node.offsetWidth > 0.75 * innerWidth")
        live.page.get_by_role("button", name="Run all cells", exact=True).click()
        live.page.wait_for_function(
            "jupyterapp.shell.currentWidget.model.toJSON().cells.some(c => c.execution_count)"
        )
        assert "service workers are blocked" in live.run("from course_utils import Fan; Fan.read('fan.csv')")


def test_a_slow_save_neither_raises_a_conflict_nor_loses_an_edit(follow_link):
    live = follow_link(FIRST)
    live.page.evaluate(
        """() => {
            const {contents} = jupyterapp.serviceManager, save = contents.save.bind(contents);
            contents.save = async (...given) => {
                const saved = await save(...given);
                contents.save = save;
                await new Promise(resolve => { window.finishSaving = resolve });
                return saved;
            };
        }"""
    )
    live.append("# before the save")
    live.page.wait_for_function("Boolean(window.finishSaving)")
    live.append("# during the save")
    live.page.wait_for_timeout(5000)  # two more saves fall due
    live.page.evaluate("finishSaving()")
    live.wait_until_saved()
    assert live.page.locator(".jp-Dialog").count() == 0
    live.page.reload()
    live.wait_for(f"{FIRST}.ipynb")
    assert live.notebook()["cells"][-1]["source"] == "# during the save"
