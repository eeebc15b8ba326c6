"""A project's figures, each from a fixed number of queries."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import CharField, Count, Exists, OuterRef, Q, QuerySet
from django.db.models.functions import Cast, Left

from inspections.judging import trends
from inspections.kinds import KINDS
from inspections.models import HeldEntry, Nonconformance, PlannedLot, Project, Status, Subsection
from inspections.models.records import ACCEPTED_STATUSES, DROPPED_STATUSES, SETTLED_STATUSES
from inspections.services.evidence.required_documents import missing_documents

_LOTS_CHARTED, _MARKS_CHARTED = 60, 40
# The inspection of rework is nobody's first time.
JUDGED_FIRST_TIME = (
    Q(passed_first_time__isnull=False)
    & ~Q(status=Status.VOID)
    & ~Exists(Nonconformance.objects.filter(replacement=OuterRef("pk")))
)
ACCEPTED = Q(
    ~Exists(Nonconformance.objects.open().filter(lot=OuterRef("pk"))), status__in=ACCEPTED_STATUSES
)
UNSETTLED = ~Q(status__in=SETTLED_STATUSES)


class Progress(NamedTuple):
    subsection: Subsection
    total: int  # logged and planned
    accepted: int
    unsettled: int
    not_inspected: int
    nonconformances: int
    held: int
    missing_documents: int


@dataclass
class Rate:
    judged: int = 0
    passed: int = 0

    @property
    def failed(self) -> int:
        return self.judged - self.passed

    @property
    def percent(self) -> int:
        """Rounded down, so that 100 means every one."""
        return 100 * self.passed // self.judged


class Rates(NamedTuple):
    by_kind: dict[str, Rate]
    by_maker: dict[str, Rate]
    by_month: dict[str, Rate]  # such as 2026-01


def progress_of(project: Project) -> list[Progress]:
    subsections = list(project.subsection_set.select_related("section").exclude(status=Status.VOID))
    counts = project.lot_set.order_by().values("subsection")
    counts = counts.annotate(
        counted=Count("pk", filter=~Q(status__in=DROPPED_STATUSES)),
        accepted=Count("pk", filter=ACCEPTED),
        unsettled=Count("pk", filter=UNSETTLED),
    )
    lots: dict[int, Any] = defaultdict(Counter, {row["subsection"]: row for row in counts})
    outstanding = Q(lot=None) | Q(lot__status__in=DROPPED_STATUSES)
    plan = PlannedLot.objects.filter(outstanding, subsection__project=project, cancelled_because="")
    planned = _counted(plan, "subsection")
    unclosed = _counted(project.nonconformances.open(), "lot__subsection")
    held = _counted(HeldEntry.objects.waiting().filter(project=project), "lot__subsection")
    missing = missing_documents([s for s in subsections if not s.is_settled])
    return [
        Progress(
            s,
            lots[s.pk]["counted"] + planned[s.pk],
            lots[s.pk]["accepted"],
            lots[s.pk]["unsettled"],
            planned[s.pk],
            unclosed[s.pk],
            held[s.pk],
            len(missing.get(s.pk, ())),
        )
        for s in subsections
    ]


def _counted(rows: QuerySet[Any], by: str) -> Counter[int]:
    return Counter(dict(rows.order_by().values_list(by).annotate(Count("pk"))))


def first_time_rates(project: Project) -> Rates:
    groups = project.lot_set.filter(JUDGED_FIRST_TIME).order_by()
    tables: list[dict[Any, Rate]] = [{}, {}, {}]
    # On SQLite, TruncMonth would call Python for every lot.
    month = Left(Cast("inspected_on", CharField()), len("2026-01"))
    counted: Iterable[Any] = groups.values_list(
        "kind", "maker", month, "passed_first_time"
    ).annotate(Count("pk"))
    for *keys, passed, count in counted:
        for table, key in zip(tables, keys, strict=True):
            if key:
                table.setdefault(key, Rate()).judged += count
                table[key].passed += count * passed
    return Rates(*tables)


def recent_trends(project: Project) -> list[list[trends.Mark]]:
    """For each jack and each grade, from the latest lots, open ones too."""
    charted = project.lot_set.filter(kind__in=[key for key, kind in KINDS.items() if kind.trend])
    latest = charted.exclude(status=Status.VOID).order_by("-inspected_on", "-pk")
    stored = list(latest.values_list("trend", flat=True)[:_LOTS_CHARTED])
    marks = (trends.Mark(*mark) for trend in reversed(stored) for mark in trend)
    return [group[-_MARKS_CHARTED:] for _key, group in sorted(trends.grouped(marks).items())]
