"""What the QA manager can decide besides approval: closures, corrections, voiding, withdrawal.

Each but a correction is a new round of signing, over what was signed before and the decision.
"""

from dataclasses import replace

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from inspections.errors import Invalid, WrongState
from inspections.judging.names import unit_name
from inspections.judging.wording import listed
from inspections.kinds import KINDS
from inspections.models import PlannedLot, Record
from inspections.models.chain import Nonconformance, Route
from inspections.models.dossiers import Action
from inspections.models.projects import APPROVERS, Role, User
from inspections.models.records import ACCEPTED_STATUSES, Lot, Status, Verdict
from inspections.models.schema.columns import Choice, Text
from inspections.services.acceptance import (
    member_checks,
    nonconformances,
    signers,
    signing,
    snapshots,
)
from inspections.services.acceptance.lot_readiness import LotReadiness
from inspections.services.acceptance.snapshots import Snapshot
from inspections.services.core import access, status_changes
from inspections.services.core.inputs import read_reason, read_value
from inspections.services.core.policies import AnyRecord, policy_of
from inspections.services.evidence.required_documents import EVIDENCE
from inspections.services.lot_data import rework

OUTCOMES = {
    Route.REWORK: Status.REPLACED,
    Route.LAB_FINDING: Status.CONCESSION,
    Route.DESIGNER_CHECK: Status.CONCESSION,
    Route.STRENGTHENING: Status.CONCESSION,
    Route.REJECTION: Status.REJECTED,
    Route.CORRECTION: Status.APPROVED,
}
_FINDING = Text(name="finding", label="", length=500, required=True)


@transaction.atomic
def close(
    *,
    actor: User,
    nonconformance: Nonconformance,
    route: object,
    finding: object,
    digest: object,
    replacement: Lot | None = None,
    replacement_reason: object = None,
) -> Nonconformance:
    """The QA manager signs the route. Where the project asks, the engineer then countersigns."""
    access.require_role(actor, nonconformance.project_id, Role.MANAGER)
    lot, found = access.locked_in_project(nonconformance.lot), access.locked(nonconformance)
    access.require_open(found)
    choices = {choice.value: choice.label for choice in routes_for(lot)}
    chosen = Route(
        read_value(Choice(name="route", label="", choices=choices, required=True), route)
    )
    text = read_value(_FINDING, finding)
    require_route(actor, found, chosen)
    if chosen == Route.REWORK and replacement not in replacements_for(lot):
        message = _("Choose the accepted lot that inspected this work again.")
        raise Invalid.because(message, where="replacement")
    snapshots.require_seen(snapshots.of_nonconformance(found), digest)
    found.route, found.finding = chosen, text
    found.replacement = replacement if chosen == Route.REWORK else None
    found.replacement_reason = _why(found.replacement, lot, replacement_reason)
    found.returned_because = ""
    found.previous_revision, found.previous_status = lot.revision, lot.status
    found.save()
    _decide(lot, actor, OUTCOMES[chosen], Action.CLOSED, _closers(lot, OUTCOMES[chosen]))
    return access.locked(found)


def _closers(lot: Lot, outcome: Status) -> list[Role]:
    """A lot that was sent for the designer's signature is never accepted without it."""
    roles = set(lot.project.approving_roles)
    if outcome in ACCEPTED_STATUSES:
        roles |= {Role.DESIGNER} & set(signers.required_roles(lot))
    return [role for role in APPROVERS if role in roles]


def _why(new: Lot | None, old: Lot, given: object) -> str:
    if new is None:
        return ""
    reason: str = read_value(replace(_FINDING, name="replacement_reason", required=False), given)
    if not reason and (doubt := doubt_about(new, old)):
        message = _("{doubt} Say why it proves this rework. The report prints your reason.")
        raise Invalid.because(message.format(doubt=doubt), where="replacement_reason")
    return reason


def doubt_about(new: Lot, old: Lot) -> str:
    """Why this lot may not be the new inspection of that one; or nothing."""
    if unit_name(new.location) != unit_name(old.location):
        return _("{number} is of another place, {location}.").format(
            number=new.number, location=new.location
        )
    other = new.replaces.exclude(lot=old).exclude(route="").first()
    planned = (
        PlannedLot.objects.filter(lot=new).exists() and PlannedLot.objects.filter(lot=old).exists()
    )
    if other or planned or new.rework_of_id not in (None, old.pk):
        return _("{number} stands for other work already.").format(number=new.number)
    if members := rework.passed_over(new, old):
        message = _("{number} did not measure {members}, which failed.")
        return message.format(number=new.number, members=listed(members))
    return ""


def routes_for(lot: Lot) -> list[Route]:
    return [route for route in OUTCOMES if route != Route.REJECTION or KINDS[lot.kind].is_delivery]


