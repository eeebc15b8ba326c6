import hashlib
import io
import json
import re
import zipfile
from datetime import date

import pytest
from django.utils import translation
from PIL import Image
from pypdf import PdfReader, PdfWriter

from inspections.errors import WrongState
from inspections.kinds import KINDS
from inspections.services.evidence.files import storage_name
from qa.demo import lots as demo
from reports.audit.records import audit
from reports.handover.file_names import of_file, of_record
from reports.jobs import queue, running
from reports.models import HandoverJob
from reports.printing.rendering import number_file_pages, render_page
from reports.verification import verify
from tests.reports.test_forms import Printed, sealed
from tests.reports.test_verification import own
from tests.support.world import api_client, example, page_client, upload


def test_a_sections_handover_file_binds_and_packs_everything_beneath_it(world):
    section = world.ready_section()
    subsection = section.subsections.get()
    lot = world.decide("correct", subsection.lots.get())
    world.attach(lot, "certificates", upload("合格证.pdf"))
    world.approve(world.submit(lot))
    void = world.decide("void", world.create_lot("fabric-pass", subsection=subsection))
    world.approve(subsection)
    world.approve(section)
    client, url = api_client(world.manager), f"/api/v1/sections/{section.pk}/handover/"
    assert [
        client.get(f"{url}pdf/").status_code,
        client.post(url).status_code,
        client.get(f"{url}zip/").status_code,
    ] == [409, 202, 202]
    running.run(queue.job_of(lot := subsection.lots.get(pk=lot.pk)).pk)
    original = client.get(f"/api/v1/lots/{lot.pk}/report/").getvalue()
    running.run(HandoverJob.objects.get().pk, HandoverJob)

    book = Printed(client.get(f"{url}pdf/").getvalue())
    top, [middle, [leaf]] = book.pdf.outline
    for mark, record in zip((top, middle, leaf), (section, subsection, lot), strict=True):
        page = book.pdf.get_destination_page_number(mark)
        assert mark.title.startswith(record.number)
        assert f"No.{record.number}" in book.pages[page]
        assert f"{page - 1}Approved" in book.pages[1].partition(record.number)[2]
    assert "/Void" in book.pages[1].partition(void.number)[2]
    assert verify(book.content, own()).finding == "sound"
    stamps = [re.findall(r"File page (\d+)", page.extract_text()) for page in book.pdf.pages]
    assert stamps == [[], [], *([str(n + 1)] for n in range(len(book.pages) - 3)), []]

    packed = zipfile.ZipFile(io.BytesIO(client.get(f"{url}zip/").getvalue()))
    manifest = dict(
        line.split("  ")[::-1] for line in packed.read("manifest.sha256").decode().splitlines()
    )
    names = set(packed.namelist()) - {"manifest.sha256"}
    assert manifest == {name: hashlib.sha256(packed.read(name)).hexdigest() for name in names}
    name = f"{lot.number} {KINDS['fabric'].title} {lot.location}"
    folder = f"{section.number} Frame Block B/{subsection.number} Reinforcement Block B/{name}/"
    assert packed.read(f"{folder}{name}.pdf") == original
    contents = packed.read("Contents.pdf")
    assert Printed(contents).pages == book.pages[1:2]
    assert verify(contents, own()).finding == "sound"
    assert json.loads(packed.read(f"{folder}lot.json"))["kind"] == "fabric"
    assert f"{folder}Superseded/{lot.number}-r1 Superseded.pdf" in names
    assert sum(name.endswith("合格证.pdf") for name in names) == 1
    assert (HandoverJob.objects.get().parts_done, list(audit())) == (4, [])


