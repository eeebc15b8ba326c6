"""A check's worksheet as its result, in the active language."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from inspections.figures import plain, with_unit
from inspections.judging import wording
from inspections.judging.checks import Check
from inspections.judging.points import Criterion, Gap, Point
from inspections.judging.result_keys import CheckResult, GapResult, LimitResult, PointResult
from inspections.judging.worksheet import Findings, Worksheet
from inspections.models import Entry
from inspections.standards.citation import Bound, Limit


def check_result(
    check: Check[Any], sheet: Worksheet[Any], found: Findings, shown: Iterable[Point]
) -> CheckResult:
    steps = [sheet.ruled_out] if sheet.ruled_out else list(sheet.working)
    steps += map(wording.state_criterion, found.overall)
    judged = [point for point in shown if point.is_complete or point.is_bad]
    points = list(map(point_result, judged))
    gaps = [] if sheet.ruled_out else _gap_results(found.gaps)
    limits = {
        limit.id: _limit_result(limit, sheet)
        for limit in (*sheet.limits.values(), *sheet.side_limits.values())
    }
    notes = [*sheet.beyond_hope(found), *sheet.warnings, *sheet.notes, *_project_limit_notes(sheet)]
    stated = [limits[key]["text"] for key in sheet.limits]
    marked = [limit["text"] for limit in limits.values() if limit["unconfirmed"]]
    rules = [*sheet.demands, *([check.rule] if check.rule else [])]
    return {
        "id": check.id,
        "title": str(check.title),
        "class": check.check_class.value,
        "clause": wording.cite(sheet.clauses or check.clauses),
        "verdict": found.verdict.value,
        "optional": sheet.is_optional,
        "required": 0 if sheet.ruled_out else sheet.required,
        "taken": found.taken,
        "passed": found.passed,
        "tally": sheet.tally,
        "requirement": wording.joined(dict.fromkeys([*stated, *rules, *marked])),
        "demand": wording.joined(dict.fromkeys([*_in_figures(sheet), *rules])),
        "pass_rate_pct": _pass_rate(sheet, found),
        "ranges": _ranges(judged),
        "working": "\n".join(
            [
                *steps,
                *(wording.labelled(point["ref"], point["working"]) for point in points),
                *notes,
                *(gap["message"] for gap in gaps),
            ]
        ),
        "steps": steps,
        "overall": list(map(wording.state_criterion, sheet.together.criteria))
        if found.overall
        else [],
        "notes": notes,
        "points": points,
        "gaps": gaps,
        "limits": list(limits.values()),
        "tables": sheet.tables,
    }


def _in_figures(sheet: Worksheet[Any]) -> Iterator[str]:
    """The limits, each multiple as the figure that it comes to, and none marked."""
    by_title: dict[str, dict[str, None]] = {}
    for limit in sheet.limits.values():
        if restated := sheet.restated.get(limit.id):
            by_title[restated] = {}
        elif restated is None:
            figure = wording.state_figure(limit, sheet.value_of(limit))
            by_title.setdefault(_(limit.title), {})[figure] = None
    stated = [f"{title} {wording.listed(figures)}".rstrip() for title, figures in by_title.items()]
    asked = [
        f"{title} {wording.state_figures(bound, figures, unit)}"
        for (title, bound, unit), figures in sheet.asked.items()
    ]
    # A cap follows the tolerance that it widens.
    is_cap = all(each.bound is Bound.WITHIN for each in sheet.asked)
    yield from (*stated, *asked) if is_cap else (*asked, *stated)


def _ranges(points: Sequence[Point]) -> list[str]:
    """Each quantity's lowest and highest value, where a check has several."""
    alike: dict[tuple[str, str], list[Criterion]] = {}
    for criterion in (criterion for point in points for criterion in point.criteria):
        if criterion.value is not None and not criterion.cap:
            alike.setdefault((criterion.name, criterion.unit), []).append(criterion)
    return [
        f"{name} {with_unit(wording.state_extent(criteria), unit)}".strip()
        for (name, unit), criteria in alike.items()
        if len(alike) > 1
    ]


