"""A result in the order in which people need it: failures, then gaps, then the rest."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from inspections.figures import with_unit
from inspections.judging.checks import ADVISORY, Kind
from inspections.judging.results import CheckResult, GapResult, PointResult, Result, deciding
from inspections.judging.wording import joined, labelled, listed
from inspections.models import Facts, Verdict
from inspections.services.lot_data.draws import DrawRecord, is_due

MARKS = {
    Verdict.PASS: "✓",
    Verdict.FAIL: "✕",
    Verdict.RETEST: "↻",
    Verdict.INCOMPLETE: "…",
    Verdict.NOT_APPLICABLE: "–",
}


class PointGroup(NamedTuple):
    refs: list[str]
    ok: bool
    working: str


class Outstanding(NamedTuple):
    table: str
    checks: Sequence[str]
    messages: Sequence[str]
    rows: Sequence[int]  # these two of its first gap
    columns: Sequence[str]


class Mark(NamedTuple):
    """What one check says about one row."""

    title: str
    clause: str
    verdict: str
    figure: str
    working: str
    is_advice: bool
    wanted: Sequence[str] = ()  # the columns that it lacks


def worst_first(checks: Iterable[CheckResult]) -> list[CheckResult]:
    applicable = (check for check in checks if check["verdict"] != Verdict.NOT_APPLICABLE)
    return sorted(
        applicable, key=lambda c: (c["class"] == ADVISORY, Verdict.values.index(c["verdict"]))
    )


def ruled_out(result: Result) -> list[CheckResult]:
    return [check for check in result["checks"] if check["verdict"] == Verdict.NOT_APPLICABLE]


def needing_attention(result: Result) -> list[CheckResult]:
    """Failures, advice not followed, and passes that hold a bad point or a note."""
    return [
        check
        for check in worst_first(result["checks"])
        if check["verdict"] in (Verdict.FAIL, Verdict.RETEST)
        or check["notes"]
        or not all(point["ok"] for point in check["points"])
    ]


def has_unconfirmed_limit(checks: Iterable[CheckResult]) -> bool:
    return any(limit["unconfirmed"] for check in worst_first(checks) for limit in check["limits"])


def grouped_points(points: Sequence[PointResult]) -> list[PointGroup]:
    """Bad points first. Points with the same working share a line."""
    groups: dict[tuple[bool, str], list[str]] = {}
    for point in sorted(points, key=lambda point: point["ok"]):
        groups.setdefault((point["ok"], point["working"]), []).append(point["ref"])
    return [PointGroup(refs, ok, working) for (ok, working), refs in groups.items()]


def findings(check: CheckResult) -> str:
    """What the form's "inspection record" says: how many were good, and the range of values."""
    points = check["points"]
    ranges = [joined(found)] if (found := check.get("ranges")) else []
    first, second = ([p for p in points if p["round"] == number] for number in (1, 2))
    if second and not all(point["ok"] for point in first):
        lines = [labelled(_("First"), _counted(first)), labelled(_("Retest"), _counted(second))]
    elif len(points) == 1 and points[0]["count"] == 1 and points[0]["figures"]:
        return "\n".join([*(ranges or [listed(points[0]["figures"])]), *check["overall"]])
    elif len(points) == 1 and points[0]["count"] == 1 and points[0]["ok"]:
        return _("As required")
    else:
        lines = [check["tally"] or (_counted(points) if points else "—")]
    # Under a tally of good members, a bare percentage would read as their share.
    extent = [
        labelled(check["title"], each) if check["tally"] else each for each in _extent(points)
    ]
    return "\n".join([*lines, *(ranges or extent), *check["overall"]])


def _counted(points: Sequence[PointResult]) -> str:
    good = sum(point["count"] for point in points if point["ok"])
    total = sum(point["count"] for point in points)
    return _("{total} checked, {good} good").format(total=total, good=good)


def _extent(points: Sequence[PointResult]) -> list[str]:
    """The range of the points' values, where they all are of one quantity."""
    quantities = {(point.get("unit"), point.get("label", "")) for point in points}
    units = {unit for unit, _label in quantities}
    if len(units) != 1 or None in units:
        return []
    values = sorted({point["value"] for point in points}, key=Decimal)
    extent = with_unit(" ~ ".join(dict.fromkeys((values[0], values[-1]))), points[0]["unit"])
    label = points[0].get("label", "") if len(quantities) == 1 else ""
    # A label that ends in a sign is one point's own arithmetic.
    if label and label[-1] not in "=→":
        return [f"{label} {extent}"]
    return [extent] if points[0]["unit"] else []


