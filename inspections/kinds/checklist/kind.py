"""Turns a project's list into checks like any other kind's."""

import json
import re
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _, gettext_lazy, ngettext_lazy

from inspections.figures import with_unit
from inspections.judging import shapes
from inspections.judging.checks import Check, CheckClass, Kind, Measured, Observed
from inspections.judging.points import Criterion
from inspections.judging.tolerances import Bounds, judge_deviation, state_cap
from inspections.judging.wording import joined, state_bounds
from inspections.judging.worksheet import Worksheet
from inspections.kinds.common import deliveries
from inspections.models import SubsectionType
from inspections.standards.citation import Clause

from .definition import ITEM, bounds_in
from .models import ChecklistFacts

Sheet = Worksheet[ChecklistFacts]
Item = Mapping[str, Any]


def requirement(item: Item) -> str:
    bounds = bounds_in(item)
    phrases = [_("As required")]
    if bounds:
        end = bounds.high if bounds.low is None else bounds.low
        on_it = Criterion("", ok=True, value=end, low=bounds.low, high=bounds.high, places=8)
        phrases = [with_unit(state_bounds(on_it), bounds.unit)]
    if "rate_pct" in item:
        phrases.append(f"{ITEM['rate_pct'].label} ≥ {item['rate_pct']}%")
    if bounds and "cap" in item:
        phrases.append(state_cap(bounds, Decimal(item["cap"])))
    return joined(phrases)


def _measure(sheet: Sheet, item: Item, bounds: Bounds) -> None:
    cap = Decimal(item["cap"]) if "cap" in item else None
    for reading in shapes.each_unit_once(sheet, lambda row: bounds.hold(row.value or Decimal(0))):
        point = sheet.point(reading, count=reading.count)
        if given := point.need(reading, "value"):
            judge_deviation(sheet, point, _("Measured"), given[0], bounds, cap)


def _check(item: Item, title: str) -> Check[ChecklistFacts]:
    bounds = bounds_in(item)

    def run(sheet: Sheet) -> None:
        sheet.demands.append(requirement(item))
        sheet.required = 1
        if item.keys() & {"sample_pct", "sample_min"}:
            share, least = Decimal(item.get("sample_pct", 0)), item.get("sample_min", 1)
            sheet.required = None
            sheet.sample_of(f"checklist.{share}.{least}", share, least, sheet.facts.quantity)
        if "rate_pct" in item:
            sheet.pass_rate_pct = Decimal(item["rate_pct"])
        if bounds:
            _measure(sheet, item, bounds)
        else:
            shapes.observe(sheet)

    cited = re.fullmatch(r"(.+?)(?: ([0-9A-Z]+\.[0-9.]+†?))?", item.get("clause", title))
    clause = Clause(cited[1], cited[2] or "") if cited else Clause(title)
    takes = Measured(bounds.unit, signed=True) if bounds else Observed()
    return Check(item["id"], CheckClass(item["class"]), item["title"], [clause], "", takes, run)


@lru_cache(maxsize=64)
def _with_list(definition: str) -> Kind[ChecklistFacts]:
    found = json.loads(definition)
    checks = [_check(item, found["title"]) for item in found["items"]]
    checks.sort(key=lambda check: list(CheckClass).index(check.check_class))
    return replace(CHECKLIST, title=found["title"], checks=checks)


CHECKLIST: Kind[ChecklistFacts] = Kind(
    key="checklist",
    title=gettext_lazy("The project's own check list"),
    subsection_type=SubsectionType.OTHER,
    also_in=[SubsectionType.PRECAST],
    code="01",
    facts=ChecklistFacts,
    tables=[],
    checks=[],
    capacity=deliveries.quantity(ngettext_lazy("{count} unit", "{count} units", "count")),
    with_list=_with_list,
)
