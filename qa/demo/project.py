"""The story of the demo's project."""

import json
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import translation
from django.utils.crypto import get_random_string
from django.utils.translation import gettext as _

from inspections.disk import kept
from inspections.documents.reading import read_lot
from inspections.documents.writing import write_lot
from inspections.errors import WrongState
from inspections.kinds import KINDS, kinds_for
from inspections.models import Lot, Project, Route, Subsection, User
from inspections.services.acceptance import nonconformances, outcomes, signing, snapshots
from inspections.services.design import departing
from inspections.services.evidence import sources, waivers
from inspections.services.evidence.required_documents import missing_documents
from inspections.services.evidence.whole_structure import title_of
from inspections.services.lot_data import contents, draws
from inspections.services.projects import limits, locations, plan, setup
from inspections.services.registers import jack_changes, jacks
from inspections.services.reminders import reminders
from qa.demo import cycle, design, files as papers, lots as documents, readings, structure
from qa.demo.site import PEOPLE, Site

_PLACES = {
    "rebar": "连廊用钢筋",
    "rebar_bending": "A栋 1层 梁柱",
    "rebar_splice": "A栋 1层 柱",
    "concrete_material": "A栋 构造柱用水泥",
    "concrete": "A栋 基础",
    "tendon_steel": "A、B栋用钢绞线",
    "anchorage": "A、B栋用锚具",
    "duct": "A、B栋用波纹管",
    "grout_material": "A、B栋用灌浆材料",
}
_DELIVERED_DAYS_AGO = 115  # before any concrete was cast
_NEXT_POUR = "A栋 3层 C区 柱"
_WAIVERS = {
    "design_changes": "本分项无设计变更",
    "site_test_reports": "非重要工程，设计未要求现场监测",
}


def build_demo() -> dict[str, str]:
    """Returns the passwords by username. A second run changes nothing."""
    if User.objects.exists() and not Project.objects.filter(is_demo=True).exists():
        message = _("{home} holds real data. Unset SITEQA_HOME, or set it to an empty folder.")
        raise WrongState.because(message.format(home=settings.HOME))
    passwords: dict[str, str] = json.loads(kept(settings.HOME / "keys" / "demo.json", _passwords))
    with transaction.atomic(), translation.override("zh-hans"):
        if not Project.objects.exists():
            _Story(passwords).build()
    return passwords


def _passwords() -> bytes:
    letters = "abcdefghjkmnpqrstuvwxyz23456789"
    generated = {role.value: get_random_string(12, letters) for role in PEOPLE}
    return json.dumps(generated).encode()


