"""Fits an incoming lot document to its project, and to the rows that are stored."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from inspections.documents.reading import HEADER, read_lot
from inspections.documents.writing import write_header
from inspections.errors import Invalid, Problem
from inspections.judging.lot import LotData
from inspections.kinds import KINDS
from inspections.kinds.checklist import definition
from inspections.models import CheckList
from inspections.models.entries import Row, altered, place_of
from inspections.models.projects import Project
from inspections.models.schema.parsing import Unreadable, quoted
from inspections.services.lot_data import contents


def read_for(
    project: Project,
    document: Mapping[str, Any],
    stored: LotData[Any] | None = None,
    check_list: CheckList | None = None,
) -> LotData[Any]:
    """Read a document whose settings and limits must be the project's own."""
    try:
        data = read_lot(document)
    except Invalid as refusal:
        raise Invalid(*_unfit_header(project, document), *refusal.problems) from None
    kind = KINDS[data.kind]
    limits = stored.limits if stored else contents.project_limits(project, kind.limits)
    if any(replace(own, value=own.applied) != limits.get(key) for key, own in data.limits.items()):
        message = _("Limits come from the project. A lot cannot bring its own.")
        raise Invalid.because(message, where="limits")
    if stored:
        settings = {name: getattr(stored.facts, name) for name in kind.facts.project_settings}
    else:
        settings = contents.project_settings(kind, project, check_list)
    for name, value in settings.items():
        is_other = (getattr(data.facts, name) or None) != value
        if is_other and name == definition.KEY:
            message = _("The list comes from the subsection. A lot cannot bring another.")
            raise Invalid.because(message, where=name)
        if is_other and (document.get("facts") or {}).get(name) is not None:
            message = _("This is a setting of the project, where it is {value}.")
            raise Invalid.because(message.format(value=value or False), where=f"facts.{name}")
    return replace(data, facts=altered(data.facts, **settings), limits=limits)


def _unfit_header(project: Project, document: object) -> Iterator[Problem]:
    """What `refuse_unfit` would say next, so that a form shows all of its faults at once."""
    given = document if isinstance(document, dict) else {}
    if given.get("location") == "":
        yield Problem("location", _("A value is needed."))
    with suppress(Unreadable):
        if (day := HEADER["inspected_on"].read(given.get("inspected_on"))) and day > project.today:
            yield Problem("inspected_on", _("{value} is in the future.").format(value=quoted(day)))


def refuse_unfit(project: Project, data: LotData[Any]) -> None:
    """A file may be judged without a place or with any date. A record may not."""
    problems = [
        Problem(name, _("A value is needed.")) for name, v in write_header(data).items() if not v
    ]
    for where, day in _days_after(project.today, data):
        problems.append(Problem(where, _("{value} is in the future.").format(value=quoted(day))))
    if problems:
        raise Invalid(*problems)


def _days_after(today: date, data: LotData[Any]) -> Iterator[tuple[str, date]]:
    if data.inspected_on and data.inspected_on > today:
        yield "inspected_on", data.inspected_on
    for entries in ([data.facts], *data.records.values()):
        columns = entries[0].columns() if entries else {}
        for name in (name for name, column in columns.items() if column.widget == "date"):
            days = ((entry, getattr(entry, name)) for entry in entries)
            yield from ((place_of(entry, name), day) for entry, day in days if day and day > today)


def matched(model: type[Row], old: Sequence[Row], new: Sequence[Row]) -> list[Row]:
    """Give incoming rows the ids of the stored rows that they are, so authors are kept.

    A row is known by its id; else by its name or all its values; else by all its values but one.
    """

    def without(*names: str) -> Callable[[Row], object]:
        return lambda row: altered(row, uid=None, **dict.fromkeys(names))

    identities: list[Callable[[Row], object]] = [
        # Of several equal rows, each is first of all the one that stood in its place.
        without(),
        lambda row: model.key_of(row) or without("position")(row),
        *(without("position", column) for column in model.columns()),
    ]
    rows = list(new)
    for identity in identities:
        claimed = {row.uid for row in rows}
        free: dict[object, list[UUID]] = {}
        for row in reversed(old):
            if row.uid not in claimed:
                free.setdefault(identity(row), []).append(row.uid)
        for position, row in enumerate(rows):
            if free and not row.uid and (uids := free.get(identity(row))):
                rows[position] = altered(row, uid=uids.pop())
    return rows
