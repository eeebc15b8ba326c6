"""The structure test of one grade's strength: by site-cured cubes, or else by cores."""

from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext as _, gettext_lazy, ngettext

from inspections.errors import Problem
from inspections.figures import plain
from inspections.judging import doubts
from inspections.judging.checks import ADVISORY, DOMINANT, Doubt, Kind, check
from inspections.judging.consistency import not_below
from inspections.judging.lot import LotData
from inspections.judging.shapes import applies, sample_each_group
from inspections.judging.wording import abridged
from inspections.kinds.concrete.concrete import sets_of_three
from inspections.kinds.concrete.concrete.models import RESULTS
from inspections.models import SubsectionType
from inspections.models.entries import has_any, place_of
from inspections.standards import believable, gbt50107_2010
from inspections.standards.citation import Bound
from inspections.standards.gbt8170 import round_to
from inspections.standards.gbt50010_2024 import grade_strength_mpa
from inspections.standards.structure import structure_tests as clauses
from inspections.standards.structure.concreting import parts_of

from .maturity import Strength, awaited, by_cubes, charts, maturity, usable_sets
from .models import Core, SiteCuredSet, StructureStrengthFacts, Temperature

_TENTH = Decimal("0.1")


@check(
    "sampling",
    DOMINANT,
    gettext_lazy("Sets taken"),
    clauses.SETS,
    limits=[clauses.LEAST_SETS, clauses.FLOORS_FOR_A_SET, clauses.VOLUME_FOR_A_SET],
)
def sampling(sheet: Strength) -> None:
    if not by_cubes(sheet):
        return
    sets, least = usable_sets(sheet), sheet.least(clauses.LEAST_SETS)
    if given := sheet.need(sheet.facts, "floors", "volume_m3"):
        parts = sheet.limit(clauses.FLOORS_FOR_A_SET), sheet.limit(clauses.VOLUME_FOR_A_SET)
        terms = [
            f"{plain(whole)} ÷ {plain(part)}" for whole, part in zip(given, parts, strict=True)
        ]
        needed = max(least, *map(parts_of, given, parts))
        sheet.working.append(f"max({least}, {', '.join(terms)}) → {needed}")
        sample_each_group(sheet, {_("Sets taken"): needed}, {_("Sets taken"): len(sets)})
        sheet.want(SiteCuredSet.table, needed)
        title, limits = _("Sets taken"), sheet.limits.values()
        sheet.ask(Decimal(needed), "", *limits, title=title, bound=Bound.AT_LEAST)
        plan = ngettext("{count} set of cubes", "{count} sets of cubes", needed)
        sheet.plan = plan.format(count=needed)
        if len(sets) >= needed:
            sheet.named_point().compare(_("Sets taken"), len(sets), low=needed)


@check("advised_sets", ADVISORY, gettext_lazy("Advised sets"), limits=[clauses.ADVISED_SETS])
def advised_sets(sheet: Strength) -> None:
    if by_cubes(sheet) and (sets := usable_sets(sheet)):
        sheet.required, least = 1, sheet.limit(clauses.ADVISED_SETS)
        sheet.named_point().compare(_("Sets taken"), len(sets), low=least)


def _doubt_the_sets(sheet: Strength) -> None:
    for cubes in sheet.lot.rows(SiteCuredSet):
        sets_of_three.doubt_its_unit(sheet, cubes)
        sets_of_three.note_if_void(sheet, cubes)


