"""The length that a bar's anchorage or lap needs."""

import math
from decimal import Decimal
from itertools import chain, pairwise

from django.utils.translation import gettext as _, gettext_lazy

from inspections.figures import plain, rounded
from inspections.judging import doubts
from inspections.judging.checks import ADVISORY, DOMINANT, THOSE_ENTERED, Doubt, check
from inspections.judging.points import Point
from inspections.judging.shapes import is_entered
from inspections.kinds.reinforcement.bars import nominal
from inspections.kinds.reinforcement.placing import shared
from inspections.standards import believable
from inspections.standards.bars import lengths as clauses
from inspections.standards.bars.placing import LAPPED_HHRB_BAR
from inspections.standards.bars.steels import STEELS, Steel
from inspections.standards.citation import Limit

from .models import BarLength

# Of a straight bar in tension.
LIMITS = [
    (clauses.RIBBED_SHAPE, clauses.PLAIN_SHAPE, clauses.THICK_BAR, clauses.SEISMIC_FACTORS),
    (clauses.LAP_FACTORS, clauses.EPOXY, clauses.SHORTEST_ANCHORAGE, clauses.SHORTEST_LAP),
]
_FLOORS = (clauses.SHORTEST_ANCHORAGE, clauses.SHORTEST_LAP, clauses.SHORTEST_COMPRESSION_LAP)


def _shown(number: Decimal) -> str:
    return plain(Decimal(rounded(number, 6)))


def _interpolated(
    sheet: shared.Placing, point: Point, limits: dict[int, Limit], at: Decimal
) -> Decimal:
    """Straight between the table's entries, and level beyond them."""
    at = min(max(at, Decimal(min(limits))), Decimal(max(limits)))
    if at in limits:
        return sheet.factor(limits[int(at)])
    low, high = next(pair for pair in pairwise(limits) if at < pair[1])
    first, last = sheet.factor(limits[low]), sheet.factor(limits[high])
    factor = first + (last - first) * (at - low) / (high - low)
    point.working.append(
        f"{plain(first)} + ({plain(last)} − {plain(first)}) × ({_shown(at)} − {low}) "
        f"÷ {high - low} = {_shown(factor)}"
    )
    return factor


def _diameters(
    sheet: shared.Placing, point: Point, steel: Steel, factors: list[Decimal | None]
) -> Decimal:
    shape = sheet.factor(clauses.PLAIN_SHAPE if steel.is_plain else clauses.RIBBED_SHAPE)
    tensile = clauses.concrete_tensile_mpa(
        min(shared.grade_mpa(sheet), Decimal(clauses.STRONGEST_FOR_BOND_MPA))
    )
    multiple = clauses.whole_diameters(shape * steel.design_mpa / tensile)
    steps = [f"{plain(shape)} × {steel.design_mpa} ÷ {tensile} → {plain(multiple)}d"]
    for factor in factors:
        if factor is not None:
            multiple = clauses.whole_diameters(multiple * factor)
            steps.append(f"× {_shown(factor)} → {plain(multiple)}d")
    point.working.append(" ".join(steps))
    return multiple


def _times(
    point: Point, length: Decimal, factors: list[Decimal], floor: Decimal | None = None
) -> Decimal:
    product = length * math.prod(factors)
    terms = " × ".join(map(_shown, (length, *factors)))
    result = product if floor is None else max(product, floor)
    terms = terms if floor is None else f"max({terms}, {plain(floor)})"
    point.working.append(f"{terms} = {rounded(result, 3)} mm")
    return result


def required_mm(sheet: shared.Placing, point: Point, row: BarLength) -> Decimal:
    """For a row that has its type, steel and diameter."""
    steel, diameter = STEELS[row.steel], row.diameter_mm or Decimal(0)
    _cite(sheet, row.steel, is_lap=row.type == "lap")
    is_lap, seismic = row.type == "lap", shared.seismic_factor(sheet, clauses.SEISMIC_FACTORS)
    if row.joint and not is_lap:
        sheet.cite(clauses.JOINTS)
        multiple = _diameters(sheet, point, steel, [seismic])
        return _times(point, multiple, [diameter, sheet.factor(clauses.JOINT)])
    if row.hooked and not is_lap and not row.compression:
        multiple = _diameters(sheet, point, steel, [seismic])
        return _times(point, multiple, [diameter, sheet.factor(clauses.HOOKED)])
    thick = sheet.factor(clauses.THICK_BAR) if diameter > clauses.THICK_BAR_MM else None
    # With the share blank, a lap is at least as long as the smallest share needs.
    share = row.lap_pct or Decimal(0)
    lap = _interpolated(sheet, point, clauses.LAP_FACTORS, share) if is_lap else None
    multiple = _diameters(sheet, point, steel, [thick, seismic, lap])
    switched = ((row.epoxy, clauses.EPOXY), (row.disturbed, clauses.DISTURBED))
    factors = [diameter, *(sheet.factor(limit) for is_on, limit in switched if is_on)]
    if not is_lap and row.cover_mm and row.cover_mm >= min(clauses.DEEP_COVER) * diameter:
        factors.append(_interpolated(sheet, point, clauses.DEEP_COVER, row.cover_mm / diameter))
    floor = sheet.limit(clauses.SHORTEST_LAP if is_lap else clauses.SHORTEST_ANCHORAGE)
    length = _times(point, multiple, factors, floor)
    if not row.compression:
        return length
    if row.hooked and not is_lap:
        note = _("A bar in compression must not end in a hook. Only a plate or a head may be used.")
        sheet.notes += [note] * (note not in sheet.notes)
    least = sheet.limit(clauses.SHORTEST_COMPRESSION_LAP) if is_lap else None
    return _times(point, length, [sheet.factor(clauses.COMPRESSION)], least)


