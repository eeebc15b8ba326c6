"""Sets of cubes: from which age they count, and their strengths for charts."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from inspections.figures import plain
from inspections.judging import doubts, trends
from inspections.judging.charts import Chart, Level
from inspections.judging.checks import Sheets
from inspections.judging.lot import LotData
from inspections.judging.points import Gap, Point
from inspections.judging.worksheet import Worksheet
from inspections.kinds.common.models import Cubes
from inspections.models.entries import has_any
from inspections.standards.believable import Range

# Labs do not open every day. A set tested later than this has had time to gain strength.
_DAYS_OF_GRACE = 3
# Far above C80's results. A figure beyond it is a load in kN that was entered as a strength.
_CREDIBLE_MPA = 150


def age_days(cubes: Cubes) -> int | None:
    return (cubes.tested_on - cubes.cast_on).days if cubes.tested_on and cubes.cast_on else None


def was_tested_early(cubes: Cubes, columns: Sequence[str], design_age: int) -> bool:
    age = age_days(cubes)
    return has_any(cubes, *columns) and age is not None and age < design_age


def awaits_its_day(cubes: Cubes, columns: Sequence[str], design_age: int) -> bool:
    return not has_any(cubes, *columns) or was_tested_early(cubes, columns, design_age)


def still_due(cubes: Cubes, columns: Sequence[str], design_age: int) -> Gap:
    if cubes.cast_on is None:
        return Gap(entry=cubes, columns=["cast_on"])
    due_on = cubes.cast_on + timedelta(days=design_age)
    if has_any(cubes, *columns) and not cubes.tested_on:
        return Gap(entry=cubes, columns=["tested_on"], due_on=due_on)
    if has_any(cubes, *columns):
        message = _("Tested before day {age}, so it does not count. A test is due on {day}.")
    else:
        message = _("Due to be tested on {day}.")
    return Gap(message.format(age=design_age, day=due_on), cubes, due_on=due_on)


def allow_for_lateness(sheet: Worksheet[Any], point: Point, cubes: Cubes, design_age: int) -> None:
    """A weak late result fails as it is. A good one needs its reason."""
    age = age_days(cubes) or 0
    if age <= design_age + _DAYS_OF_GRACE or point.is_bad:
        return
    if cubes.late_reason:
        note = _("Set {ref} was tested late, at {age} days: {reason}")
        sheet.notes.append(note.format(ref=cubes.ref, age=age, reason=cubes.late_reason))
    else:
        point.doubt(_("Tested at {age} days: say why it was late.").format(age=age))


def doubt_a_weak_early_set(
    sheet: Worksheet[Any], cubes: Cubes, design_age: int, strength: Decimal, least: Decimal
) -> None:
    """A day or two would not have made up the strength, so leaving it out could hide a failure."""
    age = age_days(cubes) or 0
    if design_age - _DAYS_OF_GRACE <= age < design_age and strength < least:
        message = _(
            "It reached only {strength} MPa at {age} days, too near day {day} to be left out. "
            "Check its dates. If they are right, declare that its result cannot be had."
        )
        text = message.format(strength=plain(strength, 1), age=age, day=design_age)
        sheet.doubt(text, cubes, "tested_on")


def doubt_an_unstated_unit(
    sheet: Worksheet[Any],
    cubes: Cubes,
    columns: Sequence[str],
    most: Range,
    plus: Decimal | int = 0,
) -> None:
    highest = max(getattr(cubes, name) or 0 for name in columns)
    if not cubes.unit and doubts.outside(sheet, highest, most, plus=plus):
        message = _("{value} may be a load in kN. Say whether the results are in MPa or in kN.")
        sheet.doubt(message.format(value=plain(highest)), cubes, "unit")


def labs_strength_mpa(sheet: Worksheet[Any], point: Point, cubes: Cubes) -> Decimal | None:
    """For a set whose own cubes are not recorded. SiteQA cannot check how it was worked out."""
    if cubes.set_mpa is not None:
        text = _("The lab's value for the set: {strength} MPa").format(
            strength=plain(cubes.set_mpa, 1)
        )
        point.working.append(text)
        note = _("Set {ref}: the strength is the lab's value. Its cubes' results are not recorded.")
        sheet.notes.append(note.format(ref=cubes.ref))
        doubt_if_incredible(point, [cubes.set_mpa])
    return cubes.set_mpa


def doubt_another_strength(sheet: Worksheet[Any], cubes: Cubes, computed: Decimal) -> None:
    if cubes.set_mpa is not None and abs(cubes.set_mpa - computed) > Decimal("0.1"):
        message = _("The lab's value is {theirs} MPa, but its cubes give {ours} MPa. Check both.")
        text = message.format(theirs=plain(cubes.set_mpa, 1), ours=plain(computed, 1))
        sheet.doubt(text, cubes, "set_mpa")


def doubt_if_incredible(point: Point, strengths_mpa: Sequence[Decimal]) -> None:
    if max(strengths_mpa) > _CREDIBLE_MPA:
        point.doubt(_("No cube is this strong. Check the unit and the cube size."))


def trend(check_id: str, lot: LotData[Any], sheets: Sheets) -> Iterator[trends.Mark]:
    grade = getattr(lot.facts, "concrete_grade", "")
    for point in sheets[check_id].points:
        cubes: Any = point.rows[0]
        for found in point.criteria[:1]:
            if found.value is not None and found.low is not None:
                figures = plain(found.value, 1), plain(found.low)
                yield trends.Mark(trends.CUBES, grade, str(cubes.cast_on), cubes.ref, *figures)


def charts(_lot: LotData[Any], sheets: Sheets, marks: Sequence[trends.Mark]) -> Iterator[Chart]:
    """With the least mean too. Without it, sets that fail together would look like a pass."""
    of_all = sheets["strength"].together.criteria if "strength" in sheets else ()
    means = [figures.low for each in of_all if (figures := each.figures()) and figures.low]
    for group in trends.grouped(marks).values():
        chart = trends.strength_chart(group)
        for dot, mark in zip(chart["dots"], group, strict=True):
            dot["tick"] = mark.ref
        chart["levels"] += [Level(label=_("Mean") + f" ≥ {m}", value=m) for m in means]
        yield chart
