"""One section of a prestressed member, as it was drawn and as it was built."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from inspections.kinds.common.models import SPECIAL, environment, seismic_grade
from inspections.kinds.prestressing.models import METHODS, TENDON_STEELS
from inspections.models.entries import Facts
from inspections.models.schema import fields
from inspections.models.schema.columns import When
from inspections.standards.bars.steels import STEELS
from inspections.standards.dbj51t031_2014.members import SLENDERNESS
from inspections.standards.gbt50010_2024 import CONCRETE_GRADES

MEMBERS = fields.translated({key: limit.case for key, limit in SLENDERNESS.items()})
SECTIONS = {
    "span": _("In the span"),
    "support": _("Over a support"),
    "frame_end": _("At the end of a frame beam"),
}

_SIZE: dict[str, Any] = {"group": _("The section"), "high": 100_000}
_DRAWN: dict[str, Any] = {"group": _("The tendons as drawn"), "high": 100_000}
_FOUND: dict[str, Any] = {"group": _("What was found"), "high": 100_000}
_BUILT: dict[str, Any] = {"group": _("The tendons as built"), "high": 100_000, "rare": True}
_LOAD: dict[str, Any] = {"group": _("The loads"), "high": 1_000_000}
_CRACKS: dict[str, Any] = {"group": _("For the crack width"), "rare": True}
_FLANGES: dict[str, Any] = {"group": _("Flanges and compression bars"), "rare": True}
_SHAPE: dict[str, Any] = {**_FLANGES, "high": 100_000}
_UNBONDED = When("method", ("unbonded",))
_SPANS: dict[str, Any] = {"group": _("Several spans"), "rare": True}
_PLATE: dict[str, Any] = {"group": _("Under the anchorage"), "rare": True}
_AREA: dict[str, Any] = {**_PLATE, "high": 100_000_000}
_FROM_THE_FACE = _("From the face in compression.")
_DERIVED = _("Leave blank to take the drawing's, less what was found.")


class MemberFacts(Facts):
    member_ref = fields.text(_("Member"), length=40)
    concrete_grade = fields.choice(_("Concrete grade"), CONCRETE_GRADES, required=True, carry=True)
    method = fields.choice(
        _("Method"),
        {key: METHODS[key] for key in ("bonded", "unbonded")},
        required=True,
        carry=True,
    )
    member = fields.choice(_("Kind of member"), MEMBERS)
    section = fields.choice(_("Where the section is"), SECTIONS, default="span")
    environment = environment()
    seismic_grade = seismic_grade()

    width_mm = fields.measure(_("Width b"), "mm", hint=_("The web; for a slab, 1000."), **_SIZE)
    height_mm = fields.measure(_("Height h"), "mm", **_SIZE)
    span_m = fields.measure(_("Span"), "m", high=1_000, group=_SIZE["group"])
    steel = fields.choice(_("Steel of the bars"), list(STEELS), group=_SIZE["group"])
    bar_area_mm2 = fields.measure(_("Tension bars As"), "mm²", low=0, **_SIZE)
    bar_depth_mm = fields.measure(_("Depth of those bars hs"), "mm", hint=_FROM_THE_FACE, **_SIZE)

    tendon_steel = fields.choice(
        _("Tendon steel"), TENDON_STEELS, group=_DRAWN["group"], carry=True
    )
    fptk_mpa = fields.measure(_("Characteristic strength fptk"), "MPa", carry=True, **_DRAWN)
    drawn_area_mm2 = fields.measure(_("Ap as drawn"), "mm²", **_DRAWN)
    drawn_depth_mm = fields.measure(_("hp as drawn"), "mm", hint=_FROM_THE_FACE, **_DRAWN)
    drawn_prestress_mpa = fields.measure(
        _("σpe as drawn"), "MPa", hint=_("After all losses."), **_DRAWN
    )

    lost_area_mm2 = fields.measure(_("Area of the broken strands"), "mm²", low=0, **_FOUND)
    deviation_mm = fields.measure(
        _("Vertical deviation"), "mm", low=-10_000, hint=_("Upwards is positive."), **_FOUND
    )
    shortfall_mpa = fields.measure(_("Shortfall of prestress"), "MPa", low=0, **_FOUND)

    tendon_area_mm2 = fields.measure(_("Area of the tendons Ap"), "mm²", hint=_DERIVED, **_BUILT)
    tendon_depth_mm = fields.measure(_("Depth of the tendons hp"), "mm", **_BUILT)
    effective_prestress_mpa = fields.measure(_("Effective prestress σpe"), "MPa", **_BUILT)

    moment_knm = fields.measure(_("Design moment M"), "kN·m", **_LOAD)
    standard_moment_knm = fields.measure(_("Characteristic moment Mk"), "kN·m", **_LOAD)
    quasi_moment_knm = fields.measure(
        _("Quasi-permanent moment Mq"), "kN·m", when=When("environment", ("2a",)), **_LOAD
    )
    prestress_moment_knm = fields.measure(
        _("Moment of the prestress Mr"),
        "kN·m",
        low=-1_000_000,
        hint=_("As built; sagging is positive. Leave blank for a simple span or a cantilever."),
        **_LOAD,
    )
    drawn_moment_knm = fields.measure(_("Mr as drawn"), "kN·m", low=-1_000_000, **_LOAD)

    bar_diameter_mm = fields.measure(_("Diameter of the bars"), "mm", high=100, **_CRACKS)
    bar_cover_mm = fields.measure(_("Cover to the tension bars"), "mm", high=1_000, **_CRACKS)
    tendon_count = fields.count(_("Tendons in the section"), low=1, high=1_000, **_CRACKS)

    flange_width_mm = fields.measure(_("Compression flange: width"), "mm", **_SHAPE)
    flange_depth_mm = fields.measure(_("Compression flange: depth"), "mm", **_SHAPE)
    tension_flange_width_mm = fields.measure(_("Tension flange: width"), "mm", **_SHAPE)
    tension_flange_depth_mm = fields.measure(_("Tension flange: depth"), "mm", **_SHAPE)
    compression_area_mm2 = fields.measure(_("Compression bars: area"), "mm²", **_SHAPE)
    compression_depth_mm = fields.measure(_("Compression bars: from their face"), "mm", **_SHAPE)
    compression_steel = fields.choice(_("Compression bars: steel"), list(STEELS), **_FLANGES)

    spans = fields.known_count(_("Continuous spans"), high=1_000, default=1, **_SPANS)
    tendon_length_m = fields.measure(
        _("Length between anchorages l1"), "m", high=5_000, when=_UNBONDED, **_SPANS
    )
    loaded_length_m = fields.measure(
        _("Length of the loaded spans l2"), "m", high=5_000, when=_UNBONDED, **_SPANS
    )
    mean_index = fields.measure(
        _("Mean ξp of the spans and supports"), high=2, when=_UNBONDED, **_SPANS
    )

    standard_plate = fields.answer(
        _("Cast anchor plates, used within their maker's conditions"), **_PLATE
    )
    jack_force_kn = fields.measure(_("Jack force at one anchorage"), "kN", high=100_000, **_PLATE)
    concrete_strength_mpa = fields.measure(
        _("Concrete strength at stressing"), "MPa", high=1_000, **_PLATE
    )
    plate_area_mm2 = fields.measure(_("Loaded area Al"), "mm²", **_AREA)
    net_area_mm2 = fields.measure(_("The same, less the duct: Aln"), "mm²", **_AREA)
    spread_area_mm2 = fields.measure(_("Area of spread Ab"), "mm²", **_AREA)
    core_area_mm2 = fields.measure(_("Core of the spiral or mesh Acor"), "mm²", **_AREA)
    spiral_ratio_pct = fields.measure(_("Its steel by volume ρv"), "%", high=20, **_PLATE)
    spiral_steel = fields.choice(_("Its steel"), list(STEELS), **_PLATE)

    service_only = fields.switch(
        _("The tendons serve only against deflection and cracks"),
        eases=True,
        when=_UNBONDED,
        group=SPECIAL,
        rare=True,
    )
    with_walls = fields.switch(_("The frame stands with walls or a core"), group=SPECIAL, rare=True)
