"""The cast structure, after striking and before any patching."""

from django.utils.translation import gettext_lazy as _

from inspections.kinds.common.models import SPECIAL
from inspections.kinds.reinforcement.placing.models import Deviation
from inspections.kinds.structure import models as shared
from inspections.models.entries import Facts, Row
from inspections.models.schema import fields
from inspections.models.schema.trade_words import MEMBER
from inspections.standards.structure import cast_structure as clauses
from inspections.standards.structure.tolerances import PAD, RAFT

FULL_PLUMB = "full_plumb"
DEFECTS = {
    "exposed_bar": _("Exposed bar"),
    "honeycomb": _("Honeycomb"),
    "void": _("Cavity"),
    "debris": _("Debris in the concrete"),
    "loose": _("Loose concrete"),
    "crack": _("Crack"),
    "joint": _("Faulty joint"),
    "shape": _("Broken edge or bulge"),
    "surface": _("Pitted or stained surface"),
}
EFFECTS = {
    "main_bar": _("A main bar shows"),
    "performance": _("It harms performance, use or a joint's load transfer"),
    "main_part": _("It lies in a main load-bearing part"),
    "finish": _("It spoils fair-faced work"),
    "none": _("No harm to structure, use or finish"),
}


class CastStructureFacts(Facts):
    storey_height_m = shared.storey_height()
    foundation = fields.choice(
        _("Kind of foundation"), {RAFT: _("Raft"), PAD: _("Pad footing")}, rare=True, group=SPECIAL
    )
    lift_shafts = fields.count(_("Lift shafts"), high=1_000, rare=True, group=SPECIAL)
    height_m = fields.measure(
        _("Height of the building"), "m", high=10_000, rare=True, group=SPECIAL
    )


class CastDeviation(Deviation):
    hint = shared.DEVIATIONS_HINT

    item = shared.item(
        {key: item.title for key, item in (clauses.ITEMS | clauses.SHAFTS).items()}
        | {FULL_PLUMB: clauses.FULL_PLUMB_TITLE}
    )


class SurfaceDefect(Row):
    table = "defects"
    title = _("Defects")
    hint = _(
        "Say what each one does, and SiteQA grades it. Take a photo before its repair and after."
    )
    first_ref = "Q1"

    ref = fields.ref(_("Point"))
    member_ref = fields.text(_("Member"), length=40)
    defect = fields.choice(_("Defect"), DEFECTS)
    effect = fields.choice(_("Its effect"), EFFECTS, hint=_("Choose the first that is true."))
    repaired = fields.answer(_("Repaired"))
    serious = fields.answer(_("Serious"), group=_("Graded by the parties"))

    trade_names = {"member_ref": MEMBER, "defect": "缺陷名称 缺陷类型", "repaired": "已处理"}
    main = ("defect",)
