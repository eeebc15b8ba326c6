"""A project's dashboard. Each figure carries the filter that lists its lots."""

from collections.abc import Container, Iterator, Sequence, Set
from datetime import date, timedelta
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.judging import trends
from inspections.kinds import KINDS
from inspections.models import Defect, DefectState, Project, Role, User
from inspections.models.projects import APPROVERS
from inspections.presenters.jacks import shown_jacks
from inspections.presenters.pours import coming_pours, permits_to_sign
from inspections.services.core import access
from inspections.services.dashboard import overview
from inspections.services.dashboard.inbox import Inbox
from inspections.services.dashboard.overview import Rate
from inspections.services.registers import jacks

_MOST_RATES, _MOST_CHARTS = 12, 6
_SHOWN, _SHOWN_IF_ASKED = 20, 500


class RateLine(NamedTuple):
    label: str
    rate: Rate
    query: str


def dashboard_of(
    project: Project, progress: Sequence[overview.Progress], shown: int
) -> dict[str, Any]:
    yesterday = project.today - timedelta(days=1)
    unclosed = project.nonconformances.open().select_related("lot", "owner")
    late = project.lot_set.filter(overview.UNSETTLED, results_due_on__lte=yesterday)
    charts = [trends.chart_across_lots(marks) for marks in overview.recent_trends(project)]
    charts.sort(key=lambda chart: (not chart["notes"], -len(chart["dots"])))
    return {
        "lots_url": reverse("project-lots", args=[project.pk]),
        "yesterday": str(yesterday),
        "sections": [
            (section, [line for line in progress if line.subsection.section_id == section.pk])
            for section in project.sections.all()
        ],
        "accepted": sum(line.accepted for line in progress),
        "total": sum(line.total for line in progress),
        "unclosed": first_of(unclosed.order_by("due_on", "pk"), shown),
        "overdue_nonconformances": unclosed.filter(due_on__lte=yesterday).count(),
        "late_results": first_of(late.order_by("results_due_on"), shown),
        "expiring": shown_jacks(jacks.expiring(project.calibrations.all())),
        "rates": list(_rates(overview.first_time_rates(project))),
        "drifts": [note for chart in charts for note in chart["notes"]],
        "charts": [chart for chart in charts[:_MOST_CHARTS] if len(chart["dots"]) > 1],
    }


def _rates(rates: overview.Rates) -> Iterator[tuple[str, list[RateLine]]]:
    def worst_first(lines: Iterator[RateLine]) -> list[RateLine]:
        return sorted(lines, key=lambda line: (line.rate.percent, -line.rate.judged, line.label))

    kinds = worst_first(
        RateLine(str(KINDS[key].title), rate, urlencode({"kind": key}))
        for key, rate in rates.by_kind.items()
    )
    makers = worst_first(
        RateLine(maker, rate, urlencode({"maker": maker})) for maker, rate in rates.by_maker.items()
    )
    months = [
        RateLine(month, rates.by_month[month], _within_month(date.fromisoformat(f"{month}-01")))
        for month in sorted(rates.by_month, reverse=True)[:_MOST_RATES]
    ]
    tables = {_("By kind"): kinds, _("By maker"): makers[:_MOST_RATES], _("By month"): months}
    return ((title, lines) for title, lines in tables.items() if lines)


def _within_month(first: date) -> str:
    last = (first + timedelta(days=31)).replace(day=1) - timedelta(days=1)
    return urlencode({"inspected_from": first, "inspected_to": last})


class Head(NamedTuple):
    first: list[Any]
    total: int

    @property
    def more(self) -> int:
        return self.total - len(self.first)


def how_many_shown(query: Container[str]) -> int:
    return _SHOWN_IF_ASKED if "all" in query else _SHOWN


def first_of(found: QuerySet[Any], shown: int) -> Head:
    """Most of these lists are empty, and counting is much the cheaper query."""
    total = found.count()
    return Head(list(found[:shown]) if total else [], total)


def waiting_context(inbox: Inbox, roles: Set[str], shown: int = _SHOWN) -> dict[str, Any]:
    if roles.isdisjoint(APPROVERS):
        return {}
    lots = first_of(inbox.lots_to_approve, shown)
    parents = [*inbox.subsections_to_approve, *inbox.sections_to_approve]
    returned = first_of(inbox.closures_returned, shown)
    return {
        "approves": True,
        "returned": returned,
        "rechecks": first_of(inbox.rechecks, shown),
        "to_approve": lots,
        "parents": parents,
        "waiting_count": lots.total + len(parents) + returned.total,
        "with_held": first_of(inbox.lots_with_held_entries, shown),
        "jacks": first_of(inbox.jacks_to_confirm, shown),
    }


def week_of(user: User, project: Project | None, roles: Set[str]) -> dict[str, Any]:
    """The coming pours; and the permits and defects that wait for this person."""
    defects = access.visible(Defect, user).filter(
        Q(owner=user, state=DefectState.OPEN) | Q(raised_by=user, state=DefectState.REPLIED)
    )
    approves = not roles.isdisjoint({Role.MANAGER, Role.ENGINEER})
    return {
        "coming": coming_pours(user, project),
        "permits": permits_to_sign(user, project) if approves else [],
        "defects": (defects.filter(project=project) if project else defects).select_related(
            "owner", "project"
        ),
    }