def replacements_for(lot: Lot) -> QuerySet[Lot]:
    alike = Lot.objects.filter(subsection__section=lot.subsection.section_id, kind=lot.kind)
    later = alike.filter(pk__gt=lot.pk, inspected_on__gte=lot.inspected_on)
    accepted: QuerySet[Lot] = later.filter(status__in=ACCEPTED_STATUSES)
    return accepted.exclude(pk__in=Nonconformance.objects.open().values("lot"))


def require_route(actor: User, found: Nonconformance, route: Route) -> None:
    """Raises what still keeps the nonconformance from closing this way."""
    lot = found.lot
    signers.require_post(actor, lot, Role.MANAGER)
    if lot.is_open:
        raise WrongState.because(_("The supervisor must sign and submit the lot first."))
    if route == Route.REWORK:
        if not replacements_for(lot).exists():
            raise WrongState.because(_("Log the new inspection, and have it approved, first."))
    elif not found.dossier.attachments.filter(category=route).exists():
        _require_member_checks(found, route)
    if route == Route.CORRECTION and lot.verdict != Verdict.PASS:
        message = _(
            "The lot does not pass. Return it, so that it is corrected and submitted again."
        )
        raise WrongState.because(message)
    if OUTCOMES[route] in ACCEPTED_STATUSES:
        (readiness := LotReadiness(lot)).require_independent(actor)
        if problems := readiness.against_accepting(by_concession=route != Route.CORRECTION):
            raise WrongState(*problems)
        # A concession's gaps were declared for it, and cannot be declared again.
        if lot.status != Status.CONCESSION and (lacking := nonconformances.undeclared(found)):
            message = _(
                "The lot still lacks evidence for: {checks}. Have it entered, "
                "or declare on the lot that it cannot be had."
            )
            raise WrongState.because(message.format(checks=listed(lacking)))


def _require_member_checks(found: Nonconformance, route: Route) -> None:
    """They stand for the designer's calculation, and for no other evidence."""
    if route != Route.DESIGNER_CHECK or not member_checks.faults_of(found):
        message = _("Attach this evidence first: {title}.").format(title=EVIDENCE[route])
        raise WrongState.because(message, where="evidence")
    if left := member_checks.unanswered(found):
        message = _(
            "Attach the designer's signed calculation, or have a check approved "
            "that shows what was measured in: {members}."
        )
        names = listed(dict.fromkeys(fault.member or found.lot.location for fault in left))
        raise WrongState.because(message.format(members=names), where="evidence")


@transaction.atomic
def correct(*, actor: User, record: AnyRecord, reason: object) -> AnyRecord:
    """Reopen a decided record for a new revision, with whatever was approved above it."""
    record = access.locked_in_project(record)
    require_may_correct(actor, record)
    status_changes.reopen(record, actor, read_reason(reason))
    return record


def require_may_correct(actor: User, record: Record) -> None:
    access.require_role(actor, record.project_id, Role.MANAGER)
    is_decided = record.is_settled or record.status == Status.PROVISIONAL
    above = policy_of(record).parent(record)
    if not is_decided or Status.VOID in (record.status, above and above.status):
        raise status_changes.not_now(record)


@transaction.atomic
def void(*, actor: User, record: AnyRecord, reason: object) -> AnyRecord:
    """For a lot or subsection that was made by mistake. It keeps its number."""
    record = access.locked_in_project(record)
    require_may_void(actor, record)
    _drop(record, actor, read_reason(reason), Status.VOID, Action.VOIDED, Route.VOID)
    return record


def require_may_void(actor: User, record: Record) -> None:
    access.require_role(actor, record.project_id, Role.MANAGER)
    status_changes.require_possible(record, Action.VOIDED, Status.VOID)
    policy_of(record).require_may_void(record)


@transaction.atomic
def withdraw(*, actor: User, lot: Lot, reason: object) -> Lot:
    """Take back a delivery's acceptance. Every lot that rests on it gets a nonconformance."""
    lot = access.locked_in_project(lot)
    require_may_withdraw(actor, lot)
    _drop(lot, actor, read_reason(reason), Status.REJECTED, Action.WITHDRAWN, Route.REJECTION)
    return lot


def require_may_withdraw(actor: User, lot: Lot) -> None:
    access.require_role(actor, lot.project_id, Role.MANAGER)
    if not KINDS[lot.kind].is_delivery or not lot.is_accepted:
        raise WrongState.because(_("Only an accepted delivery can be withdrawn."))


def _drop(
    record: Record, actor: User, reason: str, outcome: Status, action: Action, route: Route
) -> None:
    status_changes.reopen_above(record, actor, reason)
    policy_of(record).before_dropping(record, route, reason)
    _decide(record, actor, outcome, action, [Role.MANAGER], reason=reason)


def _decide(
    record: Record, actor: User, outcome: Status, action: Action, roles: list[Role], **details: str
) -> None:
    content = {
        **snapshots.current(record).content,
        **policy_of(record).carried_into_decision(record),
        "round": record.dossier.revisions.count() + 1,
        "signers": [role.value for role in roles],
        "outcome": outcome.value,
        **details,
    }
    signing.sign(record, actor, Role.MANAGER, Snapshot(content), action)
