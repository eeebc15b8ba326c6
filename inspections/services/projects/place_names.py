"""How people write several places at once: 1~6层 × A、B、C区."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import product
from math import prod

from django.utils.translation import gettext as _

from inspections.errors import Invalid
from inspections.models.schema.parsing import quoted

LEVELS, MOST_AT_ONCE, LONGEST_NAME = 3, 2_000, 60
Path = tuple[str, ...]

_RANGE = re.compile(r"(\D*?)(\d{1,3}|[A-Za-z])(\D*?)\s*[~〜至]\s*(?:\1)?(\d{1,3}|[A-Za-z])(\D*)")
# Only floors, since a building or a zone may well be called 1-2.
_HYPHEN_BETWEEN_FLOORS = re.compile(r"(\d层?)[-–—－](?=[A-Za-z]?\d+层)")
_BARE = re.compile(r"-?[A-Za-z]?\d{0,3}")
_ENDING = re.compile(r".*?(?:[A-Za-z\d])([^\x00-\x7f]+)")


def names_in(text: str) -> list[str]:
    """Of one level. A、B、C区 and A~C区 are both A区, B区 and C区."""
    items = [item.strip() for item in re.split("[、,]", unicodedata.normalize("NFKC", text))]
    names = [name for item in items if item for name in _range(item)]
    ending = ""
    for index in reversed(range(len(names))):
        if _BARE.fullmatch(names[index]):
            names[index] += ending
        else:
            ending = found[1] if (found := _ENDING.fullmatch(names[index])) else ""
    return list(dict.fromkeys(names))


def _range(item: str) -> list[str]:
    if not (found := _RANGE.fullmatch(item)):
        return [item]
    before, first, own_ending, last, ending = found.groups()
    if first.isdigit() != last.isdigit() or own_ending not in ("", ending):
        return [item]
    start, end = (int(each) if each.isdigit() else ord(each.upper()) for each in (first, last))
    step = 1 if start <= end else -1
    width = len(first) if first.startswith("0") else 0
    numbers = range(start, end + step, step)
    return [f"{before}{f'{n:0{width}}' if first.isdigit() else chr(n)}{ending}" for n in numbers]


def paths_in(text: str) -> list[Path]:
    """Each line is a pattern, or a row of pasted cells. A blank cell stands for the one above."""
    paths: list[Path] = []
    above: list[str] = []
    for number, line in enumerate(text.splitlines(), start=1):
        if not line.strip():
            continue
        given = [part.strip() for part in re.split(r"\t|[×*＊]|\s[xX]\s", line.rstrip())]
        if len(given) == 1 and not line.isascii():
            given = line.split()  # Chinese names have no spaces of their own
        above = [part or "".join(above[at : at + 1]) for at, part in enumerate(given)]
        levels = [names_in(_HYPHEN_BETWEEN_FLOORS.sub(r"\1~", level)) for level in above]
        if fault := next(_faults(levels, len(paths)), ""):
            message = _("Line {number}: {fault}").format(number=number, fault=fault)
            raise Invalid.because(message, where="pattern")
        paths += product(*levels)
    if not paths:
        raise Invalid.because(_("A value is needed."), where="pattern")
    return paths


def _faults(levels: list[list[str]], earlier: int) -> Iterator[str]:
    if len(levels) > LEVELS or not all(levels):
        yield _("Give a building, then its floors, then their zones.")
    if earlier + prod(map(len, levels)) > MOST_AT_ONCE:
        yield _("Give from 1 to {most} locations.").format(most=MOST_AT_ONCE)
    for name in (name for level in levels for name in level):
        if len(name) > LONGEST_NAME or not name.isprintable() or "~" in name:
            yield _("{name} is neither a name nor a range such as 1~6层.").format(name=quoted(name))
