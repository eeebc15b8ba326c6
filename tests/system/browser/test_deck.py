"""A supervisor on a 360 px phone, with and without a signal."""

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.support.world import example
from tests.system.browser.browsing import fill, fits_the_screen, follow, press, sign_in
from tests.system.browser.conftest import ServedLot

SHARED = {"member": "B1", "strands": 7, "calculated_mm": 100}
# Cuts off the outbox of every tab. A route can miss a request once a service worker has started.
CUTTABLE = """{
    const real = fetch;
    window.fetch = (...asked) => localStorage.isCut ? Promise.reject() : real(...asked);
}"""


@pytest.fixture
def lot(stressing):
    return stressing([{"ref": f"N{n}", **SHARED} for n in range(1, 5)], jacks=[{"ref": "J1"}])


def take(page, *readings):
    """A number and a tap for each."""
    page.locator(".current [name=measured_mm]").focus()
    for reading in readings:
        page.keyboard.type(str(reading))
        press(page, "None broken, next")


def go_offline(page, lot):
    """Once the device has kept the lot's pages."""
    kept = "paths => Promise.all(paths.map(p => caches.match(p, {ignoreVary: true})))"
    steps = ("facts/", "records/tendons/", "records/readings/")
    paths = ["/", lot.url, *(lot.url + step for step in steps)]
    has_all = f"async paths => (await ({kept})(paths)).every(Boolean)"
    lot.wait_for(page, lambda: page.evaluate(has_all, paths))
    page.context.set_offline(True)
    # The switch above does not reach a service worker's own requests.
    page.context.route("**/*", lambda route: route.abort())


def go_online(page):
    page.context.unroute("**/*")
    page.context.set_offline(False)


