"""The live edition, served under a sub-path and reached as a student reaches it, in Chromium."""

import csv
import json
import re
import shutil

import pytest
from playwright.sync_api import expect

from course_utils.cli import main
from course_utils.commands.files import NOTEBOOKS
from course_utils.lessons import COURSE
from tests.cases import ROOT
from tools.browser import chromium_page
from tools.live_site import PATIENCE_MS, Live, hosted

# As the outputs print them, to four figures.
RESULTS = {
    "lesson1": [r"1\.61\d*.{0,12}m/s"],
    "lesson2": [r"6\.47\d*.{0,12}m/s"],
    "lesson3": [r"30\.1\d*.{0,24}C", r"(223\.[5-9]|224\b).{0,12}Pa", r"106(\.[0-4])?\D.{0,12}Pa"],
    "lesson4": [r"100(\.[0-4])?\D.{0,12}kW", r"2\.67\d?.{0,12}kW"],
}
FIRST, *_ = COURSE


@pytest.fixture(scope="module")
def browser(chromium, site):
    with hosted(site) as host, chromium_page() as page:
        asked = []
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
    assert [url for url in asked if not url.startswith((host.url.rsplit("/", 2)[0], "data:", "blob:"))] == []
    assert host.missing == []


def archives(host):
    return {path.name for path in host.sent if path.suffix == ".zip"}


def working(cells):
    shown = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    return ["".join(each["text/markdown"]) for each in shown if "text/markdown" in each]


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
    explorers = [index for index, cell in enumerate(cells) if "explorer" in cell["metadata"].get("tags", [])]
    assert explorers
    for index in explorers:
        explorer = live.cell(index).locator(".widget-vbox.explorer")
        readout = explorer.get_by_role("status")
        before = readout.text_content()
        sliders = explorer.locator(".noUi-target:not([disabled])").get_by_role("slider")
        if sliders.count():
            sliders.first.press("ArrowRight")
        else:
            explorer.get_by_role("checkbox").first.click()
        expect(readout).not_to_have_text(before, timeout=PATIENCE_MS / 5)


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


def test_homework_from_release_1_runs(follow_link, tmp_path):
    stored = ROOT / "tests/commands/format_1/lesson3_student_0001.json"
    live = follow_link(FIRST)
    upload(live, shutil.copy(stored, tmp_path / "homework.ipynb"))
    live.wait_for("homework.ipynb")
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


def test_edits_survive_a_reload_and_an_update_until_a_fresh_copy_is_wanted(follow_link, site):
    name = f"{FIRST}.ipynb"
    live = follow_link(FIRST)
    live.append("# my own note")
    live.wait_until_saved()
    published = site / "live/files" / name
    notebook = json.loads(published.read_bytes())
    notebook["cells"][0]["source"] += "\n\nNew this week."
    published.write_text(json.dumps(notebook))

    live.page.reload()
    live.wait_for(name)
    assert live.notebook()["cells"][-1]["source"] == "# my own note"

    live.page.locator(".jp-DirListing-item", has_text=name).click(button="right")
    live.page.get_by_role("menuitem", name="Rename").click()
    live.page.locator(".jp-DirListing-editor").fill("mine.ipynb")
    live.page.keyboard.press("Enter")
    live.wait_for("mine.ipynb")
    assert live.notebook()["cells"][-1]["source"] == "# my own note"
    live.page.locator(".jp-DirListing-item", has_text=name).dblclick()
    live.wait_for(name)
    fresh = json.dumps(live.notebook())
    assert "New this week." in fresh and "my own note" not in fresh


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
