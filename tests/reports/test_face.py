"""The first page of a lot's form."""

import re

import pytest

from inspections.documents.reading import read_lot
from inspections.judging.results import judge
from inspections.kinds import KINDS
from inspections.services.acceptance import outcomes
from reports.printing.face import Face, what_was_inspected
from reports.printing.original_record import grids_of
from reports.printing.rendering import render_draft
from tests.kinds.lots import checked, judged, own_limit
from tests.reports.test_forms import Printed, sealed, squeezed
from tests.support.world import NAMES, example, fresh

SHEAR_TESTS = [{"ref": f"V{n}", "diameter_mm": 8, "force_kn": 9} for n in (1, 2, 3)]
WORDS = {
    "en": ("Supervision engineer", "Original inspection record", "Given values"),
    "zh-hans": ("专业监理工程师", "现场验收检查原始记录", "计算条件"),
}


@pytest.mark.slow
@pytest.mark.one_database
@pytest.mark.parametrize("language", WORDS)
def test_every_kind_has_its_signatures_on_one_page(world, language):
    world.configure(language=language)
    last_box, *annexes = map(squeezed, WORDS[language])
    spilled = []
    for kind in KINDS:
        face, second, *_rest = draft(world.submitted_lot(f"{kind}-pass")).pages
        if last_box not in face or annexes[KINDS[kind].is_calculation] not in second or "†" in face:
            spilled.append(kind)
    assert spilled == []


def draft(lot):
    return Printed(render_draft(lot))


def lines_of(face):
    return {line.check["id"]: line for _title, lines in face.classes for line in lines}


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_a_form_orders_and_annexes_only_checks_that_exist(kind):
    assert {*kind.form_order, *kind.design_checks} <= set(kind.check_titles)


@pytest.mark.parametrize("kind", [key for key in KINDS if key != "checklist"])
def test_no_deciding_check_is_lost_and_no_requirement_is_a_multiple(kind):
    result = judged(kind)
    face = Face(KINDS[kind], result)
    shown = [*lines_of(face), *(line.check["id"] for line in face.annexed)]
    assert sorted(shown) == sorted(c["id"] for c in result["checks"] if c["class"] != "advisory")
    needs = " ".join(line.requirement for line in lines_of(face).values() if not line.is_blank)
    assert re.findall(r"[≥≤] [\d.]+ (?:f|ft|fptk|fstk|h)\b|tolerances ≤", needs) == []


@pytest.mark.parametrize(
    ("kind", "check_id", "changes", "demand"),
    [
        # 0.95 × 30 and 1.15 × 30
        ("concrete", "strength", {"concrete_grade": "C30"}, "each set ≥ 28.5 MPa"),
        ("concrete", "strength", {"concrete_grade": "C30"}, "Mean strength ≥ 34.5 MPa"),
        # 0.3 × 500 MPa × π × 8² ÷ 4
        ("fabric", "weld_shear", {"shear_tests": SHEAR_TESTS}, "force ≥ 7.54 kN"),
        ("tensioning", "control_stress", {"fptk_mpa": 1720}, "Control stress ≤ 1290 MPa"),
        ("tendon_steel", "tensile", {"fptk_mpa": 1720}, "Tensile strength ≥ 1720 MPa"),
        ("rebar_placing", "lengths", {"lengths": {"drawing_mm": 800}}, "≥ 800 mm"),
        ("rebar_placing", "bar_spacing", {}, "Largest deviation ±15 mm"),
        # 1.5 × the beams' +10 and -7 mm
        ("structure_cover", "beam_cover", {}, "Largest deviation +15, -10.5 mm"),
        ("structure_cover", "beam_cover", {}, "+10, -7 mm"),
        # 250 m³ at 100 m³ a set
        ("concrete_placing", "cubes_taken", {"volume_m3": 250}, "Sets taken ≥ 3"),
        # 1.1 × 790 MPa × 314.2 mm², for Φ20
        ("rebar_splice", "coupler_capacity", {}, "≥ 273.04 kN"),
    ],
)
def test_a_requirement_is_the_figure_that_the_lot_had_to_meet(kind, check_id, changes, demand):
    assert demand in checked(kind, check_id, **changes)["demand"]