def test_forty_tendons_take_forty_numbers_and_forty_taps(stressing):
    lot = stressing([], count=40)
    page, readings = lot.open(width=360), [f"{99 + n % 3}.5" for n in range(40)]
    page.get_by_text("Add many rows at once").click()
    fill(page.locator(".series"), {"Member": "B1", "Strands": 7, "Calculated elongation": 100})
    press(page, "Make the rows")
    expect(page.locator(".current .range")).to_have_text("94 ~ 106")
    take(page, readings[0])
    expect(page.locator(".last")).to_contain_text("N1 99.5")
    expect(page.locator("form.row:visible")).to_have_count(1)
    for part in (".last", ".current .range", ".current .all-clear"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    take(page, *readings[1:])
    expect(page.locator("form.row .stored .mark.pass", has_text="Elongation")).to_have_count(40)
    assert fits_the_screen(page)
    assert (lot.column(), lot.column("broken_strands")) == (readings, [0] * 40)


def test_a_slip_is_queried_and_a_stray_tap_vouches_for_nothing(lot):
    page = lot.open(width=360)
    take(page, 1010)
    press(page, "None broken, next")
    expect(page.locator(".last")).to_contain_text("1010 mm, where about 100.0 mm is expected")
    fill(page.locator(".current"), {"Measured elongation": 99, "Broken or slipped": 1})
    expect(page.locator(".current .all-clear")).to_be_hidden()
    press(page, "Save")
    follow(page, "Review and submit")
    assert lot.column("broken_strands") == [0, 1, None, None]


def test_readings_and_a_photo_outlive_a_reload_and_a_login_and_arrive_once(lot, demo, tmp_path):
    Image.new("RGB", (3000, 2000), "grey").save(photo := tmp_path / "IMG_1.jpg")
    page = lot.open(width=360)
    go_offline(page, lot)
    take(page, 101, 102)
    page.locator(".current [data-camera]").set_input_files(photo)
    expect(page.locator(".last")).to_contain_text("Not judged yet")
    expect(page.locator("#outbox")).to_contain_text("Waiting on this device: 3.")

    page.reload()
    expect(page.get_by_text("this is the copy that the device kept")).to_be_visible()
    expect(page.locator("[name=measured_mm]").nth(1)).to_have_value("102")
    expect(page.locator(".current .range")).to_have_text("94 ~ 106")
    follow(page, "Facts")
    fill(page, {"Longest span": 21})
    with page.expect_navigation():
        press(page, "Save and go on")
    follow(page, "Review and submit")
    expect(page.get_by_role("button", name="Sign and submit")).to_be_disabled()

    page.context.clear_cookies()
    go_online(page)
    page.locator("#outbox summary").click()
    expect(page.locator("#outbox").get_by_role("link", name="Sign in")).to_be_visible()
    sign_in(page, "supervisor", demo.passwords()["supervisor"])
    lot.wait_for(page, lambda: lot.get("attachments/")["results"])
    assert (lot.column(), lot.get()["facts"]["span_m"]) == (["101", "102", None, None], "21")
    [file], rows = lot.get("attachments/")["results"], lot.get("records/tendons/")["results"]
    assert (file["row"], [row["version"] for row in rows]) == (rows[2]["id"], [2, 2, 1, 1])


def test_a_kept_page_shows_what_was_sent_after_it_was_kept(lot):
    page = lot.open(width=360)
    go_offline(page, lot)
    go_online(page)
    take(page, 101)
    expect(page.locator(".last")).to_contain_text("1.0%")
    go_offline(page, lot)
    page.reload()
    page.locator(".chips").get_by_text("✓ N1").click()
    fill(page.locator(".current"), {"Measured elongation": 103})
    press(page, "Save")
    go_online(page)
    expect(page.locator(".last")).to_contain_text("3.0%")


def test_a_removal_that_waits_says_that_it_is_one(lot):
    page = lot.open(width=360)
    expect(page.locator(".current")).to_be_visible()
    page.context.set_offline(True)
    press(page, "Remove")
    for part in (".current .pending", "#outbox li"):
        expect(page.locator(part)).to_contain_text("Remove this row")
    page.context.set_offline(False)
    lot.wait_for(page, lambda: lot.column("ref") == ["N2", "N3", "N4"])


def test_an_answer_that_is_lost_on_the_way_back_costs_nothing(lot):
    page = lot.open()
    lose = lambda route: (route.fetch(), route.abort())  # noqa: E731
    page.context.route("**/records/tendons/*/", lose, times=1)
    row = page.locator("form.row").first
    for reading in (101, 102):
        fill(row, {"Measured elongation": reading})
        row.get_by_role("button", name="Save").click()
    expect(row).to_contain_text("2.0%")
    changes = [entry["new"].get("measured_mm") for entry in lot.get("history/")["results"]]
    assert list(filter(None, changes)) == ["101", "102"]


def test_one_users_entries_never_go_out_under_anothers_login(lot, demo):
    page = lot.open(width=360)
    page.context.add_init_script(CUTTABLE)
    page.reload()
    page.evaluate("localStorage.isCut = true")
    take(page, 101)
    expect(page.locator("#outbox")).to_contain_text("Waiting on this device: 1.")
    other = sign_in(page.context.new_page(), "manager", demo.passwords()["manager"])
    expect(other.locator("#outbox")).to_contain_text("Entries by 张三 wait")
    page.evaluate("delete localStorage.isCut")
    expect(page.locator(".last")).to_contain_text("You are signed out")
    assert not other.evaluate("path => caches.match(path, {ignoreVary: true})", page.url)
    assert lot.column() == [None] * 4
    sign_in(other, "supervisor", demo.passwords()["supervisor"])
    expect(page.locator(".last")).to_contain_text("1.0%")


def test_a_reading_for_a_lot_signed_meanwhile_is_shown_to_its_approver(lot, demo, open_page):
    page = lot.open(width=360)
    go_offline(page, lot)
    take(page, 88)
    lot.post("submit/", {"digest": lot.get()["digest"]})
    go_online(page)
    expect(page.locator("#outbox")).to_contain_text("Held for the approver: 1.")
    desk = sign_in(open_page(demo.url), "manager", demo.passwords()["manager"])
    desk.goto(lot.url)
    expect(desk.locator("#held tr", has_text="Measured elongation")).to_contain_text("88")
    assert lot.column() == [None] * 4


@pytest.mark.parametrize(("choice", "kept"), [("Use mine", "103"), ("Keep what is stored", "101")])
def test_of_two_values_for_one_row_a_person_chooses(lot, choice, kept):
    page = lot.open(width=360)
    go_offline(page, lot)
    take(page, 103)
    take(lot.open(width=360), 101)
    lot.wait_for(page, lambda: lot.column()[0])
    go_online(page)
    expect(page.locator("#outbox")).to_contain_text("needing you: 1.")
    page.reload()
    sides = page.locator(".current .sides tr", has_text="Measured elongation")
    expect(sides.locator("td")).to_have_text(["101 张三", "103"])
    expect(page.get_by_text(choice)).to_be_in_viewport()
    assert fits_the_screen(page)
    page.get_by_text(choice).click()
    expect(page.locator(".current .marks")).to_contain_text(f"{kept[-1]}.0%")
    expect(page.locator("#outbox")).to_be_hidden()
    expect(page.locator(".current [name=measured_mm]")).to_have_value(kept)
    assert lot.column()[0] == kept


def save_row(page, values):
    expect(page.locator(".current")).to_be_visible()  # `fill` does not wait for the deck
    fill(page.locator(".current"), values)
    page.locator(".current .save").click()


@pytest.mark.parametrize(
    ("size", "tone"), [({}, "incomplete"), ({"Diameter": 12, "Number of bars": 2}, "fail")]
)
def test_a_last_row_that_is_not_good_stays_open(substituting, size, tone):
    lot = substituting(0)
    page = lot.open(width=360, table="bars")
    drawn = {"Steel": "HRB400", "Diameter": 22, "Number of bars": 3}
    save_row(page, {"Original or proposed": "Original", **drawn})
    expect(page.locator(".last b")).to_have_text("✓ B1 Original")
    save_row(page, {"Original or proposed": "Proposed", "Steel": "HHRB630", **size})
    expect(page.locator(f".current .mark.{tone}").first).to_be_visible()
    expect(page.locator(".current [name=ref]")).to_have_value("B2")
    save_row(page, {"Diameter": 20, "Number of bars": 3})
    expect(page.locator("#verdict")).to_contain_text("Pass")
    assert [row["diameter_mm"] for row in lot.get()["records"]["bars"]] == ["22", "20"]


def test_the_banner_never_names_a_later_row_than_the_form(lot):
    page = lot.open(width=360)
    take(page, 101)
    page.locator(".last").get_by_text("Edit").click()
    expect(page.locator(".current [name=ref]")).to_have_value("N1")
    expect(page.locator(".last")).to_be_hidden()


def test_the_banner_says_a_value_once(lot):
    page = lot.open(width=360, table="segments")
    save_row(page, {"Length": 12})
    expect(page.locator(".last b")).to_have_text("✓ P1 · 12")


def test_suggested_bars_come_on_the_forms_own_screen(substituting):
    page = substituting(1).open(width=360, table="bars")
    save_row(page, {"Original or proposed": "Proposed", "Steel": "HHRB630"})
    expect(page.locator(".current summary .mark.incomplete")).to_have_count(1)
    for part in ("#suggestions tbody tr", ".current [name=diameter_mm]"):
        expect(page.locator(part).first).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_the_comparison_fits_with_its_verdicts(substituting, demo, language):
    lot = substituting(2)
    page = lot.open(width=360, table="bars")
    page.context.add_cookies([{"name": "django_language", "value": language, "url": demo.url}])
    page.goto(lot.url)
    assert page.locator(".scroll:has(.worked)").evaluate(
        "box => box.scrollWidth <= box.clientWidth"
    )


def test_a_calculator_goes_to_its_first_error(lot):
    page = lot.open(width=360)
    page.goto(
        "/calculators/elongation/?method=bonded&tendon_steel=strand&control_stress_mpa=1395"
        "&duct=metal&segments=18+0"
    )
    field = page.locator("[name=overstress_pct]")
    field.fill("much")
    press(page, "Calculate")
    expect(page.locator("p.error")).to_be_in_viewport()
    expect(field).to_be_focused()


def test_sets_that_were_made_together_have_their_day_of_testing_typed_once(demo, open_page):
    found = demo.call(demo.supervisor, "subsections/?type=concrete&status=draft")[1]
    document = example("concrete-pass") | {"subsection": found["results"][0]["id"]}
    for each in document["records"]["cube_sets"]:
        each.update(tested_on=None, cube_1=None, cube_2=None, cube_3=None)
    lot = ServedLot(demo, open_page, document)
    page, results = lot.open(360, "cube_sets"), {"Cube 1": 48.6, "Cube 2": 50.2, "Cube 3": 47.9}
    expect(page.locator(".current [name=ref]")).to_have_value("S1")
    save_row(page, {"Tested on": "2026-04-06", **results})
    expect(page.locator(".current [name=ref]")).to_have_value("S2")
    expect(page.locator(".current [name=tested_on]")).to_have_value("2026-04-06")
    assert "tested_on" not in lot.get()["records"]["cube_sets"][1]
    save_row(page, results)
    # S3 was made on another day.
    expect(page.locator(".current [name=ref]")).to_have_value("S3")
    expect(page.locator(".current [name=tested_on]")).to_have_value("")
    lot.wait_for(page, lambda: "cube_1" in lot.get()["records"]["cube_sets"][1])
    tested = [row.get("tested_on") for row in lot.get()["records"]["cube_sets"]]
    assert tested == ["2026-04-06", "2026-04-06", None, None]
