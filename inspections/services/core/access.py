"""Who may see and change what."""

from collections.abc import Callable, Collection
from functools import lru_cache
from typing import Any, TypeVar

from django.db import models
from django.utils.translation import gettext as _

from inspections.errors import Forbidden, NotFound, Refusal, WrongState
from inspections.judging.checks import Kind
from inspections.judging.wording import listed
from inspections.kinds import KINDS
from inspections.models import FileOwner, Lot, Membership, Role, Status, User
from inspections.services.core.policies import policy_of

Scoped = TypeVar("Scoped", bound=models.Model)


def visible(model: type[Scoped], user: User) -> models.QuerySet[Scoped]:
    """The one way to query for a user: only what belongs to their projects."""
    path: str = model.project_path  # type: ignore[attr-defined]
    return model._default_manager.filter(**{f"{path}__in": _projects_of(user.pk)})


@lru_cache(maxsize=200)
def _projects_of(user_id: int) -> models.QuerySet[Membership, Any]:
    """Only the query is kept, never its answer. Building it takes longer than running it."""
    return Membership.objects.filter(user=user_id).order_by().values("project")


def find(model: type[Scoped], user: User, pk: Any, *related: str) -> Scoped:
    """Another project's record is as absent as one that never was."""
    if not _is_id(pk):
        raise not_found()
    return _only(visible(model, user).filter(pk=int(pk)), related)


def find_each(among: models.QuerySet[Scoped], ids: Collection[str]) -> models.QuerySet[Scoped]:
    """Those that were ticked. One that is not `among` them refuses them all."""
    found = among.filter(pk__in=[int(pk) for pk in ids if _is_id(pk)])
    if found.count() < len(set(ids)):
        raise not_found()
    return found


def _is_id(pk: object) -> bool:
    return isinstance(pk, int | str) and str(pk).isdecimal() and len(str(pk)) < 19


def find_managed(model: type[Scoped], user: User, pk: Any) -> Scoped:
    """For a set-up form or body, which is not worth reading unless the user may save it."""
    found = find(model, user, pk)
    require_role(user, getattr(found, "project_id", found.pk), Role.MANAGER)
    return found


def find_kind(key: str) -> Kind[Any]:
    if key not in KINDS:
        raise not_found()
    return KINDS[key]


def not_found() -> NotFound:
    return NotFound.because(_("There is no such record in your projects."))


def roles_of(user: User, project_id: int) -> set[str]:
    return set(_projects_of(user.pk).filter(project=project_id).values_list("role", flat=True))


def require_role(actor: User, project_id: int, *allowed: Role) -> set[str]:
    roles = roles_of(actor, project_id)
    if not roles:
        raise not_found()
    if roles.isdisjoint(allowed):
        message = _("This needs one of these roles in the project: {roles}.")
        raise Forbidden.because(message.format(roles=listed(role.label for role in allowed)))
    return roles


def require_open(owner: FileOwner) -> None:
    policy_of(owner).require_open(owner)


def require_editable(lot: Lot) -> None:
    require_open(lot)
    if lot.status == Status.PROVISIONAL:
        raise only_late_results(lot)


def only_late_results(lot: Lot) -> WrongState:
    message = _("{number} is released provisionally. It takes only the results that it awaits.")
    return WrongState.because(message.format(number=lot.number))


def locked_in_project(instance: Scoped) -> Scoped:
    """For a step that can reach other records. A project takes such steps one at a time."""
    locked(instance.project)  # type: ignore[attr-defined]
    return locked(instance)


def locked(instance: Scoped, *related: str) -> Scoped:
    """The row as it is now, held until the transaction ends. SQLite holds the whole database."""
    rows = type(instance)._default_manager.select_for_update(no_key=True)
    return _only(rows.filter(pk=instance.pk), related)


def _only(rows: models.QuerySet[Scoped], related: tuple[str, ...]) -> Scoped:
    for found in (rows.select_related(*related) if related else rows).order_by():
        return found
    raise not_found()


def obstacle(guard: Callable[[], object]) -> Refusal | None:
    """The refusal that a service's own guard would raise."""
    try:
        guard()
    except Refusal as refusal:
        return refusal
    return None


class Permissions:
    def __init__(self, user: User, owner: FileOwner) -> None:
        policy, self.roles = policy_of(owner), roles_of(user, owner.project_id)
        is_open = not obstacle(lambda: policy.require_open(owner))
        self.log = is_open and Role.SUPERVISOR in self.roles
        self.manage = is_open and Role.MANAGER in self.roles
        self.attach = is_open and not self.roles.isdisjoint(policy.filing_roles)