def _pass_rate(sheet: Worksheet[Any], found: Findings) -> str | None:
    figures = found.overall[0].figures() if found.overall and sheet.pass_rate_pct else None
    return plain(Decimal(figures.value)) if figures else None


def point_result(point: Point) -> PointResult:
    # A cap that holds says nothing that the tighter tolerance has not.
    criteria = [c for c in point.criteria if not (c.cap and c.ok)] or point.criteria
    phrases = [*point.working, *map(wording.state_criterion, criteria)]
    if point.count > 1:
        phrases.append(_("stands for {count} like units").format(count=point.count))
    if point.round == 2 and len(point.rows) == 1:
        phrases.insert(0, _("Retest"))
    result: PointResult = {
        "ref": point.ref,
        "ok": not point.is_bad,
        "figures": [with_unit(f.value, c.unit) for c in criteria if (f := c.figures())],
        "count": point.count,
        "round": point.round,
        "working": wording.joined(dict.fromkeys(phrases)),
        "table": point.rows[0].table if point.rows else None,
        "rows": [row.position for row in point.rows],
    }
    headline = point.headline()
    if headline and (figures := headline.figures()):
        result |= {"value": figures.value, "unit": headline.unit}
        if len({c.label for c in criteria if c.value is not None and not c.cap}) > 1:
            result["label"] = headline.label
        result["bounds"] = wording.state_bounds(headline)
        if figures.low is not None:
            result["low"] = plain(Decimal(figures.low))
        if figures.high is not None:
            result["high"] = plain(Decimal(figures.high))
    return {**point.extra, **result}  # type: ignore[typeddict-item]


def _gap_results(gaps: Sequence[Gap]) -> list[GapResult]:
    """Like gaps in several rows become one."""
    alike: dict[tuple[object, ...], tuple[Gap, dict[int, Entry]]] = {}
    for gap in gaps:
        key = (gap.message, gap.entry and gap.entry.table, *gap.columns)
        entries = alike.setdefault(key, (gap, {}))[1]
        if gap.entry:
            entries[gap.entry.position] = gap.entry
    return [_gap_result(gap, list(entries.values())) for gap, entries in alike.values()]


def _gap_result(gap: Gap, entries: Sequence[Entry]) -> GapResult:
    cause = gap.message or wording.state_blanks(entries[0], gap.columns)
    rows = wording.name_rows(entries) if entries else ""
    return {
        "message": _("{rows} — {cause}").format(rows=rows, cause=cause) if rows else cause,
        "cause": cause,
        "table": entries[0].table if entries else gap.table,
        "rows": [entry.position for entry in entries],
        "columns": [entries[0].columns()[name].name for name in gap.columns],
        "due_on": gap.due_on.isoformat() if gap.due_on else None,
    }


def _limit_result(limit: Limit, sheet: Worksheet[Any]) -> LimitResult:
    own, value = sheet.lot.limits.get(limit.id), sheet.value_of(limit)
    text = wording.state_limit(limit, value, confirmed=bool(own))
    if own and own.change == "looser":
        text = _("{limit} (looser than the standard)").format(limit=text)
    return {
        "id": limit.id,
        "text": text,
        "value": plain(value),
        "clause": str(limit.clause),
        "certainty": limit.clause.certainty.value,
        "unconfirmed": limit.is_unconfirmed and not own,
        "project": own.change if own else None,
    }


def _project_limit_notes(sheet: Worksheet[Any]) -> Iterator[str]:
    for limit in (sheet.limits | sheet.side_limits).values():
        if own := sheet.lot.limits.get(limit.id):
            message = {
                "confirmed": _("The project confirms {limit} ({reason}; {source})."),
                "looser": _(
                    "The project sets {limit}, looser than the standard's {own} "
                    "({reason}; {source})."
                ),
                "stricter": _(
                    "The project sets {limit}, stricter than the standard's {own} "
                    "({reason}; {source})."
                ),
            }
            yield message[own.change].format(
                limit=wording.state_limit(limit, own.applied, confirmed=True),
                own=wording.state_figure(limit, limit.value),
                reason=own.reason,
                source=own.source,
            )