def test_the_record_gives_the_range_of_each_quantity():
    document = example("fabric-pass")
    for row, strength in zip(document["records"]["tensile_tests"], (610, 580), strict=True):
        row.update(tensile_mpa=strength, yield_mpa=strength - 60, elongation_pct="9.5")
    face = Face(KINDS["fabric"], judge(KINDS["fabric"], read_lot(document)))
    assert lines_of(face)["tensile"].record.splitlines()[1].split("; ") == [
        "Tensile strength 580.0 ~ 610.0 MPa",
        "Yield or proof strength 520.0 ~ 550.0 MPa",
        "Elongation on 10d 9.5%",
    ]


@pytest.mark.parametrize("kind", [key for key in KINDS if key != "checklist"])
def test_a_range_is_named_without_one_points_arithmetic(kind):
    ranges = [text for check in judged(kind)["checks"] for text in check["ranges"]]
    assert [text for text in ranges if re.search("[=÷×→]", text)] == []


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_rows_follow_the_clauses_of_the_national_form(kind):
    """That form has a row for each clause of GB 50204's section, in the clauses' order."""
    first = {check_id: place for place, check_id in enumerate(kind.form_order)}
    by_class = {}
    for check in sorted(kind.checks, key=lambda check: first.get(check.id, len(first))):
        cited = (c.number for c in check.clauses if c.standard.startswith("GB 50204"))
        for number in filter(re.compile(r"\d").match, list(cited)[-1:]):
            *section, clause = map(int, number.rstrip("†").split("."))
            if check.id not in ("batch", "details"):  # these gather many clauses
                by_class.setdefault((check.check_class, *section), []).append(clause)
    assert [clauses for clauses in by_class.values() if clauses != sorted(clauses)] == []


def test_a_check_of_the_design_is_on_the_face_only_when_it_does_not_pass():
    kind = KINDS["tensioning"]
    good, bad = (Face(kind, judged("tensioning", concrete_grade=g)) for g in ("C40", "C25"))
    assert "concrete_grade" not in lines_of(good)
    assert lines_of(bad)["concrete_grade"].check["verdict"] == "fail"


def test_one_answer_for_a_lot_of_work_is_a_look_at_all_of_it():
    result = judged("tensioning")
    lines = lines_of(Face(KINDS["tensioning"], result))
    assert lines["procedure"].sample == f"All / {lines['elongation'].check['taken']}"
    assert lines["elongation"].record.endswith("Pass rate 100%")
    cast = lines_of(Face(KINDS["cast_structure"], judged("cast_structure")))
    assert cast["serious_defects"].sample == cast["harmful_deviation"].sample != "1 / 1"
    assert lines_of(Face(KINDS["rebar"], judged("rebar")))["certificate"].sample == "1 / 1"


def test_only_a_looser_limit_stays_on_the_face():
    limits = [own_limit("fabric.size", 30), own_limit("fabric.CRB550.yield")]
    face = Face(KINDS["fabric"], judged("fabric", limits=limits))
    assert ["looser than the standard's ±25 mm" in remark for remark in face.remarks] == [True]
    assert ["confirms" in note for note in face.own_limits] == [True, False]
    assert "500 MPa" in " ".join(Face(KINDS["fabric"], judged("fabric")).unconfirmed)


def test_a_round_signed_by_the_first_release_still_prints_its_requirements():
    result = judged("fabric")
    for check in result["checks"]:
        del check["demand"], check["pass_rate_pct"], check["ranges"]
    assert "strength ≥ 500 MPa" in lines_of(Face(KINDS["fabric"], result))["weld_shear"].requirement


def test_the_head_names_the_members_of_a_lot_of_work():
    named = what_was_inspected(KINDS["formwork"], example("formwork-pass"))
    assert named == ["Members: Beam × 24, Column × 12"]


