"""The grid at a desk. Whatever goes wrong while a row is saved, what was typed stays."""

import pytest
from playwright.sync_api import expect

from tests.system.browser.browsing import add_row, blank_row, fill, follow


@pytest.fixture
def lot(stressing):
    return stressing([{"ref": "N1", "calculated_mm": 100}])


def test_a_row_shows_its_verdict_and_the_next_row_is_ready(lot):
    page = lot.open()
    row = add_row(page, {"Measured elongation": "106.04"})
    expect(row.locator(".mark.fail")).to_contain_text("6.04%, does not meet ±6%")
    following = blank_row(page)
    expect(following.locator("[name=ref]")).to_have_value("N3")
    expect(following.locator("[name=calculated_mm]")).to_have_value("100")
    expect(following.locator("[name=measured_mm]")).to_have_value("")
    expect(following.locator(":focus")).to_have_count(1)

    row.get_by_role("button", name="Remove").click()
    expect(row).to_have_count(0)
    assert lot.column() == [None]


def test_a_bad_value_is_named_and_kept_and_leaving_the_page_saves_its_correction(lot):
    page = lot.open()
    row = blank_row(page)
    field = fill(row, {"Measured elongation": "1O2"})
    field.press("Enter")
    expect(row).to_contain_text("Measured elongation: “1O2” is not a number.")
    page.reload()
    expect(field).to_have_value("1O2")
    expect(field).to_have_attribute("aria-invalid", "true")

    field.fill("102")
    follow(page, "Review and submit")
    assert lot.column() == [None, "102"]
    expect(page.locator("#outbox")).to_be_hidden()


def test_new_rows_typed_without_signal_are_saved_once_when_it_returns(lot):
    page = lot.open()
    page.context.set_offline(True)
    page.locator("[name=measured_mm]").first.focus()
    # In a first row Enter stops at each empty cell; later, at those that the row above has filled.
    page.keyboard.type("101\n\n\n102\n103\n")
    expect(page.locator("form.row").get_by_text("Not judged yet")).to_have_count(3)
    page.context.set_offline(False)
    expect(page.locator(".marks")).to_have_count(3)
    assert (lot.column(), lot.column("ref")) == (["101", "102", "103"], ["N1", "N2", "N3"])


def test_enter_fills_a_row_cell_by_cell_and_never_saves_an_untouched_one(lot):
    page = lot.open()
    page.locator("[name=measured_mm]").first.focus()
    page.keyboard.type("101\n0\n\n102\n1\n\n\n\n")
    page.keyboard.press("ArrowUp")
    expect(page.locator(":focus")).to_have_value("1")
    follow(page, "Review and submit")
    assert (lot.column(), lot.column("broken_strands")) == (["101", "102"], [0, 1])


def test_a_fault_on_one_row_holds_up_no_other(lot):
    page = lot.open()
    first = page.locator("form.row").first
    failing = {"status": 500, "json": {"status": "failed"}}
    page.context.route(f"**{first.get_attribute('action')}", lambda route: route.fulfill(**failing))
    page.locator("[name=measured_mm]").first.focus()
    page.keyboard.type("101\n\n\n102\n")
    lot.wait_for(page, lambda: lot.column() == [None, "102"])
    page.context.unroute_all()
    expect(first).to_contain_text("1.0%")


def test_going_to_another_step_saves_the_facts_unless_they_are_refused(lot):
    page = lot.open()
    follow(page, "Facts")
    fill(page, {"Longest span": "long"})
    page.get_by_role("link", name="Tendons").click()
    expect(page.get_by_role("alert")).to_contain_text("Longest span: “long” is not a number.")
    fill(page, {"Longest span": 21})
    follow(page, "Tendons")
    assert lot.get()["facts"]["span_m"] == "21"


def test_the_api_reference_loads_from_this_server_alone(demo, open_page):
    page = open_page(demo.url)
    page.goto("/api/v1/docs/")
    # Only the routes near the top are drawn until the page is scrolled.
    expect(page.locator("body")).to_contain_text("/api/v1/attachments/{id}/")
