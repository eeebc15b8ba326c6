"""Cover, tolerances and steel ratios, which are judged alike for bars and for fabric."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _, gettext_lazy

from inspections.errors import Problem
from inspections.figures import plain, rounded
from inspections.judging import doubts
from inspections.judging.checks import DOMINANT, GENERAL, Check, Doubt, MemberLine, check
from inspections.judging.lot import LotData
from inspections.judging.points import Point
from inspections.judging.shapes import cap_deviation, is_entered, observation, within_cap
from inspections.judging.worksheet import Worksheet
from inspections.kinds.common import members
from inspections.standards import believable
from inspections.standards.bars import placing as clauses
from inspections.standards.bars.lengths import concrete_tensile_mpa
from inspections.standards.citation import Clause, Limit
from inspections.standards.gbt50010_2024 import grade_strength_mpa

from .models import Cover, Deviation, Length, MemberType, SteelArea

Placing = Worksheet[Any]
_OF_EACH_TYPE = gettext_lazy("Of the members of each type")
COVER_LIMITS = [
    clauses.LEAST_COVER,
    clauses.WEAK_CONCRETE_COVER,
    clauses.LONG_LIFE_COVER,
    clauses.MAIN_BAR_COVER,
    clauses.FOUNDATION_COVER,
]

as_designed: Check[Any] = observation(
    "as_designed",
    DOMINANT,
    gettext_lazy("Kind, size and number"),
    clauses.AS_DESIGNED,
    rule=gettext_lazy("All as designed"),
)


def grade_mpa(sheet: Placing) -> Decimal:
    return grade_strength_mpa(sheet.facts.concrete_grade)


def seismic_factor(sheet: Placing, factors: Mapping[str, Limit]) -> Decimal | None:
    grade = sheet.facts.seismic_grade
    note = _("No seismic grade is entered, so the lengths are those of non-seismic works.")
    if not grade and note not in sheet.notes:
        sheet.notes.append(note)
    return sheet.factor(factors[grade]) if grade in factors else None


def judge_length(
    sheet: Placing,
    point: Point,
    row: Length,
    required: Decimal,
    shortfall: Decimal = Decimal(0),
    floors: Sequence[Limit] = (),
) -> None:
    """`floors` are the limits that went into `required`."""
    title = row.columns()["type"].show(getattr(row, "type", "")) or row.title
    sheet.ask(required, "mm", *floors, title=title)
    point.extra["required_mm"] = rounded(required, 3)
    if shortfall:
        terms = f"{rounded(required, 3)} − {plain(shortfall)}"
        point.working.append(f"{terms} = {rounded(required - shortfall, 3)} mm")
    point.measure(row, "measured_mm", low=required - shortfall)


def judge_design_cover(
    sheet: Placing, further: Callable[[Cover], list[Limit]] = lambda _row: []
) -> None:
    facts, rows = sheet.facts, sheet.rows(Cover, "design_mm", "measured_mm")
    sheet.required = len(rows) or None
    for row in rows if sheet.need(facts, "environment") else ():
        point = sheet.point(row)
        if point.need(row, "member"):
            point.measure(row, "design_mm", low=least_cover_mm(sheet, point, row, *further(row)))


def least_cover_mm(sheet: Placing, point: Point, row: Cover, *further: Limit) -> Decimal:
    """To the outermost bar, once the member and the environment are known."""
    tabled = clauses.LEAST_COVER[row.member in clauses.LINEAR_MEMBERS, sheet.facts.environment]
    terms = plain(least := sheet.limit(tabled))
    if grade_mpa(sheet) <= clauses.WEAK_CONCRETE_MPA:
        more = sheet.factor(clauses.WEAK_CONCRETE_COVER)
        least, terms = least + more, f"({terms} + {plain(more)})"
    if sheet.facts.design_life_years == 100:
        factor = sheet.factor(clauses.LONG_LIFE_COVER)
        least, terms = least * factor, f"{terms} × {plain(factor)}"
    floors = {terms: least}
    if given := point.need(row, "diameter_mm"):
        to_bar, stirrup = sheet.limit(clauses.MAIN_BAR_COVER) * given[0], row.stirrup_mm or 0
        floors[f"{plain(to_bar)} − {plain(stirrup)}" if stirrup else plain(to_bar)] = (
            to_bar - stirrup
        )
    others = [clauses.FOUNDATION_COVER] if row.member == "foundation" else []
    floors |= {plain(size): size for size in map(sheet.limit, [*others, *further])}
    point.working.append(f"max({', '.join(floors)}) = {plain(max(floors.values()))} mm")
    used = tabled, clauses.MAIN_BAR_COVER, *others, *further
    return sheet.ask(max(floors.values()), "mm", *used, title=_("Cover to the outermost bar"))


def cover_check(*cited: Clause) -> Check[Any]:
    limits = [clauses.COVER_TOLERANCE, clauses.COVER_PASS_RATE, clauses.CAP, clauses.MEMBER_SAMPLE]

    @check(
        "cover",
        GENERAL,
        gettext_lazy("Cover as placed"),
        *cited,
        clauses.TOLERANCES,
        limits=limits,
        sample=_OF_EACH_TYPE,
    )
    def run(sheet: Placing) -> None:
        inspected = []
        for row in sheet.rows(Cover, "measured_mm"):
            point = sheet.point(row)
            if given := point.need(row, "measured_mm", "design_mm", "member"):
                measured, design, member = given
                label = f"{plain(measured)} − {plain(design)} ="
                tolerance = clauses.COVER_TOLERANCE[member]
                within_cap(sheet, point, label, measured - design, tolerance, clauses.CAP)
            if point.need(row, "member_ref") and point.is_complete:
                inspected.append((row.member, row.member_ref))
        sheet.pass_rate_pct = sheet.limit(clauses.COVER_PASS_RATE)
        members.sample_members(sheet, MemberType, clauses.MEMBER_SAMPLE, inspected)

    return run


def deviation_check(
    model: type[Deviation],
    item: str,
    *cited: Clause,
    always: bool = False,
    needed_in: Collection[str] = (),
) -> Check[Any]:
    """Unless `always`, it applies to the types of member `needed_in`, and where measured."""
    limit = clauses.DEVIATIONS[item]
    limits = [limit, clauses.GENERAL_PASS_RATE, clauses.CAP, clauses.MEMBER_SAMPLE]

    @check(
        item,
        GENERAL,
        gettext_lazy(limit.title),
        *cited,
        clauses.TOLERANCES,
        limits=limits,
        sample=_OF_EACH_TYPE,
    )
    def run(sheet: Placing) -> None:
        rows = [row for row in sheet.rows(model) if row.item == item]
        types = {row.ref for row in sheet.lot.rows(MemberType)}
        only = {row.member for row in rows} | (
            types.intersection(needed_in) if types else set(needed_in)
        )
        if not is_entered(sheet, only or always):
            return
        inspected = []
        sheet.limit(limit)
        for row in rows:
            if row.deviation_mm is None:
                continue
            point = sheet.point(row)
            if item == clauses.LEVEL:
                most = sheet.limit(limit)
                point.compare(_("Deviation"), row.deviation_mm, "mm", low=0, high=most)
                cap_deviation(sheet, point, row.deviation_mm, most, clauses.CAP)
            else:
                within_cap(sheet, point, _("Deviation"), row.deviation_mm, limit, clauses.CAP)
            if given := point.need(row, "member", "member_ref"):
                inspected.append(given)
        sheet.pass_rate_pct = sheet.limit(clauses.GENERAL_PASS_RATE)
        members.sample_members(
            sheet, MemberType, clauses.MEMBER_SAMPLE, inspected, None if always else only
        )

    return run


def member_lines(
    model: type[Deviation], needed_in: Mapping[str, Collection[str] | None]
) -> list[MemberLine]:
    """`needed_in` has the types of member that each item is needed in; None for all."""
    names, needs = ("member_ref", "member"), ("design_mm", "diameter_mm")
    lines = [MemberLine(Cover.title, "cover", Cover, "measured_mm", *names, needs=needs)]
    for item, title in model.columns()["item"].options().items():
        types = needed_in.get(item, ())
        lines.append(
            MemberLine(title, item, model, "deviation_mm", *names, {"item": item}, needed_in=types)
        )
    return lines


def cracking_ratio_pct(sheet: Placing, point: Point, limit: Limit, design_mpa: int) -> Decimal:
    multiple, tensile = sheet.limit(limit), concrete_tensile_mpa(grade_mpa(sheet))
    ratio = sheet.ask(multiple * tensile / design_mpa, "%", limit)
    point.working.append(f"{plain(multiple)} × {tensile} ÷ {design_mpa} = {rounded(ratio, 4)}%")
    return ratio


def section_doubts(model: type[SteelArea]) -> list[Doubt]:
    def too_much_steel(sheet: Placing) -> None:
        for row in sheet.lot.rows(model):
            if row.width_mm and row.depth_mm:
                one_pct = row.width_mm * row.depth_mm / 100
                doubts.believe(sheet, row, "area_mm2", believable.STEEL_RATIO, times=one_pct)

    return [
        Doubt(too_much_steel, believable.STEEL_RATIO),
        doubts.in_range("width_mm", believable.SECTION_WIDTH, model),
        doubts.in_range("depth_mm", believable.SECTION_DEPTH, model),
    ]


def judge_ratio(point: Point, row: SteelArea, least_pct: Decimal) -> None:
    if given := point.need(row, "area_mm2", "width_mm", "depth_mm"):
        label = "{} ÷ ({} × {}) =".format(*map(plain, given))
        point.compare(label, 100 * given[0] / (given[1] * given[2]), "%", low=least_pct)


def impossibilities(lot: LotData[Any]) -> Iterator[Problem]:
    for model in (Cover, Deviation):
        yield from members.no_more_members_than_counted(lot, model, "member", "member_ref")
