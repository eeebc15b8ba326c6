from decimal import Decimal

from inspections.design.parts import MEMBERS, parsed


def test_a_stored_schedule_opens_even_beyond_todays_bounds():
    row = parsed(MEMBERS.columns, {"place": "A", "member": "LB1", "span_m": "3600", "spans": 2})
    assert (row["span_m"], row["spans"], row["count"]) == (Decimal(3600), 2, 1)
