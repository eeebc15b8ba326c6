"""GB/T 50107: the strength of a set of three cubes, and of a grade's sets together."""

import statistics
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from inspections.figures import plain, rounded
from inspections.judging import doubts
from inspections.judging.points import Point
from inspections.judging.wording import labelled, listed
from inspections.judging.worksheet import Worksheet
from inspections.kinds.common import cube_sets
from inspections.models.entries import has_any
from inspections.standards import believable, gbt50107_2010 as clauses
from inspections.standards.citation import band
from inspections.standards.gbt8170 import round_to
from inspections.standards.gbt50010_2024 import grade_strength_mpa

from .models import CONVERTED, CUBE_COLUMNS, ThreeCubes

Sheet = Worksheet[Any]
LIMITS = [
    (clauses.FEW_SETS_MEAN, clauses.FEW_SETS_MEAN_HIGH, clauses.RULES),
    (clauses.LEAST_DEVIATION, clauses.SIZE_FACTORS, clauses.TESTED_FACTOR_FROM),
]
_TENTH = Decimal("0.1")


def strengths_mpa(cubes: ThreeCubes) -> list[Decimal] | None:
    results = [getattr(cubes, name) for name in CUBE_COLUMNS]
    if None in results:
        return None
    in_kn = cubes.unit == "kn"
    return [round_to(r * 1000 / cubes.size_mm**2, _TENTH) if in_kn else r for r in results]


def is_void(cubes: ThreeCubes) -> bool:
    strengths = strengths_mpa(cubes)
    return strengths is not None and clauses.outliers(strengths) == 2


def _size_factor(sheet: Sheet, point: Point, cubes: ThreeCubes) -> Decimal | None:
    if cubes.size_mm not in clauses.SIZE_FACTORS:
        return Decimal(1)
    if cubes.unit == CONVERTED:
        note = _("Set {ref}: its results already include the size factor.")
        sheet.notes.append(note.format(ref=cubes.ref))
        return Decimal(1)
    grade, threshold = grade_strength_mpa(sheet.facts.concrete_grade), clauses.TESTED_FACTOR_FROM
    # The threshold is printed only where it, or a project's change to it, decides the factor.
    decides = grade >= min(threshold.value, sheet.value_of(threshold))
    if not decides or grade < sheet.factor(threshold):
        return sheet.factor(clauses.SIZE_FACTORS[cubes.size_mm])
    return cubes.size_factor if point.need(cubes, "size_factor") else None


def set_strength_mpa(sheet: Sheet, point: Point, cubes: ThreeCubes) -> Decimal | None:
    if not has_any(cubes, *CUBE_COLUMNS):
        is_dated = point.need(cubes, "cast_on", "tested_on")
        return cube_sets.labs_strength_mpa(sheet, point, cubes) if is_dated else None
    given = point.need(cubes, *CUBE_COLUMNS, "cast_on", "tested_on")
    strengths, factor = strengths_mpa(cubes), _size_factor(sheet, point, cubes)
    if not given or strengths is None or factor is None:
        return None
    shown = [plain(strength, 1) for strength in strengths]
    if cubes.unit == "kn":
        loads = listed(map(plain, given[:3]))
        point.working.append(f"({loads}) kN ÷ {cubes.size_mm}² mm² → ({listed(shown)}) MPa")
    total, count, terms = sum(strengths, Decimal(0)), 3, f"({' + '.join(shown)}) ÷ 3"
    if clauses.outliers(strengths):
        total, count = sorted(strengths)[1], 1
        # xgettext:no-python-format
        terms = _("Of {cubes}, one is over 15% from the median, so the median counts: {median}")
        terms = terms.format(cubes=listed(shown), median=plain(total, 1))
    cube_sets.doubt_if_incredible(point, strengths)
    strength = round_to(total * factor / count, _TENTH)
    scaled = "" if factor == 1 else f" × {plain(factor)}"
    point.working.append(f"{terms}{scaled} → {plain(strength, 1)} MPa")
    cube_sets.doubt_another_strength(sheet, cubes, strength)
    return strength


def judge_mean(sheet: Sheet, strengths: Sequence[Decimal], grade: Decimal) -> None:
    if margin := band(clauses.RULES, len(strengths)).margin:
        scatter, floor = statistics.stdev(strengths), sheet.factor(clauses.LEAST_DEVIATION)
        least = grade + sheet.limit(margin) * max(scatter, floor)
        squares = rounded(statistics.variance(strengths) * (len(strengths) - 1), 4)
        sheet.working.append(
            f"S = √(Σ(x − x̄)² ÷ (n − 1)) = √({squares} ÷ {len(strengths) - 1})"
            f" = {rounded(scatter, 4)} MPa"
        )
        spread = f"max({rounded(scatter, 4)}, {plain(floor)})"
        terms = f"{grade} + {plain(sheet.limit(margin))} × {spread}"
        sheet.ask(least, "MPa", margin, title=_("Mean strength"))
    else:
        high = grade >= clauses.HIGH_GRADE_MPA
        ratio = clauses.FEW_SETS_MEAN_HIGH if high else clauses.FEW_SETS_MEAN
        least, terms = sheet.times(ratio, grade, "MPa"), f"{plain(sheet.limit(ratio))} × {grade}"
    total = sum(strengths, Decimal(0))
    sheet.working.append(labelled(_("Least mean"), f"{terms} = {rounded(least, 3)} MPa"))
    label = _("Mean strength") + f" {plain(total)} ÷ {len(strengths)} ="
    sheet.together.compare(label, total / len(strengths), "MPa", low=least)


def least_of_a_set(sheet: Sheet, tested: int, sets: int, grade: Decimal) -> Decimal:
    """Any set still due may turn out void, so only the lowest floor within reach binds yet."""
    floors = {n: band(clauses.RULES, n).lowest for n in range(tested, sets + 1)}
    count = min(floors, key=lambda n: sheet.value_of(floors[n]))
    ratio = sheet.limit(floors[count])
    sheet.cite(clauses.SETS, floors[count].clause)
    if tested:
        terms = f"n = {count}, {plain(ratio)} × {grade} = {plain(ratio * grade)} MPa"
        title = _("Least strength of a set")
        if count > tested:
            title = _("Least strength of a set, should the lot reach that many sets")
        sheet.working.append(labelled(title, terms))
    return sheet.times(floors[count], grade, "MPa")


def doubt_its_unit(sheet: Sheet, cubes: ThreeCubes) -> None:
    grade = grade_strength_mpa(sheet.facts.concrete_grade)
    cube_sets.doubt_an_unstated_unit(sheet, cubes, CUBE_COLUMNS, believable.ABOVE_GRADE, grade)
    doubts.believe(sheet, cubes, "set_mpa", believable.ABOVE_GRADE, plus=grade)


def note_if_void(sheet: Sheet, cubes: ThreeCubes) -> None:
    if is_void(cubes):
        # xgettext:no-python-format
        note = _("Set {ref} is void: of {cubes} MPa, two are over 15% from the median.")
        shown = listed(plain(result, 1) for result in strengths_mpa(cubes) or ())
        sheet.notes.append(note.format(ref=cubes.ref, cubes=shown))
