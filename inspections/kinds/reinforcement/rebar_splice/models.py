"""The facts and tables of a lot of splices."""

from typing import Any

from django.utils.translation import gettext_lazy as _, pgettext_lazy

from inspections.kinds.common.models import PulledSpecimen
from inspections.kinds.common.traits import OF_STEEL
from inspections.kinds.reinforcement.bars import ONLY_HHRB630
from inspections.models.entries import EVERY_ROW, Facts, Row
from inspections.models.schema import fields
from inspections.models.schema.columns import When
from inspections.models.schema.trade_words import SPECIMEN
from inspections.standards.bars.steels import STEELS

_MECHANICAL = When("method", ("mechanical",))
_COUPLER_STEEL: dict[str, Any] = {"when": ONLY_HHRB630, "group": _("Couplers of no. 45 steel")}


class SpliceFacts(Facts):
    project_settings = EVERY_ROW

    method = fields.choice(
        _("Kind of splice"),
        {"mechanical": _("Mechanical"), "welded": _("Welded"), "anchor_plate": _("Anchor plates")},
        required=True,
        carry=True,
    )
    steel = fields.choice(_("Steel"), list(STEELS), required=True, carry=True)
    diameter_mm = fields.measure(_("Diameter"), "mm", high=100, required=True)
    quantity = fields.known_count(_("Splices in a lot"))
    splice_grade = fields.choice(
        _("Grade of splice"), ("I", "II", "III"), when=_MECHANICAL, carry=True
    )
    threaded = fields.switch(_("Threaded couplers"), default=True, when=_MECHANICAL, carry=True)
    maker = fields.text(_("Maker or welder"), carry=True)

    coupler_yield_mpa = fields.measure(
        _("Coupler's yield strength"), "MPa", high=10_000, **_COUPLER_STEEL
    )
    coupler_tensile_mpa = fields.measure(
        _("Coupler's tensile strength"), "MPa", high=10_000, **_COUPLER_STEEL
    )
    coupler_elongation_pct = fields.measure(
        _("Coupler's elongation after fracture"), "%", low=0, high=100, **_COUPLER_STEEL
    )


class SpliceSpecimen(PulledSpecimen):
    report_category = "splice_reports"
    when = When("method", ("mechanical", "welded"))

    failure = fields.choice(
        _("Where it broke"),
        {"bar": _("In the bar, ductile"), "splice": _("At the splice, or brittle")},
    )


class CouplerMeasurement(Row):
    table = "couplers"
    title = pgettext_lazy("of bars", "Couplers")
    hint = _("For threaded couplers on HHRB630. The capacity comes from the lab's report.")
    when = ONLY_HHRB630
    first_ref = "C1"
    alike = ("outer_mm", "length_mm", "thread_mm")

    ref = fields.ref(_("Specimen"))
    outer_mm = fields.measure(_("Outer diameter"), "mm", high=1_000)
    length_mm = fields.measure(_("Length"), "mm", high=1_000)
    thread_mm = fields.measure(_("Threaded length"), "mm", high=1_000)
    capacity_kn = fields.measure(_("Capacity"), "kN", high=10_000)

    trade_names = {"ref": SPECIMEN}
    traits, is_repeated = OF_STEEL, True
