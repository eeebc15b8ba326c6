"""What a fact or a table's column is: its label, unit and bounds, and how its values are read.

Grids, the API's schema and printed tables all derive from these. `fields` ties each to a model.
"""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, time
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from inspections.figures import plain, with_unit
from inspections.models.schema import parsing
from inspections.models.schema.parsing import Unreadable, quoted
from inspections.models.schema.units import Unit, converted

# SQLite keeps 15 significant digits, so this is all that both databases store exactly.
MAX_DIGITS, DECIMAL_PLACES = 15, 8
# Full-width letters and digits, so that Ｎ１ and N1 are one name; and marks that take no space.
_AS_ASCII: dict[int, int | None] = {
    c: c - 0xFEE0 for c in range(0xFF10, 0xFF5B) if chr(c).isalnum()
}
_AS_ASCII |= dict.fromkeys([0x200B, 0xFEFF])


def is_blank(value: object) -> bool:
    # Comparing a Decimal with text is slow.
    return value is None or (isinstance(value, str) and not value)


def in_every_language(text: StrOrPromise) -> list[str]:
    texts = []
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            texts.append(str(text))
    return texts


@dataclass(frozen=True)
class When:
    """Asked for only while a fact has one of these values."""

    fact: str
    values: tuple[object, ...]

    def holds(self, facts: object) -> bool:
        value = getattr(facts, self.fact)
        return is_blank(value) or value in self.values


@dataclass(frozen=True, kw_only=True)
class Column(ABC):
    label: StrOrPromise
    name: str = ""
    unit: str = ""
    hint: StrOrPromise = ""
    required: bool = False
    default: Any = None
    when: When | None = None
    group: StrOrPromise = ""  # a form's heading; in a grid, columns that fold away together
    rare: bool = False  # a form folds these away while they hold their defaults
    carry: bool = False  # offered again on the next row or lot, so never for a measurement
    # Words that stand for one of its values in a spreadsheet.
    trade_values: Mapping[str, str] = field(default_factory=dict, compare=False)

    widget: ClassVar[str]
    none_is_blank: ClassVar[bool] = False  # 无 for a reason or a repair says that there is none

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else str(self.label)

    def read(self, raw: object) -> Any:
        """The value to store for what a person, a file or a program gave."""
        if parsing.means_blank(raw) or (
            self.none_is_blank and not self.required and _says_none(raw)
        ):
            if self.required:
                raise Unreadable(_("A value is needed."))
            return self.default
        if isinstance(raw, list | dict):
            raise Unreadable(_("One value is expected here, not a list or an object."))
        return self._read(raw)

    def restored(self, written: object) -> Any:
        """The value that `write` was given, even if a later release has narrower bounds."""
        return self.read(written)

    def write(self, value: Any) -> str | int | bool:
        """A value that is not blank, as the lot document holds it."""
        return str(value)

    def show(self, written: Any) -> str:
        """A lot document's value for people."""
        return "" if written is None else str(self.options().get(written, written))

    def options(self) -> Mapping[Any, StrOrPromise]:
        return {}

    @cached_property
    def _options_by_spelling(self) -> dict[str, Any]:
        """A choice by its label in any language, unless another has that too; and by its key."""
        options = self.options()
        spelt = {
            (parsing.folded(t), key)
            for key, label in options.items()
            for t in in_every_language(label)
        }
        uses = Counter(text for text, _key in spelt)
        labels = {text: key for text, key in spelt if uses[text] == 1}
        return labels | {parsing.folded(key): key for key in options}

    def applies_to(self, facts: object) -> bool:
        return self.when is None or self.when.holds(facts)

    @abstractmethod
    def _read(self, raw: object) -> Any: ...

    @abstractmethod
    def schema(self) -> dict[str, Any]: ...


@dataclass(frozen=True, kw_only=True)
class Measure(Column):
    low: Decimal
    high: Decimal
    above_low: bool = False
    places: int = 0

    widget = "number"

    def _read(self, raw: object) -> Any:
        return self.checked(self.in_own_unit(*parsing.number(raw), raw), raw)

    def in_own_unit(self, value: Decimal, unit: Unit | None, raw: object) -> Decimal:
        own = value if unit is None else converted(value, unit, self.unit)
        if own is None:
            message = _("{value} is in {unit}, which does not fit this column.")
            raise Unreadable(message.format(value=quoted(raw), unit=unit and unit.symbol))
        return own

    def checked(self, value: Decimal, raw: object) -> Any:
        if not self.low <= value <= self.high or (self.above_low and value == self.low):
            message = (
                _("{value} cannot be: it must be above {low} and at most {high}.")
                if self.above_low
                else _("{value} cannot be: it must be from {low} to {high}.")
            )
            bounds = {"low": plain(self.low), "high": with_unit(plain(self.high), self.unit)}
            raise Unreadable(message.format(value=quoted(raw), **bounds))
        if value != round(value, DECIMAL_PLACES):
            message = _("{value} has more than {places} decimals and cannot be stored exactly.")
            raise Unreadable(message.format(value=quoted(raw), places=DECIMAL_PLACES))
        return value

    def restored(self, written: object) -> Any:
        if written is None:
            return self.default
        return Decimal(written) if isinstance(written, str) else written

    def write(self, value: Any) -> str | int:
        return plain(value, self.places)

    def schema(self) -> dict[str, Any]:
        return {"oneOf": [{"type": "string", "format": "decimal"}, {"type": "number"}]}


