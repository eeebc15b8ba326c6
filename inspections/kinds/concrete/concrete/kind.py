"""The strength, sampling and durability of one grade of concrete."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import timedelta
from decimal import Decimal
from functools import partial

from django.utils.translation import gettext as _, gettext_lazy, ngettext

from inspections.errors import Problem
from inspections.figures import plain
from inspections.judging import doubts
from inspections.judging.checks import ADVISORY, DOMINANT, Doubt, Kind, check
from inspections.judging.consistency import not_below
from inspections.judging.lot import LotData
from inspections.judging.points import Gap, Point
from inspections.judging.shapes import applies, sample_each_group
from inspections.judging.wording import joined, labelled, state_criterion
from inspections.judging.worksheet import Worksheet
from inspections.kinds.common import cube_sets
from inspections.models import SubsectionType
from inspections.standards import believable, durability as mix, gbt50107_2010 as clauses
from inspections.standards.citation import Bound, Limit
from inspections.standards.gbt50010_2024 import LEAST_GRADE, grade_strength_mpa
from inspections.standards.structure.concreting import parts_of

from . import sets_of_three
from .models import RESULTS, ConcreteCubeSet, ConcreteFacts, Pour

Concrete = Worksheet[ConcreteFacts]


def _is_early(sheet: Concrete, cubes: ConcreteCubeSet) -> bool:
    return cube_sets.was_tested_early(cubes, RESULTS, sheet.facts.design_age_days)


def _usable_sets(sheet: Concrete) -> list[ConcreteCubeSet]:
    """Those that count, or still can. Cubes crushed early cannot be tested again."""
    return [
        s
        for s in sheet.rows(ConcreteCubeSet)
        if not sets_of_three.is_void(s) and not _is_early(sheet, s)
    ]


def _doubt_the_sets(sheet: Concrete) -> None:
    grade, design_age = grade_strength_mpa(sheet.facts.concrete_grade), sheet.facts.design_age_days
    sets = sheet.lot.rows(ConcreteCubeSet)
    for cubes in sets:
        sets_of_three.doubt_its_unit(sheet, cubes)
        strengths = sets_of_three.strengths_mpa(cubes)
        if middle := sorted(strengths)[1] if strengths else cubes.set_mpa:
            cube_sets.doubt_a_weak_early_set(sheet, cubes, design_age, middle, grade)
    if days := [cubes.cast_on for cubes in sets if cubes.cast_on]:
        doubts.inspected_after(sheet, max(days))


def _doubt_sets_of_another_day(sheet: Concrete) -> None:
    """A pour may run past midnight."""
    poured = {pour.ref: pour.cast_on for pour in sheet.lot.rows(Pour)}
    for cubes in sheet.lot.rows(ConcreteCubeSet):
        if (day := poured.get(cubes.pour)) and (cubes.cast_on or day) > day + timedelta(days=1):
            message = _(
                "The cubes were made on {made}, but their pour was on {day}. "
                "Correct a date, or choose their pour."
            )
            sheet.doubt(message.format(made=cubes.cast_on, day=day), cubes, "cast_on")


def _note_sets_left_out(sheet: Concrete, usable: Sequence[ConcreteCubeSet]) -> None:
    covered = {cubes.pour for cubes in usable}
    for cubes in sheet.rows(ConcreteCubeSet):
        if _is_early(sheet, cubes):
            note = _("Set {ref} was tested early, at {age} days, and does not count.")
            sheet.notes.append(note.format(ref=cubes.ref, age=cube_sets.age_days(cubes)))
            if cubes.pour not in covered:
                sheet.gaps.append(cube_sets.still_due(cubes, RESULTS, sheet.facts.design_age_days))
        else:
            sets_of_three.note_if_void(sheet, cubes)


def _judge_so_far(sheet: Concrete, strengths: Sequence[Decimal], grade: Decimal) -> None:
    """No verdict on the mean yet, but a warning while the mix can still be changed."""
    message = _("More pours will join. When none will, say so, and the sets are judged together.")
    sheet.gaps.append(Gap(message, sheet.facts, ["is_running"]))
    if not strengths:
        return
    trial = Worksheet(sheet.lot, sheet.check_id)
    sets_of_three.judge_mean(trial, strengths, grade)
    floor = sets_of_three.least_of_a_set(trial, len(strengths), len(strengths), grade)
    trial.together.compare(_("Weakest set"), min(strengths), "MPa", low=floor)
    so_far = joined(map(state_criterion, trial.together.criteria))
    if trial.together.is_bad:
        note = _("If closed now, it would fail: {working}. Look at the mix before the next pour.")
        sheet.warnings.append(note.format(working=so_far))
    else:
        sheet.working.append(_("If closed now, it would pass: {working}.").format(working=so_far))


@check(
    "strength",
    DOMINANT,
    gettext_lazy("Concrete strength"),
    clauses.SETS,
    clauses.STATISTICAL,
    clauses.NON_STATISTICAL,
    limits=sets_of_three.LIMITS,
    sample=gettext_lazy("Every set"),
    doubts=[
        doubts.in_range("size_factor", believable.SIZE_FACTOR, ConcreteCubeSet),
        doubts.in_range("design_age_days", believable.DESIGN_AGE),
        Doubt(_doubt_the_sets, believable.ABOVE_GRADE),
    ],
)
def strength(sheet: Concrete) -> None:
    grade, design_age = grade_strength_mpa(sheet.facts.concrete_grade), sheet.facts.design_age_days
    sets = _usable_sets(sheet)
    _note_sets_left_out(sheet, sets)
    sheet.required, tested = len(sets) or None, []
    for cubes in sets:
        if cube_sets.awaits_its_day(cubes, RESULTS, design_age):
            sheet.gaps.append(cube_sets.still_due(cubes, RESULTS, design_age))
            continue
        point = sheet.point(cubes)
        if (found := sets_of_three.set_strength_mpa(sheet, point, cubes)) is not None:
            tested.append((point, cubes, found))
    most_sets = len(sets) + (max(clauses.RULES) if sheet.facts.is_running else 0)
    floor = sets_of_three.least_of_a_set(sheet, len(tested), most_sets, grade)
    for point, cubes, found in tested:
        label = _("Strength at {age} days").format(age=cube_sets.age_days(cubes))
        point.compare(label, found, "MPa", low=floor)
    strengths = [found for _point, _cubes, found in tested]
    if sheet.facts.is_running:
        _judge_so_far(sheet, strengths, grade)
    elif tested and len(tested) == len(sets):
        sets_of_three.judge_mean(sheet, strengths, grade)
    # No reason for lateness would mend a weak mean, so none is asked for.
    if not sheet.together.is_bad:
        for point, cubes, _found in tested:
            cube_sets.allow_for_lateness(sheet, point, cubes, design_age)


@check(
    "sampling",
    DOMINANT,
    gettext_lazy("Sets taken"),
    limits=[mix.VOLUME_FOR_A_SET, mix.LARGE_POUR_VOLUME_FOR_A_SET],
    sample=gettext_lazy("Every pour"),
    doubts=[Doubt(_doubt_sets_of_another_day)],
)
def sampling(sheet: Concrete) -> None:
    pours, needed = sheet.rows(Pour), {}
    have = Counter(cubes.pour for cubes in _usable_sets(sheet) if sheet.need(cubes, "pour"))
    if not pours:
        sheet.lack(_("No pour is recorded."), Pour)
    for pour in pours:
        if given := sheet.need(pour, "volume_m3"):
            limit = mix.volume_for_a_set(given[0])
            needed[pour.ref] = sets = parts_of(given[0], volume := sheet.limit(limit))
            sheet.want(ConcreteCubeSet.table, sets, pour=pour.ref)
            if have[pour.ref] >= sets:
                label = f"{plain(given[0])} ÷ {plain(volume)} → {sets}; " + _("Sets taken")
                sheet.point(pour).compare(label, have[pour.ref], low=sets)
    sample_each_group(sheet, needed, have)
    sheet.plan = _("cubes from each pour")
    if count := sum(needed.values()):
        plan = ngettext("{count} set of cubes", "{count} sets of cubes", count)
        sheet.plan = plan.format(count=count)
        volumes = mix.VOLUME_FOR_A_SET, mix.LARGE_POUR_VOLUME_FOR_A_SET
        sheet.ask(Decimal(count), "", *volumes, title=_("Sets taken"), bound=Bound.AT_LEAST)
        sheet.tally = labelled(_("Sets taken"), have.total())


def _tabled_grade(sheet: Concrete, environment: str) -> Decimal:
    grades = mix.GRADE | (mix.AIR_ENTRAINED_GRADE if sheet.facts.air_entrained else {})
    return sheet.limit(grades[environment])


def _grade_for_use(sheet: Concrete, point: Point, grade: Decimal) -> Limit:
    facts = sheet.facts
    if not facts.prestressed:
        return mix.GRADE_FOR_USE[facts.use]
    if grade >= sheet.value_of(mix.PRESTRESSED_GRADE) and not facts.floor_slab:
        return mix.PRESTRESSED_GRADE
    # A grade that only a slab may have cannot pass until the member is known.
    is_other = point.need(facts, "floor_slab") == (False,)
    return mix.PRESTRESSED_GRADE if is_other else mix.PRESTRESSED_SLAB_GRADE


@check(
    "durability",
    DOMINANT,
    gettext_lazy("Durability"),
    mix.TABLE,
    LEAST_GRADE,
    limits=[
        (mix.GRADE_FOR_USE, mix.PRESTRESSED_GRADE, mix.PRESTRESSED_SLAB_GRADE),
        (mix.REPEATED_LOADS_GRADE, mix.GRADE, mix.AIR_ENTRAINED_GRADE, mix.WATER_BINDER),
        (mix.AIR_ENTRAINED_WATER_BINDER, mix.CHLORIDE, mix.PRESTRESSED_CHLORIDE, mix.ALKALI),
    ],
    doubts=[
        doubts.results_in(
            None,
            "prestressed",
            "repeated_loads",
            "water_binder_ratio",
            "chloride_pct",
            "alkali_kg_m3",
        ),
        doubts.in_range("water_binder_ratio", believable.WATER_RATIO),
    ],
)
def durability(sheet: Concrete) -> None:
    facts = sheet.facts
    if not applies(sheet, facts.use != "blinding", _("Blinding is exempt.")):
        return
    sheet.required, point = 1, sheet.named_point()
    # Until the class is known, the mildest binds: what breaks it breaks them all.
    environment = facts.environment if point.need(facts, "environment") else "1"
    # Note 3 frees plain concrete from the table's grades and water/binder ratios.
    tabled = facts.use != "plain" or facts.prestressed
    grade = grade_strength_mpa(facts.concrete_grade)
    floors = [sheet.limit(_grade_for_use(sheet, point, grade))]
    floors += [sheet.limit(mix.REPEATED_LOADS_GRADE)] if facts.repeated_loads else []
    floors += [_tabled_grade(sheet, environment)] if tabled else []
    least = sheet.ask(max(floors), "MPa", *sheet.limits.values())
    point.compare(
        " ".join([_("Concrete grade"), facts.concrete_grade, "="]), grade, "MPa", low=least
    )
    if tabled:
        ratios = mix.WATER_BINDER | (mix.AIR_ENTRAINED_WATER_BINDER if facts.air_entrained else {})
        point.measure(facts, "water_binder_ratio", high=sheet.limit(ratios[environment]))
    chloride = mix.PRESTRESSED_CHLORIDE if facts.prestressed else mix.CHLORIDE[environment]
    point.measure(facts, "chloride_pct", high=sheet.limit(chloride))
    if environment != "1" and not facts.inert_aggregate:
        point.measure(facts, "alkali_kg_m3", high=sheet.limit(mix.ALKALI))


@check(
    "prestressed_grade",
    ADVISORY,
    gettext_lazy("Grade of prestressed concrete"),
    limits=[mix.PRESTRESSED_MARGIN, mix.GRADE, mix.AIR_ENTRAINED_GRADE],
)
def prestressed_grade(sheet: Concrete) -> None:
    facts = sheet.facts
    prestressed = facts.prestressed and facts.use != "blinding"
    covered = applies(sheet, prestressed, _("Only for prestressed concrete."))
    if covered and sheet.need(facts, "environment"):
        tabled = _tabled_grade(sheet, facts.environment)
        margin = sheet.limit(mix.PRESTRESSED_MARGIN)
        sheet.required, least = 1, tabled + margin
        sheet.working.append(f"{plain(tabled)} + {plain(margin)} = {plain(least)} MPa")
        grade = grade_strength_mpa(facts.concrete_grade)
        sheet.named_point().compare(f"{facts.concrete_grade} =", grade, "MPa", low=least)


def _capacity(lot: LotData[ConcreteFacts]) -> str:
    volume = sum(pour.volume_m3 or 0 for pour in lot.rows(Pour))
    return f"{plain(volume)} m³" if volume else "—"


def _impossibilities(lot: LotData[ConcreteFacts]) -> Iterator[Problem]:
    pours = {pour.ref: pour for pour in lot.rows(Pour)}
    for cubes in lot.rows(ConcreteCubeSet):
        yield from not_below(cubes, "tested_on", cubes, "cast_on")
        if cubes.pour in pours:
            yield from not_below(cubes, "cast_on", pours[cubes.pour], "cast_on")


CONCRETE = Kind(
    key="concrete",
    design_checks=["durability"],
    title=gettext_lazy("Concrete strength"),
    subsection_type=SubsectionType.CONCRETE,
    code="01",
    facts=ConcreteFacts,
    tables=[Pour, ConcreteCubeSet],
    checks=[strength, sampling, durability, prestressed_grade],
    capacity=_capacity,
    impossibilities=_impossibilities,
    trend=partial(cube_sets.trend, strength.id),
    charts=cube_sets.charts,
    sample_table=Pour,
    own_documents=["cube_reports"],
)
