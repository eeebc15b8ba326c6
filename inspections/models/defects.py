"""Defects that people find on site, and the notes that they add to any record."""

from typing import Any, ClassVar, Self

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _, pgettext_lazy

from inspections.models.declared import Declared
from inspections.models.dossiers import Dossier, Subject
from inspections.models.guards import AppendOnly
from inspections.models.projects import Project, User
from inspections.models.schema import fields


class DefectState(models.TextChoices):
    OPEN = "open", _("Awaiting a reply")
    REPLIED = "replied", _("Replied")
    CLOSED = "closed", _("Closed")


class Defects(models.QuerySet["Defect"]):
    def open(self) -> Self:
        return self.exclude(state=DefectState.CLOSED)


class Defect(Declared, models.Model):
    """It needs no lot. Its replies and its closing are notes on it."""

    project_path: ClassVar[str] = "project"
    record_type, subject = "defect", Subject.DEFECT
    also_recorded = ("raised_by", "owner", "state")

    project = models.ForeignKey(Project, models.PROTECT, related_name="defects")
    dossier = models.OneToOneField(Dossier, models.PROTECT)
    number = models.CharField(_("Number"), max_length=20)
    location = fields.text(pgettext_lazy("form", "Location"), length=200, required=True)
    description = fields.text(_("What is wrong"), length=500, required=True)
    due_on: Any = fields.day(_("Due on"), required=True)
    blocks_pour = fields.switch(_("No pour there until it is closed"))
    raised_on: Any = fields.day(_("Raised on"), required=True)
    raised_by = models.ForeignKey(
        User, models.PROTECT, related_name="+", verbose_name=_("Raised by")
    )
    owner = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name=_("In charge"))
    state = models.CharField(
        _("Status"), max_length=10, choices=DefectState, default=DefectState.OPEN
    )

    objects = Defects.as_manager()

    class Meta:
        ordering = ("-pk",)
        verbose_name = _("Site defect")
        constraints = (
            models.UniqueConstraint(fields=["project", "number"], name="defect_number_once"),
        )

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("defect", args=[self.pk])

    @property
    def title(self) -> str:
        return self.location

    @property
    def is_overdue(self) -> bool:
        return self.state == DefectState.OPEN and self.due_on < self.project.today


class NoteKind(models.TextChoices):
    OPINION = "opinion", _("The engineer's opinion")
    CHECK = "check", _("The engineer's check reading")
    WITNESS = "witness", _("Witnessed by the engineer")
    SUPPLEMENT = "supplement", _("Added after signing")
    REPLY = "reply", _("Reply")
    REFUSAL = "refusal", _("Reply not accepted")
    CLOSING = "closing", _("Closed")


class Note(AppendOnly):
    """Dated words and files beside a record. They never change it, or what was signed."""

    project_path: ClassVar[str] = "project"
    record_type = "note"

    project = models.ForeignKey(Project, models.PROTECT, related_name="+")
    on = models.ForeignKey(Dossier, models.PROTECT, related_name="notes")
    dossier = models.OneToOneField(Dossier, models.PROTECT)  # for its own files
    kind = models.CharField(max_length=20, choices=NoteKind)
    text = models.CharField(max_length=1_000, blank=True)
    values = models.JSONField(default=dict)  # a check reading, or the hours witnessed
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    author_name = models.CharField(max_length=150)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        # The audit must be able to name a note that was altered to stand beside a note.
        record = "?" if isinstance(self.record, Note) else self.record
        return f"{record} · {self.get_kind_display()}"

    def get_absolute_url(self) -> str:
        return f"{self.record.get_absolute_url()}#notes"

    @property
    def record(self) -> Any:
        return self.on.owner

    def recorded(self) -> dict[str, Any]:
        files = list(self.dossier.attachments.values_list("sha256", flat=True))
        return {"note": self.kind, "text": self.text, "values": self.values, "files": files}
