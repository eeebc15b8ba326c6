"""The documents that a record needs for its approval, and the titles of all files."""

from collections.abc import Sequence
from typing import Any

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from inspections.errors import Problem
from inspections.judging.checks import CONSENT
from inspections.judging.lot import LotData
from inspections.kinds import KINDS
from inspections.models import FileOwner, Record, Role
from inspections.models.chain import Route
from inspections.models.dossiers import Attachment, DocumentWaiver
from inspections.models.records import Lot
from inspections.models.subsection_types import LOT_RECORDS, SubsectionType, Titles
from inspections.services.core.policies import policy_of
from inspections.standards.gbt50010_2024 import CONCRETE_GRADES

PAPER_ACCEPTANCE, SOURCE_SHEET = "paper_acceptance", "source_sheet"
OTHER_FILES = {"photo": _("Photo"), "other": _("Other file")}
# GB 50204-2015 10.2.1 and 10.2.3; the three structure tests are those of 10.1.1.
STRUCTURE_TESTS = {
    "structure_strength": _("Structure test: concrete strength"),
    "structure_cover": _("Structure test: cover"),
    "structure_dimensions": _("Structure test: positions and dimensions"),
}
STRENGTH = "structure_strength"
STRENGTH_TESTS = {
    f"{STRENGTH}_{grade}": format_lazy("{} {}", STRUCTURE_TESTS[STRENGTH], grade)
    for grade in CONCRETE_GRADES
}
# The subsections of a concrete structure (GB 50204-2015 3.0.1). Few buildings have precast work.
PARTS = {
    f"part_{each.value}": format_lazy(_("Subsection: {name}"), name=each.label)
    for each in SubsectionType
    if each.rules.code <= SubsectionType.CAST_STRUCTURE.rules.code
}
# Work that is accepted in SiteQA, or on paper. The others are plain documents.
ACCEPTANCES: dict[str, Any] = STRUCTURE_TESTS | STRENGTH_TESTS | PARTS
SECTION_DOCUMENTS = {
    "quality_records": _("Check of the quality control records"),
    **STRUCTURE_TESTS,
}
EVIDENCE = {
    Route.LAB_FINDING.value: _("The qualified lab's report"),
    Route.DESIGNER_CHECK.value: _("The designer's signed calculation"),
    Route.STRENGTHENING.value: _("The agreed plan, with the record of its completion"),
    Route.REJECTION.value: _("Record of removal from the site"),
    Route.CORRECTION.value: _("The original field note or lab report"),
}
TITLES = {key: title for each in SubsectionType for key, title in each.rules.documents.items()}
TITLES |= SECTION_DOCUMENTS | ACCEPTANCES | EVIDENCE | OTHER_FILES
TITLES |= {key: title for kind in KINDS.values() for key, title in kind.papers.items()}
TITLES |= {PAPER_ACCEPTANCE: _("Acceptance on paper"), SOURCE_SHEET: _("Imported spreadsheet")}


def file_categories(owner: FileOwner) -> Titles:
    own = policy_of(owner).file_categories(owner)
    return {key: title for key, title in own.items() if key != LOT_RECORDS} | OTHER_FILES


def missing_documents(records: Sequence[Record]) -> dict[int, list[str]]:
    """The keys of what each record lacks, by its id. One query serves any number of one type."""
    if not records:
        return {}
    policy, owner = policy_of(records[0]), f"dossier__{records[0].record_type}"
    own = {f"{owner}__in": [record.pk for record in records]}
    files = Attachment.objects.filter(**own).order_by().values_list(owner, "category")
    waived = DocumentWaiver.objects.filter(**own).exclude(document__in=policy.never_waived)
    waivers = waived.values_list(owner, "document")
    met = set(files.union(waivers, *policy.documents_met_beneath(records)))
    return {
        r.pk: [key for key in policy.required_documents(r) if (r.pk, key) not in met]
        for r in records
    }


def missing_papers(lot: Lot, data: LotData[Any]) -> list[Problem]:
    """The files that this lot's own values call for."""
    kind = KINDS[lot.kind]
    if kind.papers_needed is None:
        return []
    attached = set(lot.dossier.attachments.values_list("category", flat=True))
    if lot.revision:
        is_countersigned = Role.DESIGNER in lot.revision.content["signers"]
    else:
        is_countersigned = Role.DESIGNER in lot.project.signed_boxes
    if is_countersigned:
        attached.add(CONSENT)
    message = _("It cannot be approved until this is attached: {title}.")
    return [
        Problem(f"attachments.{key}", message.format(title=kind.papers[key]))
        for key in kind.papers_needed(data)
        if key not in attached
    ]


def documents_met_by(kind: str) -> list[str]:
    """Those of its subsection that an accepted lot of this kind stands for."""
    return list(filter(None, [LOT_RECORDS, KINDS[kind].stands_for]))
