"""What is waiting for a person."""

from collections.abc import Container
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet

from inspections.kinds.concrete.concrete.models import ConcreteFacts
from inspections.models import Lot, Recheck, Record, Section, Status, Subsection, Verdict
from inspections.models.chain import Calibration, Nonconformance
from inspections.models.dossiers import Signature
from inspections.models.offline import HeldEntry
from inspections.models.projects import Project, Role, User
from inspections.models.records import (
    EDITABLE_STATUSES,
    OPEN_STATUSES,
    ROLE_AWAITED,
    SETTLED_STATUSES,
)
from inspections.services.acceptance import rechecks
from inspections.services.core.policies import policy_of, readiness_of
from inspections.services.evidence.required_documents import missing_documents
from inspections.services.registers import jacks


class Inbox(NamedTuple):
    lots_to_approve: QuerySet[Lot]
    subsections_to_approve: list[Subsection]
    sections_to_approve: list[Section]
    nonconformances: QuerySet[Nonconformance]
    jacks_to_confirm: QuerySet[Calibration]
    lots_to_finish: QuerySet[Lot]
    lots_awaiting_results: QuerySet[Lot]
    subsections_to_log_in: QuerySet[Subsection]
    lots_with_held_entries: QuerySet[Lot]
    closures_returned: QuerySet[Nonconformance]
    rechecks: QuerySet[Recheck]


class Agenda(NamedTuple):
    """A supervisor's open lots by what each needs first, and the jacks to see to."""

    came_back: QuerySet[Lot]
    retests: QuerySet[Lot]
    results_due: QuerySet[Lot]
    short: QuerySet[Lot]
    others: QuerySet[Lot]
    jacks: list[Calibration]


def agenda_of(user: User) -> Agenda:
    logging = user.memberships.filter(role=Role.SUPERVISOR).values("project")
    lots = Lot.objects.filter(project__in=logging, status__in=OPEN_STATUSES).select_related(
        "project"
    )
    came_back = Q(status__in=(Status.RETURNED, Status.REOPENED))
    rest = lots.exclude(came_back).exclude(verdict=Verdict.RETEST)
    # A running assessment is open for months, and is no work left undone.
    is_running = Q(pk__in=ConcreteFacts.objects.filter(is_running=True).values("lot"))
    waits = Q(results_due_on__isnull=False) & (Q(short_by=0) | is_running)
    unfinished = rest.exclude(is_running)
    return Agenda(
        lots.filter(came_back).order_by("status_since"),
        lots.exclude(came_back).filter(verdict=Verdict.RETEST),
        rest.filter(waits).order_by("results_due_on"),
        unfinished.filter(short_by__gt=0),
        unfinished.filter(short_by=0).exclude(waits),
        jacks.expiring(Calibration.objects.filter(project__in=logging)),
    )


def next_to_approve(user: User, after: Record) -> Lot | None:
    """Lots that wait on a nonconformance come last, or each signature would lead back to one."""
    if not policy_of(after).submitters:  # only what is submitted forms a queue
        return None
    stuck = Nonconformance.objects.filter(lot=OuterRef("pk"), route="")
    waiting = _Roles(user).awaiting_signature().exclude(pk=after.pk)
    ranked = waiting.alias(is_stuck=Exists(stuck), is_here=Q(project=after.project_id))
    return ranked.order_by("is_stuck", "-is_here", "status_since").first()


class _Roles:
    """Where a person holds each role. A list that needs a role which they lack costs no query."""

    def __init__(self, user: User, project: Project | None = None) -> None:
        held = user.memberships.filter(project=project) if project else user.memberships.all()
        self.user, self._held = user, list(held.order_by().values_list("project", "role"))

    def where(self, *roles: Role) -> Q:
        return Q(project__in=sorted({pk for pk, role in self._held if role in roles}))

    def to_countersign(self) -> Q:
        if all(role not in (Role.ENGINEER, Role.DESIGNER) for _project, role in self._held):
            return Q(pk__in=[])
        signed = Signature.objects.filter(revision=OuterRef("revision"), signer=self.user)
        as_engineer = self.where(Role.ENGINEER) & Q(status=Status.AWAITING_ENGINEER)
        as_designer = self.where(Role.DESIGNER) & Q(status=Status.AWAITING_DESIGNER)
        return (as_engineer | as_designer) & Q(~Exists(signed))

    def awaiting_signature(self) -> QuerySet[Lot]:
        to_approve = self.where(Role.MANAGER) & Q(status=Status.SUBMITTED)
        # The first filter alone can use the index on project and status.
        signed_in = Lot.objects.filter(self.where(*Role), status__in=list(ROLE_AWAITED))
        return signed_in.filter(to_approve | self.to_countersign())


def inbox_of(user: User, project: Project | None = None, unready: Container[Record] = ()) -> Inbox:
    """`unready` has records that are known to be blocked."""

    def ready(records: QuerySet[Any], parts: QuerySet[Any]) -> list[Any]:
        settled = Exists(parts) & ~Exists(parts.exclude(status__in=SETTLED_STATUSES))
        due = records.filter(manages & Q(status__in=OPEN_STATUSES) & settled | countersign)
        found = [record for record in due if record not in unready]
        # Most lack a document until the work ends, and one query tells that for all of them.
        lacking = missing_documents(found)
        return [r for r in found if not lacking[r.pk] and not readiness_of(r).blockers]

    roles = _Roles(user, project)
    manages, logs = roles.where(Role.MANAGER), roles.where(Role.SUPERVISOR)
    countersign = roles.to_countersign()
    lots = Lot.objects.select_related("project", "subsection")
    subsections = Subsection.objects.select_related("project", "section")
    unclosed = Nonconformance.objects.open().filter(manages | roles.where(*Role) & Q(owner=user))
    held = HeldEntry.objects.waiting().filter(roles.where(Role.MANAGER, Role.ENGINEER))
    return Inbox(
        roles.awaiting_signature()
        .select_related("project")
        .alias(passes=Q(verdict=Verdict.PASS))
        .order_by("passes", "status_since"),
        ready(subsections, Lot.objects.filter(subsection=OuterRef("pk"))),
        ready(Section.objects.all(), Subsection.objects.filter(section=OuterRef("pk"))),
        unclosed.select_related("project", "lot", "owner").order_by("due_on", "pk"),
        Calibration.objects.filter(manages, is_confirmed=False).prefetch_related(
            *jacks.FOR_VALIDITY
        ),
        # "draft" sorts before the others, so lots that came back come first.
        lots.filter(logs, status__in=EDITABLE_STATUSES).order_by("-status", "-pk"),
        lots.filter(logs, status=Status.PROVISIONAL).order_by("status_since"),
        subsections.filter(logs, status__in=OPEN_STATUSES),
        lots.filter(pk__in=held.values("lot")),
        unclosed.filter(manages)
        .exclude(returned_because="")
        .select_related("project", "lot", "owner"),
        rechecks.waiting(Recheck.objects.filter(manages)),
    )
