"""The placing and curing of concrete. Its strength is judged in the lot that holds its cubes."""

from collections.abc import Iterator
from datetime import timedelta
from decimal import Decimal

from django.utils.translation import gettext as _, gettext_lazy

from inspections.errors import Problem
from inspections.figures import plain
from inspections.judging import doubts
from inspections.judging.checks import DOMINANT, GENERAL, Doubt, Kind, check
from inspections.judging.consistency import not_below
from inspections.judging.lot import LotData
from inspections.judging.shapes import observation
from inspections.judging.worksheet import Worksheet
from inspections.kinds.concrete.models import capacity
from inspections.models import SubsectionType
from inspections.standards import durability as mix
from inspections.standards.citation import Bound
from inspections.standards.gbt50010_2024 import grade_strength_mpa
from inspections.standards.gbt50107_2010 import HIGH_GRADE_MPA
from inspections.standards.structure import clause, concreting as clauses

from .models import ConcretePlacingFacts

Placing = Worksheet[ConcretePlacingFacts]


@check(
    "cubes_taken",
    DOMINANT,
    gettext_lazy("Sets taken"),
    rule=gettext_lazy("Their strength is judged in the lot of concrete strength"),
    limits=[mix.VOLUME_FOR_A_SET, mix.LARGE_POUR_VOLUME_FOR_A_SET],
)
def cubes_taken(sheet: Placing) -> None:
    volume = sheet.facts.volume_m3 or 0
    each = sheet.limit(limit := mix.volume_for_a_set(volume))
    sheet.required = needed = clauses.parts_of(volume, each)
    sheet.units_taken = sheet.facts.sets_taken or 0
    sheet.working.append(f"{plain(volume)} ÷ {plain(each)} → {needed}")
    sheet.ask(Decimal(needed), "", limit, title=_("Sets taken"), bound=Bound.AT_LEAST)
    sheet.named_point().measure(sheet.facts, "sets_taken", low=needed)


@check(
    "temperature",
    GENERAL,
    gettext_lazy("Temperature at placing"),
    limits=[clauses.COLDEST, clauses.WARMEST],
)
def temperature(sheet: Placing) -> None:
    sheet.required, point = 1, sheet.named_point()
    point.measure(sheet.facts, "coldest_c", low=sheet.limit(clauses.COLDEST))
    point.measure(sheet.facts, "warmest_c", high=sheet.limit(clauses.WARMEST))


def _doubt_days_to_come(sheet: Placing) -> None:
    """The lot cannot record curing that has not happened yet."""
    if sheet.facts.cast_on:
        ended = sheet.facts.cast_on + timedelta(days=sheet.facts.curing_days or 0)
        doubts.inspected_after(sheet, ended)


@check(
    "curing_time",
    GENERAL,
    gettext_lazy("Time of curing"),
    limits=[clauses.CURING_DAYS, clauses.LONG_CURING_DAYS],
    doubts=[Doubt(_doubt_days_to_come)],
)
def curing_time(sheet: Placing) -> None:
    facts, point, sheet.required = sheet.facts, sheet.named_point(), 1
    is_strong = grade_strength_mpa(facts.concrete_grade) >= HIGH_GRADE_MPA
    is_slow = facts.retarder or facts.impermeable or facts.is_pour_strip or is_strong
    least = sheet.limit(clauses.LONG_CURING_DAYS if is_slow else clauses.CURING_DAYS)
    point.measure(facts, "curing_days", low=least)
    point.need(facts, "cast_on")


def _impossibilities(lot: LotData[ConcretePlacingFacts]) -> Iterator[Problem]:
    yield from not_below(lot.facts, "warmest_c", lot.facts, "coldest_c")


CONCRETE_PLACING = Kind(
    key="concrete_placing",
    title=gettext_lazy("Concrete placing"),
    subsection_type=SubsectionType.CONCRETE,
    code="04",
    uses=["concrete_supply", "concrete"],
    needs=["concrete"],
    facts=ConcretePlacingFacts,
    tables=[],
    checks=[
        cubes_taken,
        observation(
            "joints",
            GENERAL,
            gettext_lazy("Pour strips and joints"),
            clause("7.4.2").unconfirmed(),
            rule=gettext_lazy("Where the design has them, and prepared as planned"),
        ),
        observation(
            "curing",
            GENERAL,
            gettext_lazy("Curing"),
            clause("7.4.3").unconfirmed(),
            rule=gettext_lazy("Begun in time, and done as planned"),
        ),
        curing_time,
        temperature,
    ],
    capacity=capacity,
    impossibilities=_impossibilities,
)
