"""A pass rate over drawn members. A rate just short of it calls for as many members again."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from inspections.figures import plain, rounded
from inspections.judging.names import unit_name
from inspections.judging.points import Point
from inspections.judging.shapes import sample_each_group
from inspections.judging.tolerances import Bounds, judge_deviation
from inspections.judging.wording import listed
from inspections.judging.worksheet import Worksheet
from inspections.kinds.common.models import MemberCount
from inspections.kinds.structure.models import POINTS, ThreePoints
from inspections.standards.citation import SampleRule
from inspections.standards.structure.structure_tests import Rates, mean

Sheet = Worksheet[Any]


class Measured(NamedTuple):
    point: Point
    type: str
    member: str
    least: int = 1  # the points that make its member count


def judge_mean(
    sheet: Sheet, point: Point, row: ThreePoints, bounds: Bounds, cap: Decimal | None = None
) -> None:
    if given := point.need(row, *POINTS, "design_mm"):
        points, design = given[:-1], given[-1]
        label = f"({' + '.join(map(plain, points))}) ÷ 3 − {plain(design)} ="
        judge_deviation(sheet, point, label, mean(points) - design, bounds, cap)
        # One slipped decimal point could pull a bad mean into its tolerance.
        if max(points) > 2 * min(points):
            note = _("The points of {ref} differ more than twofold. Check them.")
            sheet.notes.append(note.format(ref=point.ref))


class Rounds:
    def __init__(
        self, sheet: Sheet, model: type[MemberCount], rules: Mapping[str, SampleRule]
    ) -> None:
        self.sheet, self.model = sheet, model
        self.label = model.columns()["ref"].show
        rows = [row for row in sheet.lot.rows(model) if row.ref in rules]
        self.counts = {row.ref: given[0] for row in rows if (given := sheet.need(row, "count"))}
        self.sizes = {
            name: sheet.sample(rules[name], count, name, self.label(name))
            for name, count in self.counts.items()
        }

    def judge(self, measured: Sequence[Measured], rates: Rates) -> None:
        sheet, least = self.sheet, self.sheet.limit(rates.retest)
        if all(each.point.round == 1 for each in measured):
            sheet.restated[rates.retest.id] = ""
        self._doubt_strangers(measured)
        first = self._members(measured, 1)
        points = [point for point in sheet.points if point.round == 1]
        sample_each_group(sheet, self.sizes, first, self.label)
        if sheet.gaps or not points or not all(point.is_complete for point in points):
            return
        rate = Decimal(100 * sum(not point.is_bad for point in points)) / len(points)
        if rate < min(least, sheet.limit(rates.passing)):
            if points != sheet.points:
                sheet.notes.append(_("The first round is too poor for a second one to count."))
            sheet.points[:] = points
            sheet.together.compare(_("Good points of the first round"), rate, "%", low=least)
        elif rate < sheet.limit(rates.passing):
            # xgettext:no-python-format
            note = _("Only {rate}% of the first round is good, so a second one counts with it.")
            sheet.notes.append(note.format(rate=rounded(rate, 1)))
            self._second_round(first, self._members(measured, 2))

    def _members(self, measured: Sequence[Measured], number: int) -> Counter[str]:
        by_member = defaultdict(list)
        for each in measured:
            if each.point.round == number and each.point.is_complete:
                by_member[each.type, unit_name(each.member)].append(each.least)
        return Counter(name for (name, _member), own in by_member.items() if len(own) >= max(own))

    def _doubt_strangers(self, measured: Sequence[Measured]) -> None:
        """Measuring the good members again would thin out the bad ones."""
        known = {row.ref for row in self.sheet.lot.rows(self.model)}
        if not known:
            self.sheet.lack(_("Enter how many members of each type the lot covers."), self.model)
        elif strangers := sorted({m.type for m in measured} - known):
            message = _("These were measured, but are not among the lot's members: {types}.")
            self.sheet.lack(message.format(types=listed(map(self.label, strangers))), self.model)
        first = {(m.type, unit_name(m.member)) for m in measured if m.point.round == 1}
        for point, name, member, _least in measured:
            if point.round == 2 and (name, unit_name(member)) in first:
                point.doubt(_("This member was in the first round. The second takes others."))

    def _second_round(self, first: Counter[str], second: Counter[str]) -> None:
        sheet = self.sheet
        again = {n: max(0, min(size, self.counts[n] - first[n])) for n, size in self.sizes.items()}
        needed = {name: size + again[name] for name, size in self.sizes.items()}
        have = {name: size + second[name] for name, size in self.sizes.items()}
        sample_each_group(sheet, needed, have, self.label)
        sheet.awaits_retest = bool(sheet.gaps)
        sheet.populations = [p._replace(size=min(2 * p.size, p.units)) for p in sheet.populations]
        for point in sheet.points:
            point.retested = point.round == 1 and point.is_bad and not point.breaks_cap
