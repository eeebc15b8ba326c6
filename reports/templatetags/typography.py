"""Where a printed line may break."""

import re
from collections.abc import Iterable, Iterator
from itertools import zip_longest

from django import template
from django.template.defaultfilters import stringfilter
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from inspections.judging.wording import listed
from inspections.presenters.results import PointGroup
from reports.printing.original_record import letters_wide

_IN_A_FIGURE = re.compile(
    r"(?<=[≥≤~]) |(?<=[!-~]) (?=[≥≤~])|(?<=\d,) (?=-\d)|(?:(?<=GB)|(?<=/T)) (?=\d)"
    r"|(?<=\d) (?=mm|m³|MPa|kN|N·m|°|‰|[tdh]\b)"
)
_PHRASE = re.compile(r"[^;；\s][^;；]*[;；]?")
_OF_AN_APPENDIX = re.compile(r"\b([A-Z]\.\d[\d.]*)")
_GAP, _LINE_LETTERS = "　|　", 125

register = template.Library()


@register.filter
@stringfilter
def unbroken(text: str) -> str:
    """A figure stays on one line with its sign, its range and its unit."""
    return _IN_A_FIGURE.sub("\N{NO-BREAK SPACE}", text)


@register.filter
def in_phrases(text: str) -> SafeString:
    """A line breaks between two phrases before it breaks inside one."""
    lines = (
        format_html_join(" ", '<span class="apart">{}</span>', zip(_PHRASE.findall(line)))
        for line in unbroken(text).splitlines()
    )
    return format_html_join(SafeString("<br>"), "{}", zip(lines))


@register.filter
def as_clause(text: str) -> SafeString:
    """With no †, and with no break inside a number such as G.0.7."""
    parts = _OF_AN_APPENDIX.split(text.replace("†", ""))
    pairs = zip_longest(parts[::2], parts[1::2], fillvalue="")
    return format_html_join("", '{}<span class="whole-word">{}</span>', pairs)


@register.filter
def side_by_side(groups: Iterable[PointGroup]) -> Iterator[str]:
    """Good points whose working is short share a line. A bad one has its own."""
    line = ""
    for refs, is_good, working in groups:
        text = f"{listed(refs)}　{working}"
        if not is_good:
            yield f"△ {text}"
        elif line and letters_wide(line + _GAP + text) > _LINE_LETTERS:
            yield line
            line = text
        else:
            line += _GAP + text if line else text
    yield from filter(None, [line])
