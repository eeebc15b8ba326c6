"""What one check writes down as it goes, and the verdict that follows from it."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, Generic, NamedTuple

from django.utils.translation import gettext as _

from inspections.figures import plain
from inspections.judging.lot import AnyFacts, AnyRow, LotData
from inspections.judging.points import Criterion, Gap, Point, values_or_gap
from inspections.models import Entry, Reading, Verdict
from inspections.models.entries import has_any, ref_of
from inspections.standards.citation import Bound, Clause, Limit, SampleRule, sample_size


class Population(NamedTuple):
    """Units from which a sample can be drawn. Checks that share a sample share its key."""

    key: str
    title: str
    size: int
    units: int


class Wanted(NamedTuple):
    """Rows that the sample needs in all, so that a page can lay out those that are not there."""

    table: str
    number: int
    values: Mapping[str, Any]  # a row counts if it has these


class Asked(NamedTuple):
    """What a figure that was worked out for this lot is a limit on."""

    title: str
    bound: Bound
    unit: str


class Findings(NamedTuple):
    verdict: Verdict
    taken: int
    passed: int
    bad: list[Point]
    gaps: list[Gap]
    overall: list[Criterion]  # judged over all the points, such as a pass rate, once all are in


class Worksheet(Generic[AnyFacts]):
    """A check adds points and gaps here. It never names its own verdict."""

    def __init__(self, lot: LotData[AnyFacts], check_id: str) -> None:
        self.lot = lot
        self.facts = lot.facts
        self.check_id = check_id
        self.points: list[Point] = []
        self.gaps: list[Gap] = []
        self.doubts: list[Gap] = []  # gaps that keep nothing from being judged
        self.working: list[str] = []
        self.notes: list[str] = []  # what an approver should see even on a pass
        self.warnings: list[str] = []  # notes that the check is on its way to failing
        self.limits: dict[str, Limit] = {}
        self.demands: list[str] = []  # requirements that come from this lot's design
        self.asked: dict[Asked, set[Decimal]] = {}
        # By limit, what the form prints in its place: nothing, where such a figure stands for it.
        self.restated: dict[str, str] = {}
        self.side_limits: dict[str, Limit] = {}  # samples and factors: used, but not the rule
        self.clauses: list[Clause] = []  # where the material in hand decides what is cited
        self.populations: list[Population] = []
        self.together = Point("")  # what the points must meet as a whole, once all are in
        self.tables: list[str] = []
        self.reads: dict[str, str] = {}  # by table, the measurement that makes a row count
        self.wanted: list[Wanted] = []
        self.plan = ""
        self.required: int | None = None
        self.ruled_out = ""
        self.is_optional = False
        self.is_trial = False  # only its verdict is wanted
        self.pass_rate_pct: Decimal | None = None
        self.most_points: int | None = None  # that the lot could ever give, where that is known
        self.bad_so_far: list[Point] = []  # not judged until more is in, and bad on what there is
        self.awaits_retest = False
        # Set where the sample is counted in other units than the points, such as shifts.
        self.units_taken: int | None = None
        self.tally = ""  # both counts in words, where the number of points alone would mislead

    def rows(self, model: type[AnyRow], *having: str) -> Sequence[AnyRow]:
        """A table's rows; with `having`, only those that hold one of these measurements."""
        if model.table not in self.tables:
            self.tables.append(model.table)
        rows = self.lot.rows(model)
        if having:
            self.reads.setdefault(model.table, having[0])
        return [row for row in rows if has_any(row, *having)] if having else rows

    def readings(self) -> list[Reading]:
        return [row for row in self.rows(Reading, "ok", "value") if row.check_id == self.check_id]

    def limit(self, limit: Limit) -> Decimal:
        self.limits[limit.id] = limit
        return self.value_of(limit)

    def factor(self, limit: Limit) -> Decimal:
        self.side_limits[limit.id] = limit
        return self.value_of(limit)

    def ask(
        self,
        figure: Decimal,
        unit: str,
        *limits: Limit,
        title: object = "",
        bound: Bound | None = None,
    ) -> Decimal:
        """The figure that `limits` come to in this lot. The form prints it in their place."""
        bound = bound or (limits[0].bound if limits else Bound.AT_LEAST)
        asked = Asked(str(title or _(limits[0].title)), bound, unit)
        self.asked.setdefault(asked, set()).add(figure)
        self.restated.update((limit.id, "") for limit in limits)
        return figure

    def times(self, limit: Limit, base: Decimal | int, unit: str) -> Decimal:
        """For a limit that is a multiple, such as of a diameter."""
        return self.ask(self.limit(limit) * base, unit, limit)

    def cite(self, *clauses: Clause) -> None:
        self.clauses += [clause for clause in clauses if clause not in self.clauses]

    def value_of(self, limit: Limit) -> Decimal:
        own = self.lot.limits.get(limit.id)
        return own.applied if own else limit.value

    def least(self, limit: Limit) -> int:
        """A sample of a fixed size."""
        return max(1, math.ceil(self.factor(limit)))

    def sample(self, rule: SampleRule, units: int, group: str = "", title: str = "") -> int:
        """The size of a sample of `units`. The samples of several groups add up."""
        share, least = self.factor(rule.share), self.least(rule.least)
        key = ":".join(filter(None, [rule.share.id.removesuffix(".share"), group]))
        return self.sample_of(key, share, least, units, title)

    def sample_of(self, key: str, share: Decimal, least: int, units: int, title: str = "") -> int:
        size = sample_size(units, share_pct=share, least=Decimal(least))
        self.required = (self.required or 0) + size
        self.populations.append(Population(key, title, size, units))
        # xgettext:no-python-format
        text = _("Sample: {share}% of {units}, and at least {least} if possible, is {size}.")
        text = text.format(share=plain(share), units=units, least=least, size=size)
        self.working.append(f"{title} · {text}" if title else text)
        return size

    def point(self, row: Entry, *, count: int = 1) -> Point:
        name = ref_of(row) or f"#{len(self.points) + 1}"
        point = Point(name, [row], count, getattr(row, "round", 1))
        self.points.append(point)
        return point

    def named_point(self, name: str = "", rows: Sequence[Entry] = ()) -> Point:
        """A point that is no single row: the lot itself, a member, a round's mean."""
        point = Point(name or _("This lot"), rows)
        self.points.append(point)
        return point

    def need(self, entry: Entry, *names: str) -> tuple[Any, ...] | None:
        return values_or_gap(entry, names, self.gaps)

    def lack(self, message: str, model: type[Entry] | None = None) -> None:
        self.gaps.append(Gap(message, table=model.table if model else None))

    def want(self, table: str, number: int, **values: Any) -> None:
        self.wanted.append(Wanted(table, number, values))

    def doubt(self, message: str, entry: Entry, *columns: str) -> None:
        if (doubt := Gap(message, entry, columns)) not in self.doubts[-1:]:
            self.doubts.append(doubt)

    def bring_back(self) -> None:
        """A check that was ruled out, but holds results, waits until that is explained."""
        self.ruled_out, self.required, self.gaps, self.doubts = "", None, self.doubts, []
        tables = (gap.entry.table for gap in self.gaps if gap.entry and gap.entry is not self.facts)
        self.tables = list(dict.fromkeys([*self.tables, *tables]))

    def rule_out(self, reason: str) -> None:
        self.ruled_out = reason

    @property
    def taken(self) -> int:
        if self.units_taken is not None:
            return self.units_taken
        return sum(point.count for point in self.points if point.is_complete)

    @property
    def passed(self) -> int:
        return sum(point.count for point in self.points if point.is_complete and not point.is_bad)

    def findings(self) -> Findings:
        taken, bad = self.taken, [point for point in self.points if point.is_bad]
        passed = self.passed if bad or self.units_taken is not None else taken
        gaps = [] if self.ruled_out else self._all_gaps(taken)
        overall = [] if self.ruled_out or gaps else self._overall(passed)
        verdict = self._verdict(bad, gaps, overall)
        if verdict == Verdict.PASS and self.doubts:
            verdict = Verdict.INCOMPLETE
        return Findings(verdict, taken, passed, bad, [*self.doubts, *gaps], overall)

    def beyond_hope(self, found: Findings) -> list[str]:
        """A warning, while its verdict waits, if no further point can lift it to its pass rate."""
        most, rate = self.most_points, self.pass_rate_pct
        if found.verdict != Verdict.INCOMPLETE or not most or rate is None:
            return []
        best = most - sum(point.count for point in found.bad)
        if 100 * best >= rate * most:
            return []
        message = _(
            # xgettext:no-python-format
            "This check can no longer pass: at best {best} of {most} are good, and it needs "
            "{rate}%. Stop the work, and find the cause."
        )
        return [message.format(best=max(best, 0), most=most, rate=plain(rate))]

    def verdict(self) -> Verdict:
        return self.findings().verdict

    def _all_gaps(self, taken: int) -> list[Gap]:
        gaps = [*self.gaps, *(gap for point in self.points for gap in point.gaps)]
        # With no sample named, a check still needs one point.
        if (short := (self.required or 1) - taken) <= 0:
            return gaps
        unfinished = sum(point.count for point in self.points if not point.is_complete)
        awaited = sum(gap.due_on is not None for gap in self.gaps)
        explained = any(gap.entry is None for gap in gaps) or short <= unfinished + awaited
        if not explained and (self.required or 0) > 1:
            message = _("{taken} of {required} recorded.")
            gaps.append(Gap(message.format(taken=taken, required=self.required)))
        elif not gaps:
            gaps.append(Gap(_("Not recorded yet.")))
        return gaps

    def _overall(self, passed: int) -> list[Criterion]:
        share = Point("")
        if self.pass_rate_pct is not None:
            counted = sum(point.count for point in self.points)
            label = _("Good points") + f" {passed} ÷ {counted} ="
            share.compare(label, Decimal(100 * passed) / counted, "%", low=self.pass_rate_pct)
        return [*share.criteria, *self.together.criteria]

    def _verdict(self, bad: list[Point], gaps: list[Gap], overall: list[Criterion]) -> Verdict:
        if self.ruled_out:
            return Verdict.NOT_APPLICABLE
        if any(self.pass_rate_pct is None or p.breaks_cap for p in bad if not p.retested):
            return Verdict.FAIL
        if self.awaits_retest:
            return Verdict.RETEST
        if gaps:
            return Verdict.INCOMPLETE
        return Verdict.PASS if all(c.ok for c in overall) else Verdict.FAIL
