"""A worksheet's cost for each step, on a short sheet and on a long one."""

import time

from IPython.utils.capture import capture_output

from course_utils.teaching import Worksheet


def seconds_for(steps: int, tag: str) -> float:
    """Processor time for a chain in which each step needs the last. `tag` keeps one chain's caches from the next."""
    start = time.process_time()
    sheet = Worksheet({f"T_{tag}0": "80 °C", "T_inf": "25 °C", "share": 0.01})
    with capture_output():
        for step in range(steps):
            sheet.step(f"T_{tag}{step + 1} = T_{tag}{step} - share * (T_{tag}{step} - T_inf)", "°C")
    sheet.but({"share": 0.02})[f"T_{tag}{steps}"]
    return time.process_time() - start


def best_of_three(steps: int) -> float:
    return min(seconds_for(steps, f"{tag}{steps}_") for tag in "abc")


def run() -> None:
    seconds_for(5, "w")
    short = best_of_three(30)
    long = best_of_three(300)
    print(
        f"30 steps, shown, and redone once: {short:.3f} s; 300: {long:.3f} s, {long / short:.1f} times as long"
    )