class _Story(Site):
    def build(self) -> None:
        first, second = (
            setup.save_section(
                actor=self.manager,
                project=self.project,
                values={"unit_works": block, "name": "主体结构（混凝土结构）"},
            )
            for block in ("A栋", "B栋")
        )
        steel = self.subsection(first, "reinforcement", "A栋 钢筋")
        concrete = self.subsection(first, "concrete", "A栋 混凝土")
        tendons = self.subsection(first, "prestressing", "A栋 预应力")
        own = {"value": "0.65", "reason": "防止扁管胀裂", "source": "预应力专项方案 5.3"}
        limits.set_limit(
            actor=self.manager, project=self.project, limit_id="grouting.usual_pressure", values=own
        )
        locations.add(actor=self.manager, project=self.project, pattern=design.BUILDINGS)
        for values in (design.NOTES, design.members(), design.tendons(), design.SHEETS):
            self.revise(values)
        zones = [f"A栋 {floor}层 {zone}区" for floor in range(1, 7) for zone in design.ZONES]
        for kind in ("rebar_placing", "fabric_placing"):
            plan.add(actor=self.manager, subsection=steel, kind=kind, locations=zones)
        for kind in ("tendon_placing", "tensioning", "grouting"):
            plan.add(actor=self.manager, subsection=tendons, kind=kind, locations=zones)
        self.earlier: dict[str, Lot] = {}
        self.bars: dict[tuple[str, Decimal], Lot] = {}
        for subsection in (steel, concrete, tendons):
            self._one_of_each_kind(subsection)
        self._fabric(steel)
        self._placing(steel, tendons)
        self._rejected_and_reworked(steel)
        swapped = documents.example("substitution-pass", "A栋 3层 A区 次梁 L12", self.ago(25))
        swapped["facts"] |= {"concrete_grade": "C40", "width_mm": 300}
        for bars in swapped["records"]["bars"]:
            bars |= {"steel": "HRB400E", "count": 3 if bars["role"] == "original" else 4}
        swap = self.start(steel, swapped)
        departing.give_reason(actor=self.supervisor, lot=swap, reason="L12 为次梁，不参与抗震")
        self.attach(swap, "designer_consent", papers.paper("钢筋代换设计认可单"))
        self.accept(swap)
        self._concession(concrete)
        self._member_check(tendons)
        self.log(concrete, documents.sliding_concrete("地下车库顶板", self.ago(27)))
        self._under_way(tendons)
        structure.log_temperatures(self)
        structure.under_way(self, first, _NEXT_POUR)
        self.accept(self._place(steel, "rebar_placing", _NEXT_POUR, 2))
        cycle.poured_without_a_release(self, concrete)
        cycle.released(self, concrete, _NEXT_POUR)
        cycle.held(self, concrete, "A栋 3层 A区 梁板")
        self._finished(self.subsection(second, "prestressing", "B栋 预应力"))
        self._falling_due()

    def _falling_due(self) -> None:
        found = self.project.nonconformances.open().earliest("pk")
        values = {"due_on": str(self.ago(-1))}
        nonconformances.assign(actor=self.manager, nonconformance=found, values=values)
        like = jacks.as_written(self.project.calibrations.get())
        for ref, days in (("YDC-备1", 175), ("YDC-备2", 188)):
            spare = like | {"ref": ref, "gauge": f"{ref}表", "calibrated_on": str(self.ago(days))}
            jack_changes.save(actor=self.manager, project=self.project, values=spare)
        reminders.refresh()

    def _used(self, kind: str) -> list[Lot]:
        return [self.earlier[key] for key in KINDS[kind].uses if key in self.earlier]

    def _one_of_each_kind(self, subsection: Subsection) -> None:
        for kind in (kind for kind in kinds_for(subsection.type) if kind.key in _PLACES):
            day = self.ago(_DELIVERED_DAYS_AGO if kind.is_delivery else 45)
            document = documents.as_designed(kind.key, _PLACES[kind.key], day)
            if kind.is_delivery:
                document["facts"]["batch_no"] = f"{day:%y%m}-{kind.code}7"
            used = self._used_for(subsection, document)
            self.earlier[kind.key] = self.accept(self.log(subsection, document, *used))

    def _used_for(self, subsection: Subsection, document: documents.Document) -> list[Lot]:
        """Bars of each size that the work records are delivered when they are first needed."""
        kind = KINDS[document["kind"]]
        needed = kind.consumes(read_lot(document)) if kind.consumes else ()
        sizes = [(m.name, m.diameter_mm) for m in needed if m.name == "HRB400E" and m.diameter_mm]
        if kind.key == "rebar_placing":
            sizes += [("HRB400E", Decimal(c["diameter_mm"])) for c in document["records"]["covers"]]
        for size in sizes:
            if size not in self.bars:
                lot = self.log(subsection, documents.bars(*size, self.ago(_DELIVERED_DAYS_AGO)))
                cycle.reported(self, lot, f"GJ-{size[1]:03}")
                self.bars[size] = self.accept(lot)
        # Only the first floor's bending, and its columns' splices, are logged.
        place = document["location"]
        fits = {"rebar": False, "rebar_bending": "1层" in place}
        fits["rebar_splice"] = "1层" in place and "柱" in place
        others = [lot for lot in self._used(kind.key) if fits.get(lot.kind, True)]
        return [*dict.fromkeys(self.bars[size] for size in sizes), *others]

    def _fabric(self, subsection: Subsection) -> None:
        lot = self.log(subsection, documents.fabric("A栋 1~3层楼版", self.ago(46)))
        draws.draw_sample(actor=self.supervisor, lot=lot)
        self.attach(lot, "certificates", papers.paper("钢筋焊接网质量证明书"))
        self.attach(lot, "photo", papers.mesh_photo())
        outcomes.correct(actor=self.manager, record=self.accept(lot), reason="部位名称有错别字")
        changes = {"location": "A栋 1~3层楼板"}
        self.earlier["fabric"] = self.accept(self.enter(lot, changes))

        lot = self.log(subsection, documents.fabric("A栋 4层楼板", self.ago(12), sheets=84))
        cycle.sampled(self, lot)
        reason = "请附上本批的复验报告。"
        signing.send_back(actor=self.manager, record=self.submit(lot), reason=reason)

        weak = documents.fabric("A栋 5层楼板", self.ago(3), sheets=58)
        weak["records"]["tensile_tests"][0]["tensile_mpa"] = 535
        self.log(subsection, weak)

    def _place(self, subsection: Subsection, kind: str, place: str, days_ago: int) -> Lot:
        """With good readings of the members that were drawn."""
        document = {"kind": kind, "location": place, "inspected_on": str(self.ago(days_ago))}
        lot = self.start(subsection, document)
        lot = self.enter(lot, readings.of_members(lot))
        for used in self._used_for(subsection, write_lot(contents.load(lot).data)):
            sources.name_lot(actor=self.supervisor, lot=lot, used=used)
        return lot

    def _placing(self, steel: Subsection, tendons: Subsection) -> None:
        """The first floor is done, the second nearly, and the third has begun."""
        self.placed: dict[str, Lot] = {}
        for floor, zones, days in ((1, design.ZONES, 40), (2, "AB", 24)):
            for place in (f"A栋 {floor}层 {zone}区" for zone in zones):
                self.accept(self._place(steel, "rebar_placing", f"{place} 柱", days + 4))
                self.accept(self._place(steel, "rebar_placing", f"{place} 梁", days))
                self.accept(self._place(steel, "fabric_placing", place, days))
                self.placed[place] = self.accept(
                    self._place(tendons, "tendon_placing", place, days)
                )
        self.submit(self._place(steel, "fabric_placing", "A栋 3层 A区", 1))
        self.start(steel, {"kind": "rebar_placing", "location": "A栋 3层 B区 梁"})

        lot = self._place(steel, "rebar_placing", "A栋 3层 A区 柱", 2)
        self.enter(lot, {"facts": {"concrete_grade": "C50"}})
        departing.give_reason(
            actor=self.supervisor, lot=lot, reason="按设计变更通知单 03 号，柱改为 C50"
        )
        self.submit(lot)

    def _rejected_and_reworked(self, subsection: Subsection) -> None:
        light = documents.example("rebar-fail", "A栋 3层用钢筋", self.ago(30))
        self.close(self.submit(self.log(subsection, light)), Route.REJECTION, "整批退场，监理见证")

        lot = self._place(subsection, "rebar_placing", "A栋 2层 C区 梁", 32)
        covers = write_lot(contents.load(lot).data)["records"]["covers"]
        covers[1]["measured_mm"] = 11
        lot = self.submit(self.enter(lot, {"records": {"covers": covers}}))
        document = {"kind": lot.kind, "location": lot.location, "inspected_on": str(self.ago(31))}
        again = self.start(subsection, document, rework_of=lot)
        records = readings.of_members(again)["records"]
        records["lengths"] = write_lot(contents.load(lot).data)["records"]["lengths"]
        again = self.accept(self.enter(again, {"records": records}))
        self.close(lot, Route.REWORK, "已补设垫块、重新绑扎，复查合格", again)

    def _concession(self, subsection: Subsection) -> None:
        weak = documents.example("concrete-fail", "地下车库内坡道挡墙", self.ago(35))
        weak["facts"]["environment"] = "1"
        lot = self.submit(self.log(subsection, weak))
        self.close(lot, Route.LAB_FINDING, "钻芯检测推定值 32.4 MPa，满足设计要求")

    def _member_check(self, subsection: Subsection) -> None:
        """A tendon lay too high, and the designer's check lets it stay."""
        placed = documents.example("tendon_placing-pass", "连廊 YKL1~YKL3", self.ago(21))
        for point in placed["records"]["control_points"]:
            point["deviation_mm"] = min(point["deviation_mm"], 9)
        placed["records"]["control_points"][-3]["deviation_mm"] = 30
        lot = self.submit(self.log(subsection, placed, *self._used("tendon_placing")))
        section = documents.example("prestressed_member-pass", "连廊 YKL3", self.ago(20))
        check = self.log(subsection, section, evidence_for=lot.nonconformances.get())
        self.attach(check, "designer_consent", papers.paper("构件复核设计认可单"))
        self.accept(check)
        self.close(lot, Route.DESIGNER_CHECK, "经设计复核，满足安全和使用要求")

    def _under_way(self, subsection: Subsection) -> None:
        like = documents.tensioning("", self.ago(50))["records"]["jacks"][0]
        entry = jack_changes.save(actor=self.manager, project=self.project, values=like)
        self.attach(entry, "calibration_reports", papers.paper("千斤顶标定证书"))

        place = "A栋 1层 A区"
        stressed = self.accept(self._stress(subsection, place, 10))
        grouted = documents.grouting(place, self.ago(9), tested=False)
        lot = self.submit(self.start(subsection, grouted, stressed, *self._used("grouting")))
        signing.release(actor=self.manager, lot=lot, digest=snapshots.current(lot).digest)

        # The one lot from a day on which the project asked for the engineer's signature.
        self.countersigning(required=True)
        self.accept(self._stress(subsection, "A栋 1层 B区", 3))
        self.countersigning(required=False)
        self.submit(self._stress(subsection, "A栋 1层 C区", 2, N7="131.2"))
        self.submit(self._stress(subsection, "A栋 2层 A区", 2, N3="107.5", N4="109.0"))

        twice = self._stress(subsection, "A栋 2层 B区", 0, measured=0)
        outcomes.void(actor=self.manager, record=twice, reason="重复建批")
        self._stress(subsection, "A栋 2层 B区", 0, measured=5)

        in_hand = documents.grouting("A栋 1层 B区", self.ago(0), tested=False)
        lot = self.submit(self.start(subsection, in_hand))
        signing.release(actor=self.manager, lot=lot, digest=snapshots.current(lot).digest)
        outcomes.correct(actor=self.manager, record=lot, reason="漏填所依据的张拉检验批")
        self.revise(
            design.tendons("118.0", edition="B", reason="设计变更通知单 02 号：5~6层束形调整")
        )

    def _stress(self, subsection: Subsection, place: str, days_ago: int, **given: Any) -> Lot:
        cast_on = self.placed[place].inspected_on + timedelta(days=2)
        facts = {"concrete_strength_mpa": "35.4", "cast_on": str(cast_on)}
        document: documents.Document = {
            "kind": "tensioning",
            "location": place,
            "inspected_on": str(self.ago(days_ago)),
        }
        document |= {"facts": facts, "records": {"jacks": [{"ref": "J1"}]}}
        lot = self.start(subsection, document, *self._used("tensioning"), self.placed[place])
        return self.enter(lot, readings.of_tendons(lot, **given))

    def _finished(self, subsection: Subsection) -> None:
        typed = documents.tensioning("B栋 屋面 YKL1~YKL10", self.ago(60), tendons=40)
        by_strokes = documents.tensioning_by_strokes("B栋 屋面 YKL11", self.ago(60))
        for number, tendon in enumerate(by_strokes["records"]["tendons"], start=41):
            tendon |= {"ref": f"N{number}", "member": "YKL11"}
        stressed = []
        for document in (by_strokes, typed):
            document["records"]["jacks"] = [{"ref": "J1"}]
            document["facts"]["cast_on"] = str(self.ago(structure.ROOF_CAST_DAYS_AGO))
            stressed.append(self.accept(self.log(subsection, document, *self._used("tensioning"))))
        grouted = documents.grouting("B栋 屋面 YKL1~YKL11", self.ago(59), tendons=44)
        self.accept(self.log(subsection, grouted, *stressed, *self._used("grouting")))
        values = {"appearance": "good"}
        section = setup.save_section(
            actor=self.manager, project=self.project, values=values, section=subsection.section
        )
        records: list[Any] = [subsection, *structure.finished(self, section), section]
        for record in records:
            for missing in missing_documents([record])[record.pk]:
                if reason := _WAIVERS.get(missing):
                    waivers.waive(
                        actor=self.manager, record=record, document=missing, reason=reason
                    )
                else:
                    self.attach(record, missing, papers.paper(title_of(missing)))
            self.approve(record)
