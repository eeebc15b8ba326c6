"""The first page of a lot's form, and what it leaves to the annex."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from django.utils.translation import gettext as _, pgettext

from inspections.judging.checks import ADVISORY, DOMINANT, GENERAL, CheckClass, Kind
from inspections.judging.results import CheckResult, LimitResult, Result
from inspections.judging.wording import abridged, joined, labelled, listed, without_title
from inspections.kinds.common.models import MemberCount
from inspections.models import Verdict
from inspections.presenters import tables
from inspections.presenters.results import findings

# The facts that say what was inspected, in the order in which a person names them.
_NAMING = (
    *("steel", "tendon_steel", "product", "material", "model", "diameter_mm", "fptk_mpa"),
    *("concrete_grade", "splice_grade", "batch_no", "maker", "lab"),
)
_COUNT_OF_UNITS = re.compile(r"(\d+) [^\d³]+")


class Line(NamedTuple):
    check: CheckResult
    requirement: str
    sample: str
    record: str

    @property
    def is_blank(self) -> bool:
        return self.check["verdict"] == Verdict.NOT_APPLICABLE


class Face:
    def __init__(self, kind: Kind[Any], result: Result) -> None:
        self.kind, self.result = kind, result
        first = {check_id: place for place, check_id in enumerate(kind.form_order)}
        self.checks = sorted(
            result["checks"],
            key=lambda c: (CheckClass.values.index(c["class"]), first.get(c["id"], len(first))),
        )
        self.applied = [c for c in self.checks if c["verdict"] != Verdict.NOT_APPLICABLE]

    @property
    def classes(self) -> list[tuple[str, list[Line]]]:
        shown = [check for check in self.checks if not self._is_annexed(check)]
        titles = {DOMINANT: _("Dominant items"), GENERAL: _("General items")}
        return [
            (title, lines)
            for name, title in titles.items()
            if (lines := [self._line(check) for check in shown if check["class"] == name])
        ]

    @property
    def annexed(self) -> list[Line]:
        return [self._line(check) for check in self.checks if self._is_annexed(check)]

    @property
    def has_general_items(self) -> bool:
        return any(check["class"] == GENERAL for check in self.applied)

    @property
    def has_unrecorded_items(self) -> bool:
        """Those that are judged only where entered. The conclusion must not vouch for them."""
        lines = (line for _title, lines in self.classes for line in lines)
        return any(line.is_blank and line.check.get("optional") for line in lines)

    @property
    def unmet_advice(self) -> list[CheckResult]:
        return [c for c in self.applied if c["class"] == ADVISORY and c["verdict"] == Verdict.FAIL]

    @property
    def remarks(self) -> Iterator[str]:
        """Of the notes on the project's limits, only those on a looser one."""
        for check in self.applied:
            own = dict(_notes_on_limits(check))
            for note in check["notes"]:
                if note not in own or own[note]["project"] == "looser":
                    yield labelled(check["title"], note)

    @property
    def own_limits(self) -> list[str]:
        notes = (note for check in self.applied for note, _limit in _notes_on_limits(check))
        return list(dict.fromkeys(notes))

    @property
    def unconfirmed(self) -> list[str]:
        limits = (x for check in self.applied for x in check["limits"] if x["unconfirmed"])
        return list(dict.fromkeys(f"{x['text'].removesuffix('†')} ({x['clause']})" for x in limits))

    def _is_annexed(self, check: CheckResult) -> bool:
        is_settled = check["verdict"] in (Verdict.PASS, Verdict.NOT_APPLICABLE)
        return check["id"] in self.kind.design_checks and is_settled

    def _line(self, check: CheckResult) -> Line:
        requirement = check.get("demand") or check["requirement"].replace("†", "")
        record = findings(check)
        if rate := check.get("pass_rate_pct"):
            record = joined([record, _("Pass rate {rate}%").format(rate=rate)])
        requirement = without_title(requirement, check["title"])
        return Line(check, requirement, self._sample(check), record)

    def _sample(self, check: CheckResult) -> str:
        """One answer for a whole lot of work is a look at all of it, not at one unit."""
        is_one = (check["required"], check["taken"]) == (1, 1)
        asked = self.kind.reading_checks.get(check["id"])
        is_of_the_lot = not any(point["figures"] or point["rows"] for point in check["points"])
        is_an_answer = asked.is_observed if asked else is_of_the_lot
        if is_one and is_an_answer and not self.kind.is_delivery:
            every = pgettext("a sample", "All")
            count = _COUNT_OF_UNITS.fullmatch(self.result["capacity"])
            return f"{every} / {count[1] if count else every}"
        return f"{'—' if check['required'] is None else check['required']} / {check['taken']}"


def what_was_inspected(kind: Kind[Any], document: Mapping[str, Any]) -> list[str]:
    columns = kind.facts.columns()
    naming = {name: columns[name] for name in _NAMING if name in columns}
    named = tables.shown_columns(naming, document["facts"])
    for model in kind.tables:
        rows = document["records"].get(model.table, ()) if model.batch_column else ()
        if batches := [row[model.batch_column] for row in rows if model.batch_column in row]:
            named.append((str(model.columns()[model.batch_column].label), abridged(batches)))
    if counted := document["records"].get(MemberCount.table):
        types = kind.models[MemberCount.table].columns()["ref"]
        each = (f"{types.show(row['ref'])} × {row.get('count', '—')}" for row in counted)
        named.insert(0, (pgettext("of a structure", "Members"), listed(each)))
    return [labelled(*pair) for pair in named]


def _notes_on_limits(check: CheckResult) -> Iterator[tuple[str, LimitResult]]:
    """A check's notes end with one for each limit that the project set."""
    own = [limit for limit in check["limits"] if limit["project"]]
    return zip(check["notes"][len(check["notes"]) - len(own) :], own, strict=False)
