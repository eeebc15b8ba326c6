"""The keys of a result, as the API gives it and a snapshot freezes it."""

from typing import NotRequired, TypedDict

from inspections.judging.charts import Chart
from inspections.judging.checks import WorkedTable
from inspections.judging.plausibility import Query


class PointResult(TypedDict):
    ref: str
    ok: bool
    value: NotRequired[str]
    low: NotRequired[str]
    high: NotRequired[str]
    unit: NotRequired[str]
    bounds: NotRequired[str]
    label: NotRequired[str]
    figures: list[str]
    count: int
    round: int
    working: str
    table: str | None
    rows: list[int]


class GapResult(TypedDict):
    message: str
    cause: str
    table: str | None
    rows: list[int]
    columns: list[str]
    due_on: str | None


class LimitResult(TypedDict):
    id: str
    text: str
    value: str
    clause: str
    certainty: str
    unconfirmed: bool
    project: str | None


CheckResult = TypedDict(
    "CheckResult",
    {
        "id": str,
        "title": str,
        "class": str,
        "clause": str,
        "verdict": str,
        "optional": bool,
        "required": int | None,
        "taken": int,
        "passed": int,
        "tally": str,
        "requirement": str,
        # Rounds of release 0.1.0 lack these three.
        "demand": NotRequired[str],  # the requirement in this lot's own figures
        "pass_rate_pct": NotRequired[str | None],
        "ranges": NotRequired[list[str]],  # of each quantity, where it has several
        "working": str,
        "steps": list[str],
        "overall": list[str],
        "notes": list[str],
        "points": list[PointResult],
        "gaps": list[GapResult],
        "limits": list[LimitResult],
        "tables": list[str],
    },
)


class Sample(TypedDict):
    key: str
    title: str
    size: int
    units: int


class Result(TypedDict):
    verdict: str
    capacity: str
    basis: list[str]
    plan: str
    samples: list[Sample]
    checks: list[CheckResult]
    aids: list[WorkedTable]
    charts: list[Chart]
    queries: list[Query]


class RowResult(TypedDict):
    verdict: str
    checks: list[CheckResult]
    queries: list[Query]
