"""Filters that every template can use."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from functools import lru_cache
from typing import Any
from uuid import uuid4
from zoneinfo import ZoneInfo

from django import template
from django.template.loader import render_to_string
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import get_language, gettext as _

from inspections.documents.texts import MAX_BYTES
from inspections.judging import wording
from inspections.judging.checks import CheckClass, Kind, WorkedTable
from inspections.judging.results import CheckResult
from inspections.kinds import KINDS, kinds_for
from inspections.models import Lot, Project, Record
from inspections.models.chain import Route
from inspections.models.projects import Role
from inspections.models.records import Appearance, Status, Subsection, Verdict
from inspections.models.subsection_types import Stage, SubsectionType
from inspections.presenters.cells import Cell
from inspections.presenters.charts import drawn
from inspections.presenters.grids import Grid, GridRow
from inspections.presenters.history import cause_text
from inspections.presenters.jacks import shown_jacks
from inspections.presenters.results import MARKS, findings, grouped_points
from inspections.presenters.states import shown_state
from inspections.presenters.tables import file_subject
from inspections.services.core.inputs import in_active_language
from inspections.services.evidence.holds import Holds
from inspections.services.evidence.required_documents import ACCEPTANCES
from inspections.services.evidence.sources import withdrawal_of
from inspections.services.evidence.whole_structure import title_of
from inspections.services.projects.check_lists import takes_a_list
from inspections.services.reminders import reminders
from inspections.services.reminders.wording import subject_of, text_of

_VALUE = uuid4().hex  # which no label or value holds

register = template.Library()
register.filter("document_title", title_of)
register.filter(takes_a_list)


@register.filter
def has_card(kind: str) -> bool:
    return KINDS[kind].card is not None


@register.filter
def has_a_supervisor(project: Project) -> bool:
    return project.memberships.filter(role=Role.SUPERVISOR).exists()


@register.filter
def is_acceptance(document: str) -> bool:
    return document in ACCEPTANCES


register.filter(cause_text)
register.filter(in_active_language)
register.filter(findings)
register.filter(withdrawal_of)
register.filter(wording.listed)
register.filter(wording.joined)
register.filter(wording.abridged)
register.filter(shown_jacks)
register.simple_tag(uuid4, name="new_row_id")
register.filter(grouped_points)
register.filter("reminder_subject", subject_of)
register.filter("reminder_text", text_of)
register.simple_tag(reminders.count_unread, name="unread_reminders")
register.simple_tag(file_subject)
register.inclusion_tag("parts/chart.html", name="chart")(drawn)


@register.filter
def mark(verdict: str) -> str:
    return MARKS[Verdict(verdict)]


@register.filter
def verdict_badge(verdict: str) -> SafeString:
    """A verdict is a colour, a mark and a word."""
    html = '<span class="badge {}"><span aria-hidden="true">{}</span> {}</span>'
    return format_html(html, verdict, mark(verdict), Verdict(verdict).label)


@register.filter
def status_badge(status: str) -> SafeString:
    return format_html('<span class="status {}">{}</span>', status, Status(status).label)


@register.filter
def role_labels(roles: Iterable[str]) -> str:
    return wording.listed(Role(role).label for role in roles)


for _name, _choices in {
    "status": Status,
    "verdict": Verdict,
    "class": CheckClass,
    "role": Role,
    "route": Route,
    "stage": Stage,
    "type": SubsectionType,
    "appearance": Appearance,
}.items():
    register.filter(f"{_name}_label", lambda value, choices=_choices: choices(value).label)


@register.filter
def kinds_taken(subsection: Subsection) -> list[Kind[Any]]:
    return kinds_for(subsection.type, subsection.stage)


@register.simple_tag(takes_context=True)
def lot_chip(context: template.Context, lot: Lot, label: object = "") -> SafeString:
    """A link that says in one word how the lot stands. A failure goes before its status."""
    state = shown_state(lot, vars(context["request"]).setdefault("holds", Holds()))
    tone, word = state.key, state.status
    if state.verdict == Verdict.FAIL and not lot.is_accepted:
        tone, word = Verdict.FAIL, f"{mark(Verdict.FAIL)} {Verdict.FAIL.label}"
    html = '<a class="chip {}" href="{}" title="{} {}">{} {}</a>'
    return format_html(html, tone, lot.get_absolute_url(), lot.number, lot.location, label, word)


@register.simple_tag(takes_context=True)
def badges(context: template.Context, record: Record, *, with_verdict: bool = True) -> SafeString:
    """How a record stands. One request reads each project's holds once."""
    holds = vars(context["request"]).setdefault("holds", Holds())
    state = shown_state(record, holds)
    verdict = state.verdict if with_verdict else ""
    return _badges(state.key, str(state.status), verdict, get_language())


@lru_cache(maxsize=256)  # most lines of a list are alike
def _badges(key: str, label: str, verdict: str, _language: str | None) -> SafeString:
    status = format_html('<span class="status {}">{}</span>', key, label)
    return format_html("{} {}", verdict_badge(verdict), status) if verdict else status


@register.filter
def kind_title(kind: str) -> str:
    return str(KINDS[kind].title)


@register.filter
def in_zone(moment: datetime | str, zone: str) -> str:
    """Times are the site's, wherever the reader is."""
    aware = datetime.fromisoformat(moment) if isinstance(moment, str) else moment
    return f"{aware.astimezone(ZoneInfo(zone)):%Y-%m-%d %H:%M}"


@register.filter
def sheet_place(where: str) -> str:
    """A spreadsheet's name for a whole row, such as 4:4, in words."""
    return re.sub(r"(\d+):\1$", lambda found: _("Row {row}").format(row=found[1]), where)


@register.simple_tag
def most_bytes() -> int:
    return MAX_BYTES


@register.simple_tag
def own_projects(request: Any) -> dict[str, Any]:
    user = request.user
    memberships = user.memberships.select_related("project") if user.is_authenticated else ()
    held = sorted(memberships, key=lambda membership: membership.project.name)
    request.own_projects = dict.fromkeys(membership.project for membership in held)
    return {
        "projects": request.own_projects,
        "may_create": user.is_superuser or any(m.role == Role.MANAGER for m in held),
    }


@register.filter
def after_its_title(check: CheckResult) -> str:
    return wording.without_title(check["requirement"], check["title"])


@register.filter
def leading(worked_tables: Iterable[WorkedTable]) -> list[WorkedTable]:
    return [worked for worked in worked_tables if worked.get("leads")]


@register.filter
def following(worked_tables: Iterable[WorkedTable]) -> list[WorkedTable]:
    return [worked for worked in worked_tables if not worked.get("leads")]


@register.filter
def optional(grids: Iterable[Grid]) -> list[Grid]:
    return [grid for grid in grids if grid.is_optional]


@register.simple_tag
def row_cells(grid: Grid, row: GridRow) -> SafeString:
    """Most cells of a column are alike, and rendering them is most of a long page's time."""
    return SafeString("".join(_cell(grid, cell) for cell in row.cells))


def _cell(grid: Grid, cell: Cell) -> str:
    """A typed value changes nothing else in its cell, so it is put in afterwards."""
    is_typed = cell.references is None and cell.column.widget in ("number", "text")
    key = cell.name, _VALUE if is_typed else cell.value, cell.range, cell.is_fixed
    if key not in grid.rendered_cells:
        context = {"cell": replace(cell, value=key[1])}
        grid.rendered_cells[key] = render_to_string("entry/cell.html", context)
    return grid.rendered_cells[key].replace(_VALUE, cell.value and escape(cell.value))
