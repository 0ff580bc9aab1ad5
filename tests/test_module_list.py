import re

from tools.module_list import HEADING, PAGE, module_list


def names_in(listing):
    return re.findall(r"^(?:- |\*\*)`(.+?)`", listing, flags=re.MULTILINE)


def test_the_maintainers_page_lists_every_module():
    _, _, listed = PAGE.read_text("utf-8").partition(HEADING)
    assert names_in(listed) == names_in(module_list()), "Run python -m tools.module_list"
