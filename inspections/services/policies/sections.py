"""The policies of a subsection, a section and their project."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db.models import QuerySet, Value, prefetch_related_objects
from django.utils.translation import gettext as _

from inspections.errors import WrongState
from inspections.kinds import KINDS, kinds_for
from inspections.models import Lot, Party, Project, Section, Status, Subsection
from inspections.models.records import ACCEPTED_STATUSES, DROPPED_STATUSES
from inspections.models.snapshots import Common, Head, Listed, SectionContent, SubsectionContent
from inspections.models.subsection_types import LOT_RECORDS, Titles
from inspections.services.acceptance import snapshots
from inspections.services.acceptance.readiness import (
    ParentReadiness,
    SectionReadiness,
    SubsectionReadiness,
)
from inspections.services.core.policies import Policy, RecordPolicy, policy_for, policy_of
from inspections.services.core.registers import REGISTERS
from inspections.services.evidence import site_records, whole_structure
from inspections.services.evidence.required_documents import (
    PARTS,
    SECTION_DOCUMENTS,
    STRENGTH_TESTS,
    STRUCTURE_TESTS,
)


@policy_for(Project)
class ProjectPolicy(Policy[Project]):
    filing_roles = ()

    def project(self, project: Project) -> Project:
        return project


@policy_for(Section)
class SectionPolicy(RecordPolicy[Section]):
    readiness, has_handover = SectionReadiness, True
    never_waived = (*STRUCTURE_TESTS, *STRENGTH_TESTS)  # GB 50204-2015 10.2.1

    def is_for_the_designer(self, section: Section) -> bool:
        return True

    def required_documents(self, section: Section) -> Titles:
        signed = whole_structure.as_signed(section)
        if signed and signed.keys() & PARTS.keys():
            return signed
        is_whole = section.is_open and section.project.requires_whole_structure
        return whole_structure.of_section(section) if is_whole else SECTION_DOCUMENTS

    def documents_met_beneath(self, sections: Sequence[Section]) -> list[QuerySet[Any, Any]]:
        return whole_structure.accepted_beneath(sections)

    def head(self, section: Section) -> Head:
        return {
            "project": section.project.name,
            "unit_works": section.unit_works,
            "section": section.name,
            "parties": _parties(section.project.parties.exclude(part=Party.Part.SUBCONTRACTOR)),
        }

    def objections_today(self, section: Section) -> list[str]:
        missing = SectionReadiness(section).missing_documents
        return [_("Missing document: {title}.").format(title=each.title) for each in missing]

    def snapshot(self, section: Section, common: Common) -> SectionContent:
        readiness = SectionReadiness(section)
        return {
            **common,
            "outcome": Status.APPROVED.value,
            "documents": _documents(readiness),
            "subsections": _parts(readiness),
            "appearance": section.appearance,
        }


@policy_for(Subsection)
class SubsectionPolicy(RecordPolicy[Subsection]):
    readiness, has_handover = SubsectionReadiness, True

    def parent(self, subsection: Subsection) -> Section:
        return subsection.section

    def required_documents(self, subsection: Subsection) -> Titles:
        documents = subsection.rules.documents
        later = subsection.rules.stages.get(subsection.stage, ())
        usual = {key: title for key, title in documents.items() if key not in later}
        if subsection.is_open and subsection.project.requires_whole_structure:
            return whole_structure.with_each_lots_own(subsection, usual)
        return whole_structure.as_signed(subsection) or usual

    def documents_met_beneath(self, subsections: Sequence[Subsection]) -> list[QuerySet[Any, Any]]:
        within = Lot.objects.filter(subsection__in=[each.pk for each in subsections]).order_by()
        lots = within.exclude(status__in=DROPPED_STATUSES)
        accepted = within.filter(status__in=ACCEPTED_STATUSES).distinct()
        with_files = lots.filter(dossier__attachments__isnull=False)
        return [
            with_files.values_list("subsection", "dossier__attachments__category"),
            accepted.values_list("subsection", Value(LOT_RECORDS)),
            *(
                accepted.filter(kind=key).values_list("subsection", Value(kind.stands_for))
                for key, kind in KINDS.items()
                if kind.stands_for and kind.stands_for not in STRUCTURE_TESTS
            ),
            *(met for register in REGISTERS for met in register.documents_met(lots)),
            site_records.documents_of_pours(subsections),
        ]

    def head(self, subsection: Subsection) -> Head:
        head = policy_of(subsection.section).head(subsection.section)
        return {
            **head,
            "parties": head["parties"] | _parties(filter(None, [subsection.subcontractor])),
            "subsection": subsection.name,
            "subsection_type": subsection.type,
            "stage": subsection.stage,
            "work_basis": subsection.work_basis,
        }

    def snapshot(self, subsection: Subsection, common: Common) -> SubsectionContent:
        readiness = SubsectionReadiness(subsection)
        return {
            **common,
            "outcome": Status.APPROVED.value,
            "documents": _documents(readiness),
            "lots": _parts(readiness),
            "cancelled": [
                {"kind": item.kind, "location": item.location, "reason": item.cancelled_because}
                for item in readiness.plan
                if item.cancelled_because
            ],
            "is_important": _is_important(subsection),
            "pours": list(map(snapshots.listed, readiness.pours)),
        }

    def listed(self, subsection: Subsection, line: Listed) -> Listed:
        line |= {"name": subsection.name, "type": subsection.type, "stage": subsection.stage}
        if subsection.revision:
            statuses = [lot["status"] for lot in subsection.revision.content["lots"]]
            line["lots"] = sum(status in ACCEPTED_STATUSES for status in statuses)
            line["concessions"] = statuses.count(Status.CONCESSION)
        return line

    def require_may_void(self, subsection: Subsection) -> None:
        has_pours = subsection.pours.exclude(status=Status.VOID).exists()
        if has_pours or subsection.lots.exclude(status__in=DROPPED_STATUSES).exists():
            raise WrongState.because(_("A subsection that has standing lots cannot be voided."))


def _parties(parties: Iterable[Party]) -> dict[str, dict[str, str]]:
    names = ("name", "leader", "technical_leader")
    return {party.part: {name: getattr(party, name) for name in names} for party in parties}


def _parts(readiness: ParentReadiness[Any]) -> list[Listed]:
    prefetch_related_objects(readiness.parts, "revision__signatures")
    return list(map(snapshots.listed, readiness.parts))


def _documents(readiness: ParentReadiness[Any]) -> list[dict[str, Any]]:
    names = ("key", "is_met", "signed_lots", "waiver")
    return [
        {name: getattr(document, name) for name in names}
        | {"files": snapshots.described_files(document.files)}
        for document in readiness.documents
    ]


def _is_important(subsection: Subsection) -> bool:
    lots = subsection.lots.exclude(status=Status.VOID)
    return any(
        kind.shows_importance(facts)
        for kind in kinds_for(subsection.type)
        if kind.shows_importance
        for facts in kind.facts.objects.filter(lot__in=lots)
    )