@pytest.mark.slow
@pytest.mark.one_database
def test_a_paper_is_bound_once_and_one_that_cannot_be_is_named(world):
    two_pages = io.BytesIO()
    blank = Image.new("RGB", (300, 200), "white")
    blank.save(two_pages, "PDF", save_all=True, append_images=[blank])
    subsection = world.add_subsection("reinforcement")
    for name in ("fabric-pass", "rebar-pass"):
        lot = world.create_lot(name, subsection=subsection)
        world.attach(lot, "lab_reports", upload("GJ-7.pdf", two_pages.getvalue()))
        world.approve(world.submit(lot))
    world.attach(subsection, "certificates", upload("damaged.pdf"))
    world.waive_missing(subsection)
    job = queue.request_handover(actor=world.manager, record=world.approve(subsection))
    running.run(job.pk, HandoverJob)
    url = f"/api/v1/subsections/{subsection.pk}/handover/pdf/"
    book = Printed(api_client(world.viewer).get(url).getvalue())
    first, second = (n for n, page in enumerate(book.pages, -1) if "Acopyof:" in page)
    # Under each lot, and under the subsection whose document it is.
    assert (second - first, book.pages[1].count(f"GJ-7.pdf{first}")) == (1, 3)
    assert book.missing("damaged.pdf / Only in the ZIP", str(world.project.today)) == []
    assert verify(book.content, own()).finding == "sound"


@pytest.mark.slow
@pytest.mark.one_database
def test_a_thick_file_comes_in_volumes_that_split_no_record(world, monkeypatch):
    monkeypatch.setattr("reports.handover.volumes.MOST_PAGES", 2)
    subsection = world.approve(world.ready_subsection())
    running.run(queue.request_handover(actor=world.manager, record=subsection).pk, HandoverJob)
    url = f"/api/v1/subsections/{subsection.pk}/handover/pdf/"
    book, lot = Printed(api_client(world.viewer).get(url).getvalue()), subsection.lots.get()
    _first, _its_record, second, [mark] = book.pdf.outline
    cover, start = map(book.pdf.get_destination_page_number, (second, mark))
    length = len(sealed(lot).pages)
    assert (start - cover, len(book.pages)) == (2, start + length + 1)
    assert "Volume2of2" in book.pages[cover]
    assert "Remarksonthevolume" in book.pages[cover - 1]
    assert (lot.number in book.pages[1], lot.number in book.pages[cover + 1]) == (False, True)
    assert "Filepage1" in book.pages[start]
    assert f"Volume2has{length}numberedpages" in book.pages[-1]


def test_it_needs_an_approval_and_names_a_file_that_is_lost(world, refused, settings):
    subsection = world.ready_subsection()
    file = world.attach(subsection)
    with refused(WrongState):
        queue.request_handover(actor=world.manager, record=subsection)
    job = queue.request_handover(actor=world.manager, record=world.approve(subsection))
    (settings.MEDIA_ROOT / storage_name(file.sha256)).unlink()
    running.run(job.pk, HandoverJob)
    job.refresh_from_db()
    assert (job.state, job.error.endswith("certificate.pdf")) == ("waiting", True)


@pytest.mark.slow
@pytest.mark.one_database
def test_a_void_subsections_lots_are_not_bookmarked_under_its_neighbour(world):
    section = world.ready_section()
    mistake = world.add_subsection("reinforcement", section)
    rejected = world.close(world.submitted_lot("fabric-fail", subsection=mistake), "rejection")
    world.decide("void", mistake)
    job = queue.request_handover(actor=world.manager, record=world.approve(section))
    running.run(job.pk, HandoverJob)
    url = f"/api/v1/sections/{section.pk}/handover/pdf/"
    _top, [_neighbour, [_its_lot], mark] = Printed(
        api_client(world.manager).get(url).getvalue()
    ).pdf.outline
    assert mark.title.startswith(rejected.number)