def has_looser_limit(result: Result) -> bool:
    checks = worst_first(deciding(result))
    return any(limit["project"] == "looser" for check in checks for limit in check["limits"])


def table_to_fill(check: CheckResult, gap: GapResult) -> str:
    return gap["table"] or (check["tables"] or [Facts.table])[-1]


def outstanding(result: Result) -> list[Outstanding]:
    """Checks that lack the same thing share an item, and so do one check's gaps in a table."""
    found: dict[tuple[str, str], list[str]] = {}
    gaps: dict[str, GapResult] = {}
    for check in deciding(result):
        for gap in check["gaps"]:
            found.setdefault((table_to_fill(check, gap), gap["message"]), []).append(check["title"])
            gaps[gap["message"]] = gap
    items: dict[tuple[str, tuple[str, ...]], list[str]] = {}
    for (table, message), titles in found.items():
        items.setdefault((table, tuple(titles)), []).append(message)
    return [
        Outstanding(
            table, titles, messages, gaps[messages[0]]["rows"], gaps[messages[0]]["columns"]
        )
        for (table, titles), messages in items.items()
    ]


def beside_rows(check: CheckResult, tables: Collection[str]) -> CheckResult:
    """Without the good points that the tables' own rows show."""
    shown = check.copy()
    shown["points"] = [
        point
        for point in check["points"]
        if not (point["ok"] and point["table"] in tables and len(point["rows"]) == 1)
    ]
    return shown


def row_marks(result: Result, table: str) -> dict[int, list[Mark]]:
    """By row. A point that spans rows, such as a member or a mean, shows with its check instead."""
    marks: dict[int, list[Mark]] = {}
    for check in result["checks"]:
        title, is_advice = check["title"], check["class"] == ADVISORY
        for point in check["points"]:
            if point["table"] == table and len(point["rows"]) == 1:
                verdict = Verdict.PASS if point["ok"] else Verdict.FAIL
                mark = Mark(
                    title, check["clause"], verdict, _figure(point), point["working"], is_advice
                )
                if not (is_advice and point["ok"]):
                    marks.setdefault(point["rows"][0], []).append(mark)
        for gap in check["gaps"]:
            for row in gap["rows"] if gap["table"] == table and not is_advice else ():
                mark = Mark(title, check["clause"], Verdict.INCOMPLETE, "", gap["cause"], is_advice)
                marks.setdefault(row, []).append(mark._replace(wanted=gap["columns"]))
    for found in marks.values():
        found[:] = _each_gap_once(found)
        found.sort(key=lambda mark: (Verdict.values.index(mark.verdict), not mark.figure))
    return marks


def _each_gap_once(marks: Sequence[Mark]) -> list[Mark]:
    """Checks that lack the same thing in a row share a mark."""
    alike: dict[object, list[Mark]] = {}
    for place, mark in enumerate(marks):
        key = mark.working if mark.verdict == Verdict.INCOMPLETE else place
        alike.setdefault(key, []).append(mark)
    return [
        first._replace(title=listed(m.title for m in (first, *rest)), clause="") if rest else first
        for first, *rest in alike.values()
    ]


def _figure(point: PointResult) -> str:
    if "value" not in point:
        return ""
    return f"{with_unit(point['value'], point['unit'])} ({point['bounds']})"


def placed_queries(kind: Kind[Any], document: Mapping[str, Any], result: Result) -> list[str]:
    return [
        labelled(f"{kind.models[q['table']].title} {row.get('ref', q['row'] + 1)}", q["message"])
        for q in result["queries"]
        for row in [document["records"][q["table"]][q["row"]]]
    ]


class ShownSample(NamedTuple):
    title: str
    draws: list[DrawRecord]


class ShownDraw(NamedTuple):
    samples: list[ShownSample]  # those that were drawn
    is_due: bool


def shown_draw(result: Result, draws: Sequence[DrawRecord]) -> ShownDraw:
    samples = [
        ShownSample(sample["title"], own)
        for sample in result["samples"]
        if (own := [draw for draw in draws if draw["key"] == sample["key"]])
    ]
    return ShownDraw(samples, any(is_due(sample, draws) for sample in result["samples"]))
