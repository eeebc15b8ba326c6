"""How a lot stands to the design: where it departs, and the supervisor's reasons."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from inspections.design import code_checks
from inspections.design.departures import NOT_DRAWN, Departure, departures_of
from inspections.design.given import Given, covers_members, members_for, schedules_for, takes_design
from inspections.design.parts import GRADES
from inspections.errors import Stale, WrongState
from inspections.judging.lot import LotData
from inspections.judging.names import unit_name
from inspections.judging.wording import abridged, labelled
from inspections.kinds import KINDS
from inspections.models import Action, Lot, Subject, User
from inspections.models.snapshots import Departed, DesignBasis
from inspections.services.core import access, history
from inspections.services.core.inputs import in_each_language, read_reason
from inspections.services.lot_data import contents, draws, rework
from inspections.services.projects.design import Site


class Comparison:
    """A lot beside the revision that it follows; or, if it follows none, the one in force."""

    def __init__(self, lot: Lot, data: LotData[Any], site: Site | None = None) -> None:
        self.lot, self.data = lot, data
        self.site = Site(lot.project_id, lot.design_number) if site is None else site

    @cached_property
    def given(self) -> Given:
        return self.site.given(self.lot.kind, self.data.location)

    @cached_property
    def departures(self) -> list[Departure]:
        return [*departures_of(self.data, self.given), *self._passed_over()]

    @cached_property
    def reasons(self) -> dict[str, tuple[str, str]]:
        """Each reason and who gave it, by the departure's key."""
        entries = self.lot.dossier.history.filter(action=Action.DEPARTED) if self.departures else ()
        return {
            departure["key"]: (entry.new["reason"], entry.actor_name)
            for entry in entries
            for departure in entry.new["departures"]
        }

    @property
    def unexplained(self) -> list[Departure]:
        return [departure for departure in self.departures if departure.key not in self.reasons]

    def basis(self) -> DesignBasis | None:
        """For the lot's snapshot."""
        if not self.site or not takes_design(self.lot.kind):
            return None
        parts = [part.name for part in (GRADES, *schedules_for(self.lot.kind))]
        near = self.site.here(self.data.location)
        drawings = (d for d in self.site.design.drawings if d.part in parts and near.uses(d))
        return {
            "revision": self.site.design.number,
            "is_followed": self.lot.design_number is not None,
            "drawings": list(dict.fromkeys(map(str, drawings))),
            "departures": list(map(self._described, self.departures)),
            "notes": [in_each_language(self._what_is_unknown)] if self._what_is_unknown() else [],
        }

    def faults_of_the_design(self) -> Iterator[str]:
        """Where the design of the lot's own members does not meet the code."""
        here = self.site.here(self.data.location)
        members, limits = (
            members_for(self.lot.kind, here),
            contents.project_limits(self.lot.project),
        )
        for finding in code_checks.of_members(here, members, limits):
            for fault, names in () if finding.is_advice else finding.faults.items():
                yield labelled(f"{finding.title} · {abridged(names)}", fault)

    def _described(self, departure: Departure) -> Departed:
        reason, by = self.reasons.get(departure.key, ("", ""))
        return {"text": _worded(departure), "reason": reason, "by": by}

    def _what_is_unknown(self) -> str:
        here, kind = self.site.here(self.data.location), self.lot.kind
        if not covers_members(kind) or members_for(kind, here):
            return ""
        if not here.place.positions:
            return _("Its place is no listed floor or zone. Only the general notes were compared.")
        schedule = self.site.design.rows(schedules_for(kind)[-1])
        return _("The schedules list no members here, so none was compared.") if schedule else ""

    def _passed_over(self) -> Iterator[Departure]:
        """A member that is measured instead of a drawn one was chosen, and not drawn."""
        lines = KINDS[self.lot.kind].member_lines
        if not (lines and self.given.members):
            return
        measured = rework.measured_members(self.data)
        members = {member.name for group in self.given.members.values() for member in group}
        drawn = [name for name in draws.drawn_names(self.lot) if name in members]
        left = tuple(name for name in drawn if unit_name(name) not in measured)
        if left and measured - set(map(unit_name, drawn)):
            yield Departure(NOT_DRAWN, lines[0].model, lines[0].member_column, left)


def _worded(departure: Departure) -> dict[str, str]:
    return in_each_language(lambda: departure.text)


@transaction.atomic
def give_reason(*, actor: User, lot: Lot, reason: object, seen: object = None) -> Lot:
    """For a supervisor. It covers the departures that have none; `seen` lists their keys."""
    loaded = contents.open_for_editing(actor, lot)
    access.require_editable(lot := loaded.lot)
    if not (unexplained := Comparison(lot, loaded.data).unexplained):
        raise WrongState.because(_("No departure from the design waits for a reason."))
    if seen is not None and seen != [departure.key for departure in unexplained]:
        raise Stale.because(_("Someone changed this after you opened it."), where="departures")
    texts = [{"key": each.key, **_worded(each)} for each in unexplained]
    given = {"departures": texts, "reason": read_reason(reason)}
    history.append(
        lot.dossier_id, actor, [history.Event(Action.DEPARTED, Subject.DESIGN, new=given)]
    )
    return lot
