"""A new inspection looks again at the members that failed."""

import pytest

from inspections.errors import Invalid
from inspections.presenters.members import MemberRecord
from inspections.presenters.steps import Steps
from inspections.services.acceptance import outcomes, snapshots
from inspections.services.lot_data import contents, draws
from qa.demo.readings import of_members
from tests.support.design import document_of, start

PLACE = "A栋 2层 A区 梁"


def members_laid_out(lot):
    loaded = contents.load(lot)
    return {each.name for each in MemberRecord(Steps(loaded, loaded.judgement.result)).columns}


@pytest.fixture
def reworked(site, monkeypatch):
    """A lot whose KL1 has too little cover, and its new inspection, which does not draw KL1."""
    monkeypatch.setattr(draws, "_pick", lambda *_given: [1, 2, 3, 4])
    old = start(site, "rebar_placing", PLACE)
    records = of_members(old)["records"]
    records["covers"][0]["measured_mm"] = 10
    old = site.submit(site.change(old, {"records": records}).lot)
    monkeypatch.setattr(draws, "_pick", lambda *_given: [11, 12, 13, 14])
    document = {"kind": old.kind, "location": PLACE}
    return old, site.create_lot(document, from_design=True, rework_of=old)


def close(site, old, new, **given):
    found = old.nonconformances.get()
    digest = snapshots.of_nonconformance(found).digest
    given |= {"route": "rework", "finding": "Spacers added", "replacement": new, "digest": digest}
    outcomes.close(actor=site.manager, nonconformance=found, **given)
    return type(old).objects.get(pk=old.pk).status


def test_the_member_that_failed_is_laid_out_beside_those_drawn(site, reworked):
    old, new = reworked
    assert members_laid_out(new) == {"KL1", "KL11", "KL12", "KL13", "KL14"}
    new = site.approve(site.submit(site.change(new, of_members(new)).lot))
    assert close(site, old, new) == "replaced"


def test_leaving_it_out_needs_a_reason(site, reworked, refused):
    old, new = reworked
    records = {
        table: [row for row in rows if row.get("member_ref") != "KL1"]
        for table, rows in of_members(new)["records"].items()
    }
    new = site.approve(site.submit(site.change(new, {"records": records}).lot))
    assert "KL1" not in {row["member_ref"] for row in document_of(new)["records"]["covers"]}
    with refused(Invalid, match="did not measure KL1, which failed"):
        close(site, old, new)
    assert close(site, old, new, replacement_reason="KL1 was taken down") == "replaced"
