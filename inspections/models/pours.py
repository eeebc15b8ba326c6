"""A pour, what happened when it was cast, and the permits to stress and to strike it."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import Any, ClassVar

from django.db import models
from django.utils.translation import gettext_lazy as _, pgettext_lazy

from inspections.models.declared import Declared
from inspections.models.dossiers import Dossier, Revision, Subject
from inspections.models.projects import Project
from inspections.models.records import Lot, Signable, Subsection
from inspections.models.schema import fields
from inspections.standards.gbt50010_2024 import CONCRETE_GRADES

USES = {
    "reinforced": _("Reinforced concrete"),
    "plain": _("Plain concrete"),
    "blinding": _("Blinding"),
}
STRESSING, STRIKING = "stressing", "striking"
_WEATHER = {"fine": _("Fine"), "cloudy": _("Cloudy"), "rain": _("Rain"), "snow": _("Snow")}


class ConcretePour(Declared, Signable):
    """Some members of a location, a grade and a day. Approving it is its release."""

    record_type, subject, also_recorded = "pour", Subject.POUR, ("subsection",)

    project = models.ForeignKey(Project, models.PROTECT, related_name="pours")
    dossier = models.OneToOneField(Dossier, models.PROTECT, related_name="pour")
    subsection = models.ForeignKey(
        Subsection, models.PROTECT, related_name="pours", verbose_name=_("Subsection")
    )
    location = fields.text(
        pgettext_lazy("form", "Location"),
        length=200,
        required=True,
        hint=_("A floor or zone, and its members unless all are cast: A栋 3层 B区 梁板."),
    )
    planned_on: Any = fields.day(_("Planned for"), required=True)
    concrete_grade = fields.choice(
        _("Concrete grade"), CONCRETE_GRADES, hint=_("Blank takes the design's grade.")
    )
    use = fields.choice(_("Use"), USES, default="reinforced", rare=True)

    class Meta(Signable.Meta):
        ordering = ("planned_on", "pk")
        verbose_name = _("Concrete pour")

    @property
    def casting(self) -> "Casting | None":
        return getattr(self, "cast", None)

    def joins_frozen_record(self) -> bool:
        return not self.subsection.is_open


class Casting(Declared, models.Model):
    """The pour's record (浇筑记录). With no `release`, the concrete went in without one."""

    subject, also_recorded = Subject.CASTING, ("release", "supply", "placing", "assessment")

    pour = models.OneToOneField(ConcretePour, models.PROTECT, related_name="cast")
    cast_on: Any = fields.day(_("Cast on"), required=True)
    began_at: Any = fields.clock(_("Began at"), required=True)
    ended_at: Any = fields.clock(_("Ended at"), required=True)
    ended_on = fields.day(
        _("Ended on"), rare=True, hint=_("Only if it took more than twenty-four hours.")
    )
    volume_m3: Any = fields.measure(_("Volume"), "m³", high=100_000, required=True)
    weather = fields.choice(_("Weather"), _WEATHER, required=True)
    concrete_grade = fields.choice(_("Grade delivered"), CONCRETE_GRADES, required=True)

    release = models.ForeignKey(
        Revision, models.PROTECT, null=True, related_name="+", verbose_name=_("Release")
    )
    supply = models.OneToOneField(
        Lot, models.PROTECT, related_name="supplied", verbose_name=_("Fresh concrete")
    )
    placing = models.OneToOneField(
        Lot, models.PROTECT, related_name="placed", verbose_name=_("Concrete placing")
    )
    assessment = models.ForeignKey(
        Lot, models.PROTECT, related_name="assessed", verbose_name=_("Concrete strength")
    )

    def __str__(self) -> str:
        return self.pour.number

    @property
    def dossier_id(self) -> int:
        return self.pour.dossier_id

    @property
    def began(self) -> datetime:
        return datetime.combine(self.cast_on, self.began_at, self.pour.project.zone)

    @property
    def last_day(self) -> date:
        """A pour that ends at an earlier hour than it began ran past midnight."""
        days = self.ended_at < self.began_at
        return self.ended_on or date.fromordinal(self.cast_on.toordinal() + days)


class Permit(Declared, Signable):
    """Leave to stress a pour's tendons, or to strike its soffit."""

    record_type, subject, also_recorded = "permit", Subject.PERMIT, ("pour",)
    TITLES: ClassVar[Mapping[str, Any]] = {
        STRESSING: _("Permit to stress"),
        STRIKING: _("Permit to strike"),
    }

    pour = models.ForeignKey(
        ConcretePour, models.PROTECT, related_name="permits", verbose_name=_("Concrete pour")
    )
    purpose = fields.choice(_("Purpose"), TITLES, required=True)
    required_mpa = fields.measure(
        _("Strength that the design requires"),
        "MPa",
        high=1_000,
        hint=_("Only where the drawings give one."),
    )
    span_m = fields.measure(
        _("Longest span"),
        "m",
        high=1_000,
        hint=_("Where the schedule lacks it. With no span, the whole grade is needed."),
    )
    has_cantilever = fields.switch(_("It has a cantilever"))

    class Meta(Signable.Meta):
        ordering = ("pk",)
        verbose_name = _("Permit")

    @property
    def heading(self) -> str:
        return str(self.TITLES[self.purpose])

    @property
    def location(self) -> str:
        return self.pour.location

    def joins_frozen_record(self) -> bool:
        return not self.pour.subsection.is_open