@dataclass(frozen=True, kw_only=True)
class Count(Measure):
    choices: Mapping[int, StrOrPromise] = field(default_factory=dict)

    widget = "count"

    def _read(self, raw: object) -> Any:
        if (
            self.choices
            and not any(c.isdigit() for c in str(raw))
            and (key := self._options_by_spelling.get(parsing.folded(raw)))
        ):
            return key
        return self.checked(Decimal(0), raw) if _says_none(raw) else super()._read(raw)

    def checked(self, value: Decimal, raw: object) -> int:
        value = super().checked(value, raw)
        if value != int(value):
            raise Unreadable(_("{value} is not a whole number.").format(value=quoted(raw)))
        if self.choices and value not in self.choices:
            raise _not_a_choice(raw, self.choices)
        return int(value)

    def write(self, value: Any) -> int:
        return int(value)

    def options(self) -> Mapping[Any, StrOrPromise]:
        return self.choices

    def schema(self) -> dict[str, Any]:
        return {"type": "integer", "minimum": int(self.low), "maximum": int(self.high)}


@dataclass(frozen=True, kw_only=True)
class Day(Column):
    shared_by: str = ""  # rows that are alike in that column are offered the same day

    widget = "date"
    none_is_blank = True

    def _read(self, raw: object) -> date:
        return parsing.day(raw)

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "format": "date"}


@dataclass(frozen=True, kw_only=True)
class Clock(Column):
    """A time of day, to the minute."""

    widget = "time"

    def _read(self, raw: object) -> time:
        found = re.fullmatch(r"([01]?[0-9]|2[0-3]):([0-5][0-9])(:00)?", parsing.typed(raw))
        if not found:
            message = _("{value} is not a time. Write it as in 06:30.")
            raise Unreadable(message.format(value=quoted(raw)))
        return time(int(found[1]), int(found[2]))

    def write(self, value: Any) -> str:
        return f"{value:%H:%M}"

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "example": "06:30"}


@dataclass(frozen=True, kw_only=True)
class Text(Column):
    length: int
    default: str = ""
    suggestions: Mapping[str, StrOrPromise] = field(default_factory=dict)

    widget = "text"
    none_is_blank = True

    def _read(self, raw: object) -> str:
        text = " ".join(unicodedata.normalize("NFC", str(raw)).translate(_AS_ASCII).split())
        if isinstance(raw, bool) or any(unicodedata.category(c) in {"Cc", "Cs"} for c in text):
            raise Unreadable(_("{value} is not plain text.").format(value=quoted(raw)))
        if len(text) > self.length:
            message = _("{value} is longer than {length} characters.")
            raise Unreadable(message.format(value=quoted(raw), length=self.length))
        return text

    def show(self, written: Any) -> str:
        return str(self.suggestions.get(written) or super().show(written))

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "maxLength": self.length}


@dataclass(frozen=True, kw_only=True)
class Reference(Text):
    """Names a row of another table by its `key` column."""

    table: str
    key: str = "ref"
    unless: str = ""  # a column that does without it, as a designer's elongation needs no profile

    def is_wanted_by(self, row: object) -> bool:
        """Whether the row should be offered the only name that there is."""
        if not is_blank(getattr(row, self.name, None)):
            return False
        return is_blank(getattr(row, self.unless, None)) if self.unless else not self.group


@dataclass(frozen=True, kw_only=True)
class Choice(Column):
    choices: Mapping[str, StrOrPromise]
    units: Mapping[str, str] = field(default_factory=dict)  # that each choice gives the row's value
    default: str = ""

    widget = "select"

    def _read(self, raw: object) -> str:
        choice = self._options_by_spelling.get(folded := parsing.folded(raw))
        # Folding drops signs and points, so -1 and 1.50 would pass for 1 and 150.
        if choice is None or (folded.isdigit() and parsing.typed(raw) != choice):
            raise _not_a_choice(raw, self.choices)
        return str(choice)

    def options(self) -> Mapping[Any, StrOrPromise]:
        return self.choices

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "enum": list(self.choices)}


@dataclass(frozen=True, kw_only=True)
class Answer(Column):
    """Yes or no. With no default, blank means that nobody has looked."""

    eases: bool = False  # a yes lowers a limit, so the approver hears when a pass rests on it

    widget = "select"

    def _read(self, raw: object) -> bool:
        # A switch describes the lot, so 合格 is no answer to it.
        answer = parsing.answer(raw, or_verdict=self.default is None)
        if answer is None:
            raise Unreadable(_("{value} is neither true nor false.").format(value=quoted(raw)))
        return answer

    def write(self, value: Any) -> bool:
        return bool(value)

    def options(self) -> Mapping[Any, StrOrPromise]:
        return {True: _("Yes"), False: _("No")}

    def schema(self) -> dict[str, Any]:
        return {"type": "boolean"}


def _says_none(raw: object) -> bool:
    return isinstance(raw, str) and raw.strip().casefold() in parsing.NONE_WORDS


def _not_a_choice(raw: object, choices: Mapping[Any, object]) -> Unreadable:
    message = _("{value} is not one of: {choices}.")
    return Unreadable(message.format(value=quoted(raw), choices=", ".join(map(str, choices))))
