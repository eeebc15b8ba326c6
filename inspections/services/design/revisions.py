"""A numbered revision of the design, and what it does to the lots."""

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from inspections.design import code_checks
from inspections.design.code_checks import Finding
from inspections.design.departures import Departure, departures_of
from inspections.design.given import takes_design
from inspections.design.parts import MEMBERS, TENDONS
from inspections.documents.writing import canonical, digest_of
from inspections.errors import Stale
from inspections.kinds import KINDS
from inspections.models import Action, DesignRevision, Lot, Project, Subject, User
from inspections.models.records import DROPPED_STATUSES, EDITABLE_STATUSES
from inspections.services.core import history
from inspections.services.design import entered, following
from inspections.services.lot_data import contents
from inspections.services.projects.design import Site
from inspections.services.projects.locations import floor_of
from inspections.services.projects.setup import managed
from inspections.signals import doubt_arose

# In a revision's history entry: the open lots that took its values, and the others that now differ.
REACHED = ("followed", "touched")


class Outcome(NamedTuple):
    revision: DesignRevision
    findings: list[Finding]
    followed: list[
        tuple[Lot, str]
    ]  # the open lots that took its values, with their earlier verdicts
    touched: list[tuple[Lot, list[Departure]]]  # the others, with what now differs in each
    without_zones: list[str]  # the places of its members that stop short of their zones

    @property
    def needs_a_look(self) -> bool:
        return bool(self.followed or self.touched or any(each.faults for each in self.findings))


@transaction.atomic
def revise(
    *, actor: User, project: Project, values: Mapping[str, Any], after: object = None
) -> Outcome:
    """For a QA manager. With `after`, it is refused unless that revision is still the last.

    `entered.read` says what `values` holds. A schedule with no rows withdraws its drawing.
    """
    project = managed(actor, project)
    earlier = Site(project.pk)
    if after is not None and str(after) != str(earlier.design.number):
        message = _("The design was revised after you opened it. Look at it again.")
        raise Stale.because(message, where="after")
    part, head, content = entered.read(values, earlier.design, earlier.tree)
    revision = DesignRevision(
        project=project,
        number=earlier.design.number + 1,
        part=part.name,
        content=content,
        made_by=str(actor),
        **head,
    )
    revision.digest = digest_after(project.design_revisions.defer("content").last(), revision)
    revision.save()
    followed, touched = _reach_the_lots(project, actor, earlier, site := Site(project.pk))
    numbers = ([lot.number for lot, _was in followed], [lot.number for lot, _found in touched])
    new = {**head, "sha256": revision.digest, **dict(zip(REACHED, numbers, strict=True))}
    event = history.Event(Action.ADDED, Subject.DESIGN, str(revision.number), new=new)
    history.append(project.dossier_id, actor, [event])
    doubt_arose.send(DesignRevision, project_id=project.pk, actor=actor)
    findings = findings_of(project, site)
    return Outcome(revision, findings, followed, touched, _without_zones(revision, site))


def _without_zones(revision: DesignRevision, site: Site) -> list[str]:
    """A zone's lots take no members from such a place, which is seldom what was meant."""
    floors = {at.parent_id for at in site.tree.all if floor_of(at.position) != at.position}
    zoned = {at.position for at in site.tree.all if at.pk in floors}
    places = revision.content["places"] if revision.part in (MEMBERS.name, TENDONS.name) else {}
    return [text for text, positions in places.items() if zoned.intersection(positions)]


def preview(*, actor: User, project: Project, values: Mapping[str, Any], after: object) -> Outcome:
    """What `revise` would do. Nothing is kept."""
    with transaction.atomic():
        outcome = revise(actor=actor, project=project, values=values, after=after)
        transaction.set_rollback(True)
    return outcome


def digest_after(previous: DesignRevision | None, revision: DesignRevision) -> str:
    names = ("number", "part", "drawing", "edition", "reason", "content", "made_by")
    own = [getattr(revision, name) for name in names]
    return digest_of(canonical([previous.digest if previous else "", *own]))


def lots_reached(revision: DesignRevision) -> list[QuerySet[Lot]]:
    """Those of each key of `REACHED`."""
    entries = revision.project.dossier.history.filter(subject=Subject.DESIGN)
    recorded = entries.get(label=str(revision.number)).new
    return [revision.project.lot_set.filter(number__in=recorded[key]) for key in REACHED]


def findings_of(project: Project, site: Site) -> list[Finding]:
    return code_checks.of_design(site.everywhere, contents.project_limits(project))


def _reach_the_lots(
    project: Project, actor: User, earlier: Site, site: Site
) -> tuple[list[tuple[Lot, str]], list[tuple[Lot, list[Departure]]]]:
    @cache
    def is_changed(kind: str, place: str) -> bool:
        return earlier.given(kind, place) != site.given(kind, place)

    followed, touched = [], []
    for lot in _live_lots(project):
        if lot.design_number is not None and lot.status in EDITABLE_STATUSES:
            locked = Lot.objects.select_for_update(no_key=True).get(pk=lot.pk)
            verdict = locked.verdict
            if following.catch_up(locked, actor, site, earlier):
                followed.append((locked, verdict))
                continue
        if is_changed(lot.kind, lot.location) and (found := newly_departing(lot, earlier, site)):
            touched.append((lot, found))
    return followed, touched


def _live_lots(project: Project) -> QuerySet[Lot]:
    lots = project.lot_set.filter(kind__in=filter(takes_design, KINDS))
    return lots.exclude(status__in=DROPPED_STATUSES).order_by("pk")


def newly_departing(lot: Lot, earlier: Site, site: Site) -> list[Departure]:
    data = contents.load(lot).data
    was, now = (departures_of(data, each.given(lot.kind, lot.location)) for each in (earlier, site))
    return [departure for departure in now if departure not in was]