@pytest.mark.slow
def test_it_holds_the_deliveries_and_work_that_its_lots_rest_on_elsewhere(world):
    bent = world.approved_lot("rebar_bending-pass")
    bars = world.approved_lot(demo.bars("HRB400E", 22, date(2026, 3, 9)))
    subsection = world.add_subsection("reinforcement")
    document = example("rebar_placing-pass")
    del document["records"]["lengths"][2]  # of another size
    placed = world.create_lot(document, subsection=subsection)
    world.approve(world.submit(world.rest(placed, bent, bars)))
    world.waive_missing(subsection)
    job = queue.request_handover(actor=world.manager, record=world.approve(subsection))
    running.run(job.pk, HandoverJob)
    client, url = api_client(world.viewer), f"/api/v1/subsections/{subsection.pk}/handover/"
    names = "\n".join(zipfile.ZipFile(io.BytesIO(client.get(f"{url}zip/").getvalue())).namelist())
    book = Printed(client.get(f"{url}pdf/").getvalue())
    _top, _own, materials, [delivery], work, [bending] = book.pdf.outline
    for heading, mark, lot in ((materials, delivery, bars), (work, bending, bent)):
        assert mark.title.startswith(lot.number)
        assert re.search(rf"^{heading.title}/{lot.number} .+/{lot.number} .+\.pdf$", names, re.M)
    assert book.missing(f"Materials used 3 {bars.number}", f"Related work 4 {bent.number}") == []


@pytest.mark.slow
def test_it_waits_for_a_delivery_that_is_being_corrected_and_is_then_built_again(world):
    delivery = world.approved_lot(
        "tendon_steel-pass", subsection=world.add_subsection("prestressing")
    )
    world.approve(world.submit(world.rest(world.create_lot(), delivery)))
    world.waive_missing(world.prestressing)
    subsection, client = world.approve(world.prestressing), api_client(world.manager)
    url = f"/api/v1/subsections/{subsection.pk}/handover/"

    def build():
        assert client.post(url).status_code == 202
        running.run(queue.handover_of(subsection).pk, HandoverJob)

    def is_marked():
        page = page_client(world.manager).get(subsection.get_absolute_url())
        marks = {
            "out of date" in page.text,
            "out-of-date" in client.get(f"{url}zip/")["Content-Disposition"],
        }
        assert len(marks) == 1
        return marks.pop()

    build()
    assert not is_marked()
    world.decide("correct", delivery)
    assert (is_marked(), client.post(url).status_code) == (True, 409)
    world.approve(world.submit(delivery))
    assert is_marked()
    build()
    names = zipfile.ZipFile(io.BytesIO(client.get(f"{url}zip/").getvalue())).namelist()
    assert any(name.endswith(f"{delivery.number}-r1 Superseded.pdf") for name in names)
    assert (is_marked(), list(audit())) == (False, [])


def test_no_form_claims_records_that_were_waived(world):
    section = world.approve(world.ready_section())
    for record in (section, section.subsections.get()):
        report = sealed(record)
        assert (
            report.found("are complete")
            == report.missing("These do not apply, for the reasons above")
            == []
        )


@pytest.mark.parametrize(
    ("place", "named"),
    [
        ("3层 1/A~5/C轴", "3层 1_A~5_C轴"),
        ("../..\\C:x", ".._.._C_x"),
        ("a\n  b\u202e\0. ", "a b__"),
        ("层" * 200, "层" * 18),
    ],
)
def test_any_location_is_safe_as_a_name(place, named):
    assert of_record("0201", "钢筋安装", place) == f"0201 钢筋安装 {named}"


def test_a_long_file_name_keeps_its_ending():
    assert of_file("证" * 200 + "?.pdf") == "证" * 35 + "_.pdf"


def test_pages_are_numbered_in_chinese_with_every_digit():
    book = PdfWriter()
    page = PdfReader(io.BytesIO(render_page("print/base.html", {}))).pages[0]
    for _copy in range(10):
        book.add_page(page)
    with translation.override("zh-hans"):
        number_file_pages(book, range(1, 1000))
    book.write(file := io.BytesIO())
    stamps = [text.partition("页")[0] for text in Printed(file.getvalue()).pages]
    assert stamps == [f"总第{number}" for number in range(1, 11)]


def test_the_longest_names_leave_room_within_a_windows_path():
    record = of_record("02010403001", "t" * 200, "p" * 200)
    longest = max(f"{record}.pdf", f"Attachments/12345678-{of_file('f' * 200)}", key=len)
    assert len(f"{record}/" * 3 + longest) <= 225
