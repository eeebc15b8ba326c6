"""The look and the sizes of the cast structure."""

from typing import Any

from django.utils.translation import gettext as _, gettext_lazy

from inspections.figures import plain, rounded
from inspections.judging import doubts
from inspections.judging.checks import DOMINANT, GENERAL, THOSE_ENTERED, Check, Kind, check
from inspections.judging.names import unit_name
from inspections.judging.shapes import is_entered, observation, sample_each_group
from inspections.judging.tolerances import Bounds, bounds_of
from inspections.judging.worksheet import Worksheet
from inspections.kinds.common import members
from inspections.kinds.reinforcement.placing.models import MemberType
from inspections.kinds.structure import tolerance_checks as tolerances
from inspections.models import Reading, SubsectionType
from inspections.standards import believable
from inspections.standards.structure import PASS_RATE, cast_structure as clauses, clause
from inspections.standards.structure.tolerances import Item

from .models import DEFECTS, FULL_PLUMB, CastDeviation, CastStructureFacts, SurfaceDefect

Cast = Worksheet[CastStructureFacts]

looked_over: Check[Any] = observation(
    "looked_over",
    DOMINANT,
    gettext_lazy("Looked over for defects"),
    clause("8.1.1"),
    rule=gettext_lazy("Every member, after striking and before any patching"),
)


def _is_serious(row: SurfaceDefect) -> bool | None:
    """None until it can be graded. The parties may grade it worse than the table, never better."""
    if row.serious or clauses.is_serious(row.defect, row.effect):
        return True
    return False if row.defect and (row.effect or row.serious is False) else None


def _defects(sheet: Cast, *, serious: bool) -> list[SurfaceDefect]:
    """No row of defects means that there is none only if somebody has looked."""
    sheet.required = 1
    if not any(row.ok and row.check_id == looked_over.id for row in sheet.lot.rows(Reading)):
        sheet.lack(_("Say that every member was looked over."), Reading)
    rows = sheet.rows(SurfaceDefect)
    for row in rows:
        if _is_serious(row) is None:
            sheet.need(row, "defect", "effect")
    found = [row for row in rows if _is_serious(row) is serious]
    if not found and not sheet.gaps:
        sheet.named_point().affirm(_("None was found"), ok=True)
    return found


@check(
    "serious_defects",
    DOMINANT,
    gettext_lazy("Serious defects"),
    clauses.GRADING,
    clauses.SERIOUS,
    rule=gettext_lazy(
        "None is allowed. Any that is found is repaired to an approved plan, and inspected again"
    ),
)
def serious_defects(sheet: Cast) -> None:
    for row in _defects(sheet, serious=True):
        point = sheet.point(row)
        point.working += filter(None, [row.member_ref, str(DEFECTS.get(row.defect, ""))])
        point.affirm(_("Free of serious defects"), ok=False)


@check(
    "ordinary_defects",
    GENERAL,
    gettext_lazy("Ordinary defects"),
    clauses.GRADING,
    clauses.ORDINARY,
    rule=gettext_lazy("Each one is repaired"),
)
def ordinary_defects(sheet: Cast) -> None:
    for row in _defects(sheet, serious=False):
        point = sheet.point(row)
        point.working += filter(None, [row.member_ref, str(DEFECTS[row.defect])])
        point.confirm(row, "repaired")


def _full_plumb_bounds(sheet: Cast) -> Bounds | None:
    if not (given := sheet.need(sheet.facts, "height_m")):
        return None
    height_mm = 1000 * given[0]
    if given[0] > clauses.VERY_TALL_M:
        cap = sheet.limit(clauses.VERY_TALL_PLUMB)
        most = min(height_mm / clauses.VERY_TALL_DIVISOR, cap)
        terms = f"min({plain(height_mm)} ÷ {clauses.VERY_TALL_DIVISOR}, {plain(cap)})"
    else:
        more = sheet.limit(clauses.FULL_PLUMB)
        most = height_mm / clauses.DIVISOR + more
        terms = f"{plain(height_mm)} ÷ {clauses.DIVISOR} + {plain(more)}"
    sheet.working.append(f"{terms} = {rounded(most, 2)} mm")
    return Bounds(-most, most)


@check(
    FULL_PLUMB,
    GENERAL,
    gettext_lazy(clauses.FULL_PLUMB_TITLE),
    clauses.TOLERANCES,
    limits=[clauses.FULL_PLUMB, clauses.VERY_TALL_PLUMB, PASS_RATE],
    sample=THOSE_ENTERED,
    doubts=[doubts.in_range("height_m", believable.BUILDING)],
)
def full_plumb(sheet: Cast) -> None:
    if is_entered(sheet, tolerances.has_rows(sheet, CastDeviation, FULL_PLUMB)):
        bounds = _full_plumb_bounds(sheet)
        for point, row in tolerances.measured_points(sheet, CastDeviation, FULL_PLUMB):
            tolerances.judge_row(sheet, point, row, bounds)


def _shaft_check(key: str, item: Item) -> Check[CastStructureFacts]:
    title, every = gettext_lazy(item.title), gettext_lazy("Every lift shaft†")

    @check(key, GENERAL, title, item.clause, limits=[item.tolerances, PASS_RATE], sample=every)
    def run(sheet: Cast) -> None:
        shafts, has_rows = sheet.facts.lift_shafts, tolerances.has_rows(sheet, CastDeviation, key)
        if not (shafts or is_entered(sheet, has_rows)):
            return
        bounds, names = bounds_of(sheet, item.tolerances[""]), set()
        for point, row in tolerances.measured_points(sheet, CastDeviation, key):
            tolerances.judge_row(sheet, point, row, bounds)
            names.add(unit_name(row.member_ref or row.ref))
        if shafts:
            label = _("Lift shafts")
            sample_each_group(sheet, {label: shafts}, {label: len(names)})

    return run


CAST_STRUCTURE = Kind(
    key="cast_structure",
    form_order=[
        "ordinary_defects",
        "axis",
        "plumb",
        "full_plumb",
        "level",
        "full_level",
        "section",
        "riser_step",
        "shaft_centre",
        "shaft_size",
        "flatness",
        "plate_centre",
        "bolt_centre",
        "pipe_centre",
        "part_centre",
    ],
    title=gettext_lazy("Look and sizes of the cast structure"),
    subsection_type=SubsectionType.CAST_STRUCTURE,
    code="01",
    facts=CastStructureFacts,
    tables=[MemberType, CastDeviation, SurfaceDefect],
    checks=[
        looked_over,
        serious_defects,
        observation(
            "harmful_deviation",
            DOMINANT,
            gettext_lazy("Harmful deviations"),
            clause("8.3.1"),
            rule=gettext_lazy("No deviation harms performance, use or the fitting of equipment"),
        ),
        ordinary_defects,
        *tolerances.tolerance_checks(CastDeviation, clauses.ITEMS, clauses.SAMPLE),
        full_plumb,
        *(_shaft_check(key, item) for key, item in clauses.SHAFTS.items()),
    ],
    capacity=members.capacity,
    impossibilities=tolerances.impossibilities,
    sample_table=MemberType,
    member_lines=tolerances.member_lines(CastDeviation, clauses.ITEMS),
)