def test_the_head_names_what_was_inspected(world):
    document = example("rebar-pass")
    face = sealed(world.approved_lot(document)).pages[0]
    named = [
        document["facts"]["steel"],
        document["records"]["heats"][0]["ref"],
        NAMES["supervisor"],
    ]
    assert [text for text in named if squeezed(text) not in face] == []


def test_the_original_record_has_members_across_and_loses_no_reading():
    document = example("formwork-fail")
    rows, result = document["records"]["deviations"], judge(KINDS["formwork"], read_lot(document))
    grids = [
        g
        for g in grids_of(KINDS["formwork"], document["records"], result)
        if g.name == "deviations"
    ]
    printed = {
        (member.split()[-1], text.split(": ")[-1].removeprefix("△ "))
        for grid in grids
        for line in grid.rows
        for member, cell in zip(grid.headings[1:], line[1:], strict=True)
        for text in filter(None, cell.text.split(", "))
    }
    assert printed == {(row["member_ref"], str(row["deviation_mm"])) for row in rows}
    assert any(cell.is_bad and "△" in cell.text for g in grids for line in g.rows for cell in line)


def test_a_substitution_prints_as_a_calculation_sheet(world):
    face = draft(world.create_lot("substitution-pass")).pages[0]
    words = ("calculation sheet", "Item Original Proposed Limit Verdict", "Designer")
    assert [word for word in words if squeezed(word) not in face] == []


@pytest.mark.parametrize(
    ("name", "conclusion", "has_blanks"),
    [
        ("rebar_placing-pass", "The items that were recorded meet", True),
        ("fabric-pass", "The dominant and general items meet", False),
    ],
)
def test_the_conclusion_vouches_only_for_what_was_recorded(world, name, conclusion, has_blanks):
    world.configure(language="en")
    face = sealed(world.approved_lot(name)).pages[0]
    assert (squeezed(conclusion) in face, squeezed("Not recorded") in face) == (True, has_blanks)


@pytest.mark.parametrize("language", WORDS)
def test_formwork_with_its_embedded_parts_measured_still_takes_one_page(world, language):
    world.configure(language=language)
    document = example("formwork-pass")
    rows = document["records"]["deviations"]
    items = ("plate_centre", "pipe_centre", "dowel_centre", "bolt_centre", "opening_centre")
    rows += [
        row | {"ref": f"{row['ref']}{item}", "item": item, "deviation_mm": 1}
        for item in items
        for row in rows[:3]
    ]
    assert squeezed(WORDS[language][0]) in draft(world.submitted_lot(document)).pages[0]


def test_a_main_bars_cover_is_asked_for_at_the_stirrup():
    # The main bar needs its own diameter, 32 mm, of which the stirrup gives 8.
    covers = {"member": "beam", "diameter_mm": 32, "stirrup_mm": 8, "design_mm": 25}
    check = checked("rebar_placing", "design_cover", covers=covers)
    assert check["demand"] == "Cover to the outermost bar ≥ 20 / 24 mm"  # the other beams need 20


def test_a_wordy_table_is_not_halved_and_its_columns_fit_their_words():
    document = example("structure_size-pass")
    result = judge(kind := KINDS["structure_size"], read_lot(document))
    sizes = next(g for g in grids_of(kind, document["records"], result) if g.name == "sizes")
    shares = dict(zip(sizes.headings, (float(s[:-1]) for s in sizes.shares), strict=True))
    assert len(sizes.rows) == len(document["records"]["sizes"])
    assert shares["What is measured"] > 2 * shares["Point"]


def test_a_corrected_report_says_so_beside_its_number(world):
    lot = world.approved_lot("duct-pass")
    assert "corrected" not in sealed(lot).pages[0]
    outcomes.correct(actor=world.manager, record=lot, reason="A slip in its place")
    again = world.approve(world.submit(fresh(lot)))
    assert squeezed(f"{lot.number} (corrected, signing round 2)") in sealed(again).pages[0]
