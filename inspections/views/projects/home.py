"""The home page: today's work, and what waits for the user."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from inspections.models import Project, Role, User
from inspections.presenters.dashboard import first_of, how_many_shown, waiting_context, week_of
from inspections.presenters.jacks import shown_jacks
from inspections.presenters.plan import my_locations
from inspections.services.core import access
from inspections.services.core.access import obstacle
from inspections.services.dashboard.inbox import Inbox, agenda_of, inbox_of
from inspections.services.projects import setup
from inspections.views.common.pages import Request
from inspections.views.projects import dashboard


@require_safe
def home(request: Request) -> HttpResponse:
    user = request.user
    roles = {membership.role for membership in user.memberships.all()}
    own = list(access.visible(Project, user))
    if len(own) == 1 and Role.SUPERVISOR not in roles:
        return dashboard.dashboard(request, own[0].pk)
    inbox, shown = inbox_of(user), how_many_shown(request.GET)
    context = {
        **waiting_context(inbox, roles, shown),
        **(_todays_work(user, inbox, shown) if Role.SUPERVISOR in roles else {}),
        **week_of(user, None, roles),
        "unclosed": first_of(inbox.nonconformances, shown),
        "projects": own,
        "several_projects": len(own) > 1,
        "may_create": not obstacle(lambda: setup.require_may_create_projects(user)),
    }
    return render(request, "home.html", context)


def _todays_work(user: User, inbox: Inbox, shown: int) -> dict[str, Any]:
    lots = agenda_of(user)._asdict()
    jacks = shown_jacks(lots.pop("jacks"))
    agenda = {name: first_of(found, shown) for name, found in lots.items()}
    return {
        "logs": True,
        "my_locations": my_locations(user),
        "agenda": agenda,
        "expiring": jacks,
        "has_work": bool(jacks) or any(listed.total for listed in agenda.values()),
        "open_subsections": inbox.subsections_to_log_in,
    }