def _cite(sheet: shared.Placing, steel: str, *, is_lap: bool) -> None:
    used = {
        clauses.ANCHORAGE: True,
        clauses.LAP: is_lap,
        clauses.SEISMIC: sheet.facts.seismic_grade in clauses.SEISMIC_FACTORS,
    }
    is_hhrb = steel in STEELS and STEELS[steel].is_hhrb
    for clause in filter(used.get, used):
        sheet.cite(*(clauses.HHRB_CLAUSES[clause] if is_hhrb else [clause]))


def _judge(sheet: shared.Placing, point: Point, row: BarLength) -> None:
    is_lap, required = row.type == "lap", None
    if point.need(row, "steel", "diameter_mm", "type"):
        required = required_mm(sheet, point, row)
    if is_lap:
        point.need(row, "lap_pct")
    if row.drawing_mm:
        drawn = plain(row.drawing_mm)
        point.working.append(_("The drawing's {length} mm governs").format(length=drawn))
        if required is not None:
            computed = point.extra["computed_mm"] = rounded(required, 3)
            note = _("{ref}: the drawing's {length} mm is shorter than the computed {computed} mm.")
            if row.drawing_mm < required:
                sheet.notes.append(note.format(ref=row.ref, length=drawn, computed=computed))
            doubts.believe(sheet, row, "drawing_mm", believable.DRAWN_LENGTH, times=required)
        required = row.drawing_mm
    if required is not None:
        shortfall = Decimal(0) if is_lap else sheet.limit(clauses.SHORTFALL)
        shared.judge_length(sheet, point, row, required, shortfall, _FLOORS)
        _judge_the_floor(sheet, point, row, required - shortfall)
    _judge_the_tail(sheet, point, row)


def _judge_the_floor(sheet: shared.Placing, point: Point, row: BarLength, asked: Decimal) -> None:
    """Neither a drawing nor the allowed shortfall takes a bar in tension below it."""
    limit = clauses.SHORTEST_LAP if row.type == "lap" else clauses.SHORTEST_ANCHORAGE
    # A joint's tail is part of its anchorage.
    length = (row.measured_mm or 0) + (row.tail_mm or 0 if row.joint and row.type != "lap" else 0)
    if (
        not row.compression
        and asked < sheet.value_of(limit)
        and not (row.joint and not row.tail_mm)
    ):
        point.compare(_("Shortest length in tension"), length, "mm", low=sheet.limit(limit))


def _judge_the_tail(sheet: shared.Placing, point: Point, row: BarLength) -> None:
    if row.joint and row.type == "lap":
        point.doubt(_("A joint has an anchorage, not a lap. Correct the type or the switch."))
    elif row.joint and row.diameter_mm:
        point.measure(row, "tail_mm", low=sheet.times(clauses.JOINT_TAIL, row.diameter_mm, "mm"))
    elif row.tail_mm is not None and not row.joint:
        message = _("A tail is judged only in a joint. Turn that switch on, or clear the tail.")
        sheet.doubt(message, row, "tail_mm")


@check(
    "lengths",
    DOMINANT,
    gettext_lazy("Anchorages and laps"),
    *clauses.HHRB_CLAUSES,
    *chain.from_iterable(clauses.HHRB_CLAUSES.values()),
    rule=gettext_lazy("The length is computed, or is the drawing's"),
    limits=[
        *(LIMITS, clauses.DISTURBED, clauses.DEEP_COVER, clauses.HOOKED, clauses.COMPRESSION),
        *(clauses.SHORTEST_COMPRESSION_LAP, clauses.SHORTFALL, clauses.JOINT, clauses.JOINT_TAIL),
    ],
    sample=THOSE_ENTERED,
    doubts=[
        nominal("diameter_mm", BarLength),
        doubts.in_range("lap_pct", believable.LAP_SHARE, BarLength),
        doubts.in_range("cover_mm", believable.COVER, BarLength),
        Doubt(limits=believable.DRAWN_LENGTH),
    ],
)
def lengths(sheet: shared.Placing) -> None:
    rows = sheet.rows(BarLength, "measured_mm")
    sheet.required = len(rows) or None
    if not rows:
        _cite(sheet, sheet.facts.steel, is_lap=True)
    for row in rows:
        _cite(sheet, row.steel or sheet.facts.steel, is_lap=row.type == "lap")
        _judge(sheet, sheet.point(row), row)


@check(
    "lapped_bars",
    ADVISORY,
    gettext_lazy("Size of lapped HHRB bars"),
    limits=[LAPPED_HHRB_BAR],
    sample=THOSE_ENTERED,
)
def lapped_bars(sheet: shared.Placing) -> None:
    laps = (row for row in sheet.rows(BarLength) if row.type == "lap" and row.steel)
    rows = [row for row in laps if STEELS[row.steel].is_hhrb]
    if is_entered(sheet, rows):
        sheet.required = len(rows)
    for row in rows:
        most = sheet.limit(LAPPED_HHRB_BAR[row.compression])
        sheet.point(row).measure(row, "diameter_mm", high=most)
