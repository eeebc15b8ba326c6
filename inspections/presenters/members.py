"""Measurements as the paper has them: items down the page, and the drawn members across."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple
from uuid import UUID

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.design.values import Member
from inspections.figures import plain
from inspections.judging.checks import MemberLine
from inspections.judging.names import unit_name
from inspections.judging.wording import labelled
from inspections.models import Row, Verdict
from inspections.models.entries import written
from inspections.presenters import gaps, results
from inspections.presenters.cells import Cell, as_text
from inspections.presenters.grids import GridRow
from inspections.presenters.results import Mark
from inspections.presenters.steps import Steps
from inspections.services.lot_data import draws, rework

_USUAL_POINTS = 3  # both ends and the middle
MORE_POINTS, MORE_ITEMS = 1, 2  # the folds


class Line(NamedTuple):
    item: MemberLine
    point: int
    title: str
    hint: str
    fold: int


class Spot(NamedTuple):
    """One point of one member: a row of its table, which has a single input as a rule."""

    line: Line
    row: GridRow | None  # none where the item is not measured in such a member
    hidden: Mapping[str, str]
    note: str  # the design value that it is held against


class MemberColumn(NamedTuple):
    name: str
    about: str
    spots: list[Spot]


def marks_in_brief(marks: Sequence[Mark]) -> list[Mark]:
    """A good point needs no more room than its tick."""
    others = [mark for mark in marks if mark.verdict != Verdict.PASS]
    return others or [mark._replace(title="") for mark in marks[-1:]]


class MemberRecord:
    def __init__(self, steps: Steps) -> None:
        self.steps, self.loaded = steps, steps.loaded
        self.items = steps.kind.member_lines
        self._marks = {i.model: results.row_marks(steps.result, i.model.table) for i in self.items}
        self._rows: dict[tuple[str, str], list[Row]] = defaultdict(list)
        for item in self.items:
            for row in self.loaded.data.rows(item.model):
                if all(getattr(row, name) == value for name, value in item.values.items()):
                    self._rows[item.check_id, unit_name(getattr(row, item.member_column))].append(
                        row
                    )

    @cached_property
    def members(self) -> list[tuple[str, Member]]:
        """Those drawn, measured or reworked, each with its type. Of a few, all are the sample."""
        lot = self.loaded.lot
        wanted = {name for _check, name in self._rows} | set(map(unit_name, draws.drawn_names(lot)))
        wanted.update(rework.failed_members(lot.rework_of) if lot.rework_of else ())
        drawn_from = {sample["key"].partition(":")[2] for sample in self.steps.result["samples"]}
        return [
            (group, member)
            for group, members in self.steps.given.members.items()
            for member in members
            if group not in drawn_from or unit_name(member.name) in wanted
        ]

    @cached_property
    def lines(self) -> list[Line]:
        types = {group for group, _member in self.members}
        items = (item for item in self.items if any(map(item.is_for, types)))
        return [line for item in items for line in self._lines_of(item)]

    @property
    def has_deviations(self) -> bool:
        return any(item.column == "deviation_mm" for item in self.items)

    @property
    def folds(self) -> list[tuple[int, str]]:
        titles = {MORE_POINTS: _("More points"), MORE_ITEMS: _("More items")}
        return [(n, title) for n, title in titles.items() if any(x.fold == n for x in self.lines)]

    @cached_property
    def columns(self) -> list[MemberColumn]:
        return [
            MemberColumn(
                member.name,
                _about(member),
                [s for item in self.items for s in self._spots(item, group, member)],
            )
            for group, member in self.members
        ]

    def _lines_of(self, item: MemberLine) -> Iterator[Line]:
        types = {group for group, _member in self.members}
        rows = (rows for (check, _name), rows in self._rows.items() if check == item.check_id)
        most = max(map(len, rows), default=0)
        is_needed = item.needed_in is None or not types.isdisjoint(item.needed_in) or most > 0
        shown = (
            max(self._points_needed(item), most, self._last_point_used(item)) if is_needed else 0
        )
        points = max(shown, self._points_on_offer(item)) if is_needed else 1
        column = item.model.columns()[item.column]
        for point in range(1, points + 1):
            title = f"{item.title} {point}" if point > 1 or item.points > 1 else str(item.title)
            fold = 0 if point <= shown else MORE_POINTS if is_needed else MORE_ITEMS
            yield Line(item, point, title, "" if item.more else column.heading, fold)

    def _points_needed(self, item: MemberLine) -> int:
        return max(_points_in(item, m) for group, m in self.members if item.is_for(group))

    def _points_on_offer(self, item: MemberLine) -> int:
        """An item whose row has several points needs no further rows, unless it says so."""
        return self._points_needed(item) + item.spare if item.more else _USUAL_POINTS

    def _last_point_used(self, item: MemberLine) -> int:
        stored = self.loaded.stored[item.model.table]
        points = range(1, self._points_on_offer(item) + 1)
        used = (n for n in points for _group, m in self.members if self._uid(item, m, n) in stored)
        return max(used, default=0)

    def _uid(self, item: MemberLine, member: Member, point: int) -> UUID:
        return gaps.uid_for(self.loaded, item.check_id, member.name, point)

    def _spots(self, item: MemberLine, group: str, member: Member) -> Iterator[Spot]:
        """A row entered here keeps its spot. Others, as from a file, take the free ones."""
        lines = [line for line in self.lines if line.item is item]
        if not item.is_for(group):
            yield from (Spot(line, None, {}, "") for line in lines)
            return
        uids = [self._uid(item, member, line.point) for line in lines]
        rows = {row.uid: row for row in self._rows.get((item.check_id, unit_name(member.name)), ())}
        others = (row for row in rows.values() if row.uid not in uids)
        names = {item.member_column: member.name, **item.values, **self._round(item, rows.values())}
        names |= {item.type_column: group} if item.type_column else {}
        designed = self._designed(item, member)
        to_ask = [name for name in item.needs if name not in designed]
        for line, uid in zip(lines, uids, strict=True):
            row = rows.get(uid) or next(others, None)
            if item.is_per_bar and not (row or line.fold) and line.point > _points_in(item, member):
                yield Spot(line, None, {}, "")
                continue
            ref = f"{member.name}/{self.items.index(item) + 1}.{line.point}"
            values = written(row) if row else {"ref": ref, **names}
            shown = self._row(line, row.uid if row else uid, values, [*to_ask, *item.more])
            if row:
                shown.version = self.loaded.stored[item.model.table][row.uid].version
                shown.marks = marks_in_brief(self._marks[item.model].get(row.position, []))
            hidden = {name: as_text(values.get(name)) for name in ("ref", *names)}
            first = (
                plain(designed[item.needs[0]]) if item.needs and item.needs[0] in designed else ""
            )
            note = first and labelled(item.model.columns()[item.needs[0]].label, first)
            yield Spot(line, shown, hidden, note if line.point == 1 else "")

    def _round(self, item: MemberLine, own: Iterable[Any]) -> dict[str, Any]:
        """A member that is begun once the first round has fallen short is of the second."""
        if "round" not in item.model.columns():
            return {}
        lists = (rows for (check, _name), rows in self._rows.items() if check == item.check_id)
        rows: Any = chain.from_iterable(lists)
        check = next(c for c in self.steps.result["checks"] if c["id"] == item.check_id)
        is_second = check["verdict"] == Verdict.RETEST or any(row.round == 2 for row in rows)
        return {"round": next((row.round for row in own), 2 if is_second else 1)}

    def _designed(self, item: MemberLine, member: Member) -> Mapping[str, Any]:
        lists = (each for each in self.steps.given.lists if each.table == item.model.table)
        return next((each.entries.get(unit_name(member.name), {}) for each in lists), {})

    def _row(
        self, line: Line, uid: UUID, values: Mapping[str, Any], more: Sequence[str]
    ) -> GridRow:
        model = line.item.model
        url = reverse("lot-spot", args=[self.loaded.lot.pk, model.table, uid])
        columns = [model.columns()[name] for name in (*more, line.item.column)]
        return GridRow(uid, url, [Cell(c, c.name, as_text(values.get(c.name))) for c in columns])


def _points_in(item: MemberLine, member: Member) -> int:
    bars = member.bars.number if item.is_per_bar and member.bars else None
    return bars or item.points


def _about(member: Member) -> str:
    sizes = [plain(member.row[name]) for name in ("width_mm", "depth_mm") if member.row[name]]
    return " · ".join(filter(None, ["×".join(sizes), member.row["bars"], member.row["stirrups"]]))
