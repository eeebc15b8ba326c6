"""Where a printed line may break."""

from inspections.presenters.results import PointGroup
from reports.templatetags.typography import as_clause, in_phrases, side_by_side, unbroken


def test_a_figure_stays_with_its_sign_range_and_unit():
    assert unbroken("Rib height 2.0 ~ 2.2 mm; Si ≤ 0.8%").split(" ") == [
        "Rib",
        "height",
        "2.0\xa0~\xa02.2\xa0mm;",
        "Si\xa0≤\xa00.8%",
    ]


def test_users_text_stays_text():
    assert in_phrases("<b>；x\ny") == (
        '<span class="apart">&lt;b&gt;；</span> <span class="apart">x</span>'
        '<br><span class="apart">y</span>'
    )
    assert as_clause("<i> G.0.7†").startswith('&lt;i&gt; <span class="whole-word">G.0.7</span>')


def test_short_good_points_share_a_line_and_none_is_lost():
    good = [PointGroup([f"N{n}"], ok=True, working="x" * 50) for n in (2, 3, 4)]
    lines = list(side_by_side([PointGroup(["N1"], ok=False, working="bad"), *good]))
    assert [line.replace("x", "").split() for line in lines] == [
        ["△", "N1", "bad"],
        ["N2", "|", "N3"],
        ["N4"],
    ]
