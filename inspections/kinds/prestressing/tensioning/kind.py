"""Stressing and release, by DBJ51/T 031-2014."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from inspections.judging.checks import Kind
from inspections.judging.lot import LotData
from inspections.judging.materials import Material
from inspections.kinds.prestressing import common
from inspections.kinds.prestressing.anchorage.kind import product
from inspections.kinds.prestressing.common import capacity
from inspections.models import Stage, SubsectionType

from . import (
    anchoring,
    card,
    charts,
    conditions,
    elongation,
    losses,
    models,
    observations,
    tendons,
    worked_tables,
)


def _consumes(lot: LotData[models.TensioningFacts]) -> Iterator[Material]:
    yield common.steel(lot.facts.tendon_steel, None, lot.facts.fptk_mpa)
    yield common.method("tendon_placing", lot.facts.method)
    if conditions.is_post_tensioned(lot.facts):  # grips hold a tendon only while it is pulled
        yield product("anchorage")


TENSIONING = Kind(
    key="tensioning",
    form_order=[
        "concrete_strength",
        "broken_strands",
        "prestress",
        "elongation",
        "gauge_readings",
        "draw_in",
    ],
    design_checks=["concrete_grade", "stage", "control_stress"],
    title=_("Prestress tensioning and release"),
    subsection_type=SubsectionType.PRESTRESSING,
    code="03",
    shows_importance=observations.is_important,
    uses=["tendon_steel", "anchorage", "tendon_placing"],
    needs=["tendon_steel"],
    stages=[Stage.STRESSING],
    consumes=_consumes,
    supplies=lambda lot: [common.method("tensioning", lot.facts.method)],
    facts=models.TensioningFacts,
    tables=[models.Jack, models.Segment, models.Tendon, models.StageSection],
    checks=[
        *(conditions.concrete_grade, conditions.concrete_strength, conditions.concrete_age),
        *(losses.stage, conditions.control_stress, conditions.stress_range, tendons.calibration),
        *(observations.procedure, elongation.elongation, tendons.broken_strands, tendons.prestress),
        *(observations.friction_test, tendons.position, anchoring.draw_in),
        *(anchoring.gauge_readings, *observations.ADVICE),
    ],
    capacity=capacity,
    impossibilities=tendons.impossibilities,
    worked_tables=worked_tables.worked_tables,
    card=card.card,
    expectations=charts.expectations,
    trend=charts.trend,
    charts=charts.charts,
)
