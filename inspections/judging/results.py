"""Judge a lot. The result is plain JSON: the same on a page, in the API and in a snapshot."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any

from inspections.judging import doubts, wording
from inspections.judging.checks import ADVISORY, GENERAL, Check, Kind
from inspections.judging.describing import check_result, point_result
from inspections.judging.lot import LotData
from inspections.judging.plausibility import Expected, queries
from inspections.judging.points import Point
from inspections.judging.result_keys import (
    CheckResult,
    GapResult,
    LimitResult,
    PointResult,
    Result,
    RowResult,
    Sample,
)
from inspections.judging.trends import Mark
from inspections.judging.worksheet import Population, Worksheet
from inspections.models import Reading, Row, Verdict

# The keys were released under this module's name.
__all__ = [
    "CheckResult",
    "GapResult",
    "Judgement",
    "LimitResult",
    "PointResult",
    "Result",
    "RowResult",
    "Sample",
    "deciding",
    "judge",
]


class Judgement:
    """One run of a lot's checks. Its words are in the language that was active then."""

    def __init__(self, kind: Kind[Any], lot: LotData[Any]) -> None:
        self.kind, self.lot = (kind := kind.of(lot.facts)), lot
        self.sheets = [(_as_binding(check, lot), Worksheet(lot, check.id)) for check in kind.checks]
        for check, sheet in self.sheets:
            check.run(sheet)
        doubts.examine(kind, lot, self.sheets)
        self.found = {check.id: sheet.findings() for check, sheet in self.sheets}
        self._by_check = {check.id: sheet for check, sheet in self.sheets}
        self.pages: dict[tuple[str, int], Result] = {}  # abridged for a page of a table
        self._deciding = [
            (c, s) for c, s in self.sheets if c.check_class != ADVISORY and not s.ruled_out
        ]

    @cached_property
    def verdict(self) -> Verdict:
        found = {self.found[check.id].verdict for check, _sheet in self._deciding}
        return min(found, key=list(Verdict).index, default=Verdict.INCOMPLETE)

    @cached_property
    def trend(self) -> list[Mark]:
        return list(self.kind.trend(self.lot, self._by_check)) if self.kind.trend else []

    @cached_property
    def expectations(self) -> list[Expected]:
        return list(self.kind.expectations(self.lot)) if self.kind.expectations else []

    @cached_property
    def samples(self) -> list[Sample]:
        return _samples(self.sheets)

    @cached_property
    def result(self) -> Result:
        return self.abridged(lambda _point: True)

    def on_row(self, row: Row) -> RowResult:
        """What a save needs: the checks that read the row's table, with the row's own points."""
        own = [
            (check, sheet, [point for point in sheet.points if row in point.rows])
            for check, sheet in self.sheets
            if row.table in sheet.tables and not sheet.ruled_out
        ]
        points = (p for check, _sheet, shown in own if check.check_class != ADVISORY for p in shown)
        alone = replace(self.lot, records={**self.lot.records, row.table: [row]})
        expected = self.kind.expectations(alone) if self.kind.expectations else ()
        queried = queries(expected, [self.lot.records[row.table]], points)
        return {
            "verdict": self.verdict.value,
            "checks": [check_result(c, sheet, self.found[c.id], shown) for c, sheet, shown in own],
            "queries": [q for q in queried if (q["table"], q["row"]) == (row.table, row.position)],
        }

    def abridged(self, is_shown: Callable[[Point], bool], *, with_charts: bool = True) -> Result:
        """Putting a large lot's points into words takes longer than judging them."""
        kind, lot, sheets = self.kind, self.lot, self.sheets
        plans = dict.fromkeys(sheet.plan for _check, sheet in sheets if sheet.plan)
        cited = (c for check, sheet in self._deciding for c in sheet.clauses or check.clauses)
        charts = kind.charts(lot, self._by_check, self.trend) if kind.charts and with_charts else ()
        worked_tables = kind.worked_tables(lot) if kind.worked_tables else ()
        shown = {check.id: list(filter(is_shown, sheet.points)) for check, sheet in sheets}
        points = (point for check, _sheet in self._deciding for point in shown[check.id])
        return {
            "verdict": self.verdict.value,
            "capacity": kind.capacity(lot),
            "basis": list(dict.fromkeys(clause.standard for clause in cited)),
            "plan": wording.joined(plans),
            "samples": self.samples,
            "checks": [check_result(c, s, self.found[c.id], shown[c.id]) for c, s in sheets],
            "aids": [table for table in worked_tables if table["rows"]],
            "charts": [c for c in charts if c["dots"] or c["curves"] or "section" in c],
            "queries": queries(self.expectations, lot.records.values(), points),
        }

    def failures(self) -> dict[tuple[object, ...], str]:
        """Each bad point of a deciding check, or failed whole, in words.

        The keys stay the same in any language, and while a row is renamed or moved.
        """
        found: dict[tuple[object, ...], str] = {}
        for check, sheet in self._deciding:
            for point in (*self.found[check.id].bad, *sheet.bad_so_far):
                working = wording.labelled(point.ref, point_result(point)["working"])
                found[check.id, _known_as(point, sheet)] = f"{check.title} · {working}"
            for unmet in sheet.together.criteria if self.found[check.id].overall else ():
                if not unmet.ok:
                    found[check.id, None] = f"{check.title} · {wording.state_criterion(unmet)}"
        return found

    def failures_so_far(self) -> set[tuple[object, ...]]:
        """The keys of those that further rows may rightly end."""
        return {(c.id, _known_as(p, s)) for c, s in self._deciding for p in s.bad_so_far}


def _known_as(point: Point, sheet: Worksheet[Any]) -> object:
    name = point.key or (point.rows and (point.rows[0].uid or point.ref))
    return name or sheet.points.index(point)


def _as_binding(check: Check[Any], lot: LotData[Any]) -> Check[Any]:
    """An optional observation of a binding clause decides the lot once it is answered with a no."""
    answers = (row.ok for row in lot.rows(Reading) if row.check_id == check.id)
    is_broken = check.binds and check.binds(lot.facts) and False in answers
    return replace(check, check_class=GENERAL) if is_broken else check


def judge(kind: Kind[Any], lot: LotData[Any]) -> Result:
    return Judgement(kind, lot).result


def deciding(result: Result) -> list[CheckResult]:
    return [check for check in result["checks"] if check["class"] != ADVISORY]


def _samples(sheets: Iterable[tuple[Check[Any], Worksheet[Any]]]) -> list[Sample]:
    """Those that leave a choice of units, so that they can be drawn."""
    titles: dict[Population, list[str]] = {}
    for check, sheet in sheets:
        for population in () if sheet.ruled_out else sheet.populations:
            titles.setdefault(population, []).append(str(check.title))
    return [
        {
            "key": key,
            "title": " · ".join(filter(None, [group, wording.listed(checks)])),
            "size": size,
            "units": units,
        }
        for (key, group, size, units), checks in titles.items()
        if size < units
    ]
