"""The cautions that say where the model of a board, or of a chip on it, is doubtful."""

from collections.abc import Iterable, Sequence
from itertools import compress

import numpy as np

from ...quantities.results import caution
from ...quantities.units import Numbers
from ..laws.constants import LAMINATE_CONDUCTIVITY, SURVIVES, ZERO_CELSIUS
from .chip import Chip
from .package import Package
from .solver import Solution, Sources

_LITTLE_COPPER = 0.003  # W/K; under a fifth of an ounce
_NO_PATH = (
    "no R_jb is given, so T_junction is only that of the board under the chip. The real junction is hotter."
)
_ONLY_BY_CASE = "no R_jb is given, so the model sends all the heat through the case. The board may be hotter."
_TOP_OR_TAB = (
    "R_jc is too low for a plastic top. It may be θJC to the tab or pad, which is soldered to the board. "
    "Unless the top is metal or bare silicon, give that figure as R_jb, and θJC(top) as R_jc."
)
_FEWER_VIAS = (
    "R_ja may have been measured with more vias than these. "
    "If you copy the manufacturer's layout, leave out vias."
)
_PERFECT_CONTACT = (
    "the model assumes perfect thermal contact with the copper. Without vias it runs up to {:.0f} K hotter. "
    "Give vias (0 for none), or the data sheet's θJA as R_ja."
)


def few_of(names: Sequence[str]) -> str:
    """The first three names, and a count of the rest."""
    listed = ", ".join(names[:3])
    return f"{listed} and {len(names) - 3} more" if len(names) > 3 else listed


def about(chips: Sequence[Chip], applies: Iterable[bool], sentence: str) -> list[str]:
    """One caution, however many powered chips it concerns. `applies` has an item for each chip."""
    names = [chip.name for chip in compress(chips, applies) if chip.watts]
    return [f"{few_of(names)}: {sentence}"] if names else []


def _margins(chips: Sequence[Chip], junctions: Numbers) -> Numbers:
    """How far each junction is below its limit or, if it has none, below what a chip survives."""
    limits = [SURVIVES + ZERO_CELSIUS if chip.T_limit is None else chip.T_limit.m_as("K") for chip in chips]
    return limits - junctions


def _largest_R_down(package: Package) -> float:
    """The most that agrees with the data sheet's R_ja, to within a tenth of it."""
    return package.own_share + 0.1 * package.R_ja if package.R_ja else np.inf


def chip_cautions(
    chips: Sequence[Chip],
    depth: float,
    watts_down: Numbers,
    R_down: Numbers,
    R_up: Numbers,
    junctions: Numbers,
    T_coolant: float,
) -> list[str]:
    """Missing or doubtful inputs of the chips, under any cooler. `R_up` is infinite if no heat leaves a case."""
    packages = [chip.package for chip in chips]
    by_case = np.isfinite(R_up)
    by_board = np.array([package.has_path_down for package in packages], bool)
    may_be_to_the_tab = np.array([package.R_jc_may_be_to_the_tab for package in packages], bool)
    largest_R_down = np.array([_largest_R_down(package) for package in packages])

    # How much hotter would a chip run if it had no vias, where we assumed perfect contact?
    R_laminate = np.array(
        [package.under_body(depth, vias=0) * package.assumes_perfect_contact for package in packages]
    )
    # The divisor allows for the heat that would then move to the case.
    extra_rise = watts_down * R_laminate / (1 + R_laminate / (R_down + R_up))
    margins = _margins(chips, junctions)
    would_break_limit = (margins >= 0) & (margins < extra_rise)
    would_add_half = extra_rise > (junctions - T_coolant) / 2
    contact_matters = would_break_limit | would_add_half
    largest_extra_rise = extra_rise[contact_matters].max(initial=0)
    return [
        *about(chips, ~by_board & ~by_case, _NO_PATH),
        *about(chips, ~by_board & by_case, _ONLY_BY_CASE),
        *about(chips, by_case & may_be_to_the_tab, _TOP_OR_TAB),
        *about(chips, R_down > largest_R_down, _FEWER_VIAS),
        *about(chips, contact_matters, _PERFECT_CONTACT.format(largest_extra_rise)),
    ]


def _limit_cautions(chips: Sequence[Chip], junctions: Numbers) -> list[str]:
    margins = zip(chips, _margins(chips, junctions), strict=True)
    too_hot = [chip.name for chip, margin in margins if margin < 0 and chip.T_limit is not None]
    return [f"{few_of(too_hot)}: the junction is above its T_limit."] if too_hot else []


def _is_too_small_for_a_sheet(package: Package, thickness: float) -> bool:
    narrowest = min(package.length, package.width)
    return package.assumes_perfect_contact and narrowest <= thickness * (1 + 1e-9)


def board_cautions(
    chips: Sequence[Chip],
    sources: Sources,
    solution: Solution,
    conductance: float,
    thickness: float,
    depth: float,
) -> list[str]:
    faces, junctions, watts_down = solution.faces, solution.junctions, solution.field.powers
    length, width = faces.along.size, faces.width
    T_surface = solution.hottest.T
    hottest = max([T_surface, *junctions]) - ZERO_CELSIUS
    h_mean = faces.even_convection.sum() / faces.along.cells / faces.sides
    biot = h_mean * thickness / LAMINATE_CONDUCTIVITY
    warming_by_sinks = faces.warming_per_watt * (sources.powers - watts_down).sum()
    edges_matter = thickness * (length + width) > 0.2 * length * width
    return [
        *caution(
            hottest > SURVIVES,
            f"The hottest part would reach {{}} °C. Few boards or chips survive {SURVIVES:g} °C: "
            "read this as a failure, not as a temperature.",
            hottest,
        ),
        *_limit_cautions(chips, junctions),
        *chip_cautions(chips, depth, watts_down, sources.R_down, sources.R_up, junctions, faces.T_air),
        *about(
            chips,
            (_is_too_small_for_a_sheet(chip.package, thickness) for chip in chips),
            "no wider than the board is thick, so a thin sheet is a poor model. "
            "The solder pads and vias decide its temperature, which may be far higher.",
        ),
        *caution(
            warming_by_sinks > 1,
            "The chips' own heat sinks warm the duct's air by {} K. Parts downstream may be that much hotter.",
            warming_by_sinks,
        ),
        *caution(
            np.any(sources.powers) and conductance < _LITTLE_COPPER,
            "The board has little or no copper, so a thin sheet is a poor model: "
            "in bare laminate, a chip's heat spreads only a few times the board's thickness.",
        ),
        *caution(
            biot > 0.5,
            "The Biot number across the laminate is {}, above 0.5: a thin sheet is a poor model, "
            "and the face with the chips is hotter than shown.",
            biot,
        ),
        *caution(
            edges_matter,
            "The board is so small or thick that its edges would also lose heat. The model ignores that loss.",
        ),
        *faces.cautions(T_surface - faces.T_air),
    ]