@check(
    "strength",
    DOMINANT,
    gettext_lazy("Concrete strength"),
    clauses.CONVERSION,
    gbt50107_2010.STATISTICAL,
    gbt50107_2010.NON_STATISTICAL,
    limits=[clauses.DIVISOR, sets_of_three.LIMITS],
    sample=gettext_lazy("Every set"),
    doubts=[
        doubts.in_range("size_factor", believable.SIZE_FACTOR, SiteCuredSet),
        Doubt(_doubt_the_sets, believable.ABOVE_GRADE),
    ],
)
def strength(sheet: Strength) -> None:
    if not by_cubes(sheet):
        return
    grade, sets, tested = grade_strength_mpa(sheet.facts.concrete_grade), usable_sets(sheet), []
    divisor = max(sheet.factor(clauses.DIVISOR), _TENTH)  # a project's limit may be 0
    sheet.required = len(sets) or None
    sheet.cite(clauses.CONVERSION)
    converted_by = _("A set counts as its strength ÷ {divisor}")
    sheet.demands.append(converted_by.format(divisor=plain(divisor)))
    for cubes in sets:
        if not has_any(cubes, *RESULTS):
            sheet.gaps.append(awaited(sheet, cubes))
            continue
        point = sheet.point(cubes)
        if (found := sets_of_three.set_strength_mpa(sheet, point, cubes)) is not None:
            label = f"{plain(found, 1)} ÷ {plain(divisor)} →"
            tested.append((point, label, round_to(found / divisor, _TENTH)))
    floor = sets_of_three.least_of_a_set(sheet, len(tested), len(sets), grade)
    for point, label, converted in tested:
        point.compare(label, converted, "MPa", low=floor)
    if tested and len(tested) == len(sets):
        sets_of_three.judge_mean(sheet, [converted for *_rest, converted in tested], grade)


def _doubt_the_cores(sheet: Strength) -> None:
    grade = grade_strength_mpa(sheet.facts.concrete_grade)
    for core in sheet.lot.rows(Core):
        doubts.believe(sheet, core, "strength_mpa", believable.ABOVE_GRADE, plus=grade)


@check(
    "cores",
    DOMINANT,
    gettext_lazy("Strength of the cores"),
    limits=[clauses.CORE_MEAN, clauses.CORE_LOWEST, clauses.LEAST_CORES],
    doubts=[
        doubts.results_in(Core, "strength_mpa"),
        Doubt(_doubt_the_cores, believable.ABOVE_GRADE),
    ],
)
def cores(sheet: Strength) -> None:
    if not applies(sheet, sheet.facts.method == "cores", _("The cubes decide.")):
        return
    grade = grade_strength_mpa(sheet.facts.concrete_grade)
    sheet.required = sheet.least(clauses.LEAST_CORES)
    mean, rows = sheet.times(clauses.CORE_MEAN, grade, "MPa"), sheet.rows(Core)
    sheet.want(Core.table, sheet.required)
    lowest = sheet.times(clauses.CORE_LOWEST, grade, "MPa")
    for core in rows:
        sheet.point(core).measure(core, "strength_mpa", low=lowest)
    if found := tuple(core.strength_mpa for core in rows if core.strength_mpa):
        label = _("Mean strength") + f" {plain(sum(found))} ÷ {len(found)} ="
        sheet.together.compare(label, clauses.mean(found), "MPa", low=mean)
    if sets := [cubes.ref for cubes in sheet.lot.rows(SiteCuredSet)]:
        note = _("The cores decide in the place of these sets of cubes: {sets}.")
        sheet.notes.append(note.format(sets=abridged(sets)))


def _impossibilities(lot: LotData[StructureStrengthFacts]) -> Iterator[Problem]:
    for cubes in lot.rows(SiteCuredSet):
        yield from not_below(cubes, "tested_on", cubes, "cast_on")
    days = set()
    for row in lot.rows(Temperature):
        if row.day in days:
            yield Problem(place_of(row, "day"), _("{value} appears twice.").format(value=row.day))
        days.add(row.day)


def _capacity(lot: LotData[StructureStrengthFacts]) -> str:
    volume = lot.facts.volume_m3
    return lot.facts.concrete_grade + (f" · {plain(volume)} m³" if volume else "")


STRUCTURE_STRENGTH = Kind(
    key="structure_strength",
    title=gettext_lazy("Structure test: concrete strength"),
    subsection_type=SubsectionType.STRUCTURE_TESTS,
    code="01",
    facts=StructureStrengthFacts,
    tables=[SiteCuredSet, Temperature, Core],
    checks=[maturity, sampling, strength, cores, advised_sets],
    capacity=_capacity,
    impossibilities=_impossibilities,
    charts=charts,
    stands_for="structure_strength",
    own_documents=["test_reports"],
)
