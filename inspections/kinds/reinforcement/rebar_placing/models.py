"""The facts and tables of bars in place."""

from django.utils.translation import gettext_lazy as _

from inspections.kinds.common.models import SPECIAL, DetailRow, detail_item
from inspections.kinds.reinforcement.placing import models as placing
from inspections.models.entries import EVERY_ROW
from inspections.models.schema import fields
from inspections.models.schema.columns import When
from inspections.standards.bars import placing as bars
from inspections.standards.bars.detailing import DETAILS
from inspections.standards.bars.steels import STEELS


class RebarPlacingFacts(placing.PlacingFacts):
    project_settings = EVERY_ROW

    steel = fields.choice(_("Strongest steel in the lot"), list(STEELS), carry=True)
    seismic_frame = fields.answer(
        _("The beams or columns are part of the frame"),
        hint=_("Needed in seismic grades 1 to 3, where their steel is not an E grade."),
        when=When("seismic_grade", ("1", "2", "3")),
    )
    seismic_intensity = fields.choice(
        _("Seismic intensity"),
        ["6", "7", "8", "9"],
        hint=_("Needed only above C60."),
        carry=True,
        group=SPECIAL,
        rare=True,
    )
    transfer_members = fields.switch(_("Transfer beams or columns"), group=SPECIAL, rare=True)
    repeated_load = fields.switch(_("Repeated loads"), group=SPECIAL, rare=True)


class BarLength(placing.Length):
    leading = ("ref", "type", "steel", "diameter_mm", "lap_pct")

    type = fields.choice(_("Type"), {"anchorage": _("Anchorage"), "lap": _("Lap")}, carry=True)
    steel = fields.choice(_("Steel"), list(STEELS), carry=True)
    lap_pct = fields.measure(_("Bars lapped at one section"), "%", high=100, carry=True)
    hooked = fields.switch(_("90° or 135° hook, or end anchor"), eases=True, group=SPECIAL)
    joint = fields.switch(_("Beam bar hooked into a column"), eases=True, group=SPECIAL)
    tail_mm = fields.measure(_("Tail of that hook"), "mm", low=0, high=10_000, group=SPECIAL)
    epoxy = fields.switch(_("Epoxy-coated"), group=SPECIAL)
    disturbed = fields.switch(_("Liable to be disturbed"), group=SPECIAL)
    drawing_mm = fields.measure(_("Length on the drawing"), "mm", high=100_000, group=SPECIAL)


class BarDeviation(placing.Deviation):
    item = placing.deviation_item(*bars.DEVIATIONS)


class BarRatio(placing.SteelArea):
    leading = ("ref", "part", "steel")

    part = fields.choice(
        _("Which steel"),
        fields.translated({key: ratio.title for key, ratio in bars.LEAST_RATIOS.items()}),
        required=True,
    )
    steel = fields.choice(_("Steel"), list(STEELS), carry=True)


class BarDetail(DetailRow):
    item = detail_item(DETAILS)
