from jupyter_client.manager import run_kernel

SET_UP = """
import ipywidgets
from course_utils.lessons import lesson0
(ours,), theirs = lesson0.explore_cooling().controls.values(), ipywidgets.IntSlider()
print(ours.model_id, theirs.model_id)
"""


def replies(client, request):
    """The content of each message that answers a request, up to the last, which says "idle"."""
    found = []
    while not found or found[-1].get("execution_state") != "idle":
        message = client.get_iopub_msg(timeout=120)
        if message["parent_header"].get("msg_id") == request:
            found.append(message["content"])
    return found


def states(client, request):
    return [each["execution_state"] for each in replies(client, request) if "execution_state" in each]


def test_only_an_explorers_controls_leave_the_busy_light_off():
    with run_kernel(kernel_name="python3") as client:
        printed = "".join(each.get("text", "") for each in replies(client, client.execute(SET_UP)))
        for widget, expected in zip(printed.split(), (["idle"], ["busy", "idle"]), strict=True):
            message = client.session.msg("comm_msg", {"comm_id": widget, "data": {"method": "request_state"}})
            client.shell_channel.send(message)
            assert states(client, message["header"]["msg_id"]) == expected
        assert states(client, client.execute("1")) == ["busy", "idle"]
