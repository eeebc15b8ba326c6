"""Grouting and sealing, by DBJ51/T 031-2014."""

from collections.abc import Iterator
from functools import partial

from django.utils.translation import gettext_lazy as _

from inspections.judging.checks import Kind
from inspections.judging.lot import LotData
from inspections.judging.materials import Material
from inspections.kinds.common import cube_sets
from inspections.kinds.prestressing import common
from inspections.kinds.prestressing.common import capacity
from inspections.models import Stage, SubsectionType

from . import anchorages, cubes, ducts, models


def _consumes(lot: LotData[models.GroutingFacts]) -> Iterator[Material]:
    yield common.method("tensioning", "bonded" if lot.facts.bonded else "unbonded")
    yield common.steel("", lot.facts.tendon_diameter_mm, None)


GROUTING = Kind(
    key="grouting",
    form_order=["ducts_full", "mix", "cubes", "seal_cover", "exposed_length"],
    title=_("Grouting and anchorage sealing"),
    subsection_type=SubsectionType.PRESTRESSING,
    code="04",
    uses=["tensioning", "grout_material"],
    needs=["tensioning"],
    stages=[Stage.STRESSING],
    consumes=_consumes,
    facts=models.GroutingFacts,
    tables=[models.Duct, models.CubeSet],
    checks=[
        *(ducts.mix, ducts.ducts_full, ducts.pressure, ducts.temperature, cubes.cubes),
        *(cubes.cube_age, anchorages.exposed_length, anchorages.seal_cover, anchorages.sealing),
        *(ducts.pump_gauge, ducts.usual_pressure, ducts.coupled_stages),
    ],
    capacity=capacity,
    impossibilities=cubes.impossibilities,
    trend=partial(cube_sets.trend, cubes.cubes.id),
    charts=cube_sets.charts,
)
