import pytest

from inspections.errors import Invalid, WrongState
from inspections.services.projects import locations, plan
from inspections.services.projects.place_names import names_in, paths_in
from reports.audit.records import audit
from tests.support.world import blocked_at, digest, example, fresh

BUILDING = "A栋 × 1~12层 × A、B、C区"


@pytest.fixture
def built(world):
    locations.add(actor=world.manager, project=world.project, pattern=BUILDING)
    return world


def lot_at(world, place):
    return world.create_lot(example("tensioning-pass") | {"location": place})


def plan_at(world, *places):
    target = {"actor": world.manager, "subsection": world.prestressing}
    return plan.add(**target, kind="tensioning", locations=places)


def awaited(world):
    return [item.location for item in world.prestressing.plan.all() if item.is_outstanding]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("1~3层", "1层 2层 3层"),
        ("１～２层", "1层 2层"),
        ("1层至3层", "1层 2层 3层"),
        ("A、B、C区", "A区 B区 C区"),
        ("A~C区", "A区 B区 C区"),
        ("B2~B1层、1、2层、屋面", "B2层 B1层 1层 2层 屋面"),
        ("地下2~1层", "地下2层 地下1层"),
        ("08~10F", "08F 09F 10F"),
        ("北区，南区", "北区 南区"),
    ],
)
def test_the_names_of_one_level(text, names):
    assert names_in(text) == names.split()


def test_a_hyphen_is_a_range_only_between_floors():
    assert paths_in("1-2号楼 x 1-2层") == [("1-2号楼", "1层"), ("1-2号楼", "2层")]


def test_pasted_cells_take_a_blank_from_the_row_above():
    pasted = "A栋\t1层\tA区\r\n\t\tB区\r\n\r\n\t2层\r\n"
    assert paths_in(pasted) == [("A栋", "1层", "A区"), ("A栋", "1层", "B区"), ("A栋", "2层")]
    assert paths_in("Block A x Floor 1~2") == [("Block A", "Floor 1"), ("Block A", "Floor 2")]


@pytest.mark.parametrize("pattern", ["", "A × B × C × D", "1~99 × 1~99", "A栋 × 1~X层", "\t1层"])
def test_a_bad_pattern_makes_nothing(world, refused, pattern):
    with refused(Invalid, "pattern"):
        locations.add(actor=world.manager, project=world.project, pattern=f"\n{pattern}")


def test_a_pattern_makes_each_place_once_and_in_order(built):
    made = locations.add(actor=built.manager, project=built.project, pattern="a栋 1层 C~D区")
    titles = [location.title for location in built.project.locations.all()]
    assert ([str(location) for location in made], len(titles)) == (["A栋 1层 D区"], 1 + 12 + 36 + 1)
    assert titles[4:7] == ["A栋 1层 C区", "A栋 1层 D区", "A栋 2层"]


@pytest.mark.parametrize(
    ("place", "filed"),
    [
        ("A栋 3层 B区", ["A栋 3层 B区"]),
        ("a栋3层A、B区 梁板", ["A栋 3层 A区", "A栋 3层 B区"]),
        ("A栋 11~12层柱", ["A栋 11层", "A栋 12层"]),
        ("12层 C区", ["A栋 12层 C区"]),
        ("A栋 12~13层", ["A栋"]),
        ("B栋 1层", []),
        ("Roof", []),
    ],
)
def test_a_lot_is_filed_by_its_place(built, place, filed):
    assert locations.titles_of(lot_at(built, place)) == filed


def test_old_lots_are_filed_and_stay_as_they_were_signed(world, refused):
    named, other = (
        world.approved_lot(example("tensioning-pass") | {"location": place})
        for place in ("A栋 2层", "2F north")
    )
    before = digest(other), fresh(other).dossier.head
    locations.add(actor=world.manager, project=world.project, pattern=BUILDING)
    locations.file_by_hand(actor=world.manager, lot=other, place="A栋 2层 A区")
    locations.add(actor=world.manager, project=world.project, pattern="B栋")
    assert list(map(locations.titles_of, (named, other))) == [["A栋 2层"], ["A栋 2层 A区"]]
    assert ((digest(other), fresh(other).dossier.head), list(audit())) == (before, [])
    with refused(Invalid, "place"):
        locations.file_by_hand(actor=world.manager, lot=other, place="A栋 2层 Z区")


def test_a_lot_meets_the_plan_only_where_its_signed_place_says(built):
    plan_at(built, "A栋 1层 A区", "A栋 1层 B区", "A栋 1层 C区", "A栋 2层 A区")
    both = lot_at(built, "A栋 1层 A、B区")
    for place in ("A栋", "A栋 1层", "A栋 1层 C区 YKL1"):
        locations.file_by_hand(actor=built.manager, lot=lot_at(built, place), place="A栋 2层 A区")
    assert awaited(built) == ["A栋 1层 C区", "A栋 2层 A区"]
    built.submit(built.change(both, {"location": "A栋 1层 B、C区"}).lot)
    assert locations.titles_of(both) == ["A栋 1层 B区", "A栋 1层 C区"]
    assert (awaited(built), list(audit())) == (["A栋 1层 A区", "A栋 2层 A区"], [])


def test_a_plan_is_edited_until_something_is_signed_and_then_cancelled(built, refused):
    first, second, third = plan_at(built, "A栋 1层", "A栋 2层", "A栋 3层")
    target = {"actor": built.manager, "subsection": built.prestressing}
    plan.take_out(**target, items=[first], reason="")
    built.submit(lot_at(built, "Roof"))
    with refused(Invalid, "reason"):
        plan.take_out(**target, items=[second, third], reason="")
    plan.take_out(**target, items=[second], reason="Not prestressed")
    plan.move(**target, items=[third], to=(later := built.add_subsection("prestressing")))
    reasons = [item.cancelled_because for item in built.prestressing.plan.all()]
    assert reasons == ["Not prestressed", f"Moved to {later.number}"]
    assert (f"plan.{later.plan.get().pk}" in blocked_at(later), list(audit())) == (True, [])


def test_a_location_goes_with_its_zones_unless_lots_are_planned_there(built, refused):
    lot, floors = lot_at(built, "A栋 1层 A区"), built.project.locations.filter(name__endswith="层")
    plan_at(built, "A栋 2层 B区")
    with refused(WrongState):
        locations.remove(actor=built.manager, location=floors[1])
    locations.remove(actor=built.manager, location=floors[0])
    assert (built.project.locations.count(), locations.titles_of(lot)) == (45, ["A栋"])
