"""Fresh concrete as it arrives."""

from django.utils.translation import gettext as _, gettext_lazy, ngettext

from inspections.figures import plain
from inspections.judging import doubts
from inspections.judging.checks import DOMINANT, GENERAL, Kind, check
from inspections.judging.shapes import observation, where_there_is
from inspections.judging.wording import labelled
from inspections.judging.worksheet import Worksheet
from inspections.kinds.concrete.models import capacity
from inspections.models import SubsectionType
from inspections.standards import believable
from inspections.standards.citation import band
from inspections.standards.durability import LARGE_POUR_M3
from inspections.standards.structure import clause, concreting as clauses

from .models import ConcreteSupplyFacts, Slump


@check(
    "slump",
    GENERAL,
    gettext_lazy("Slump"),
    clauses.SLUMP,
    limits=[
        clauses.SLUMP_TOLERANCES,
        clauses.VOLUME_FOR_A_TEST,
        clauses.LARGE_POUR_VOLUME_FOR_A_TEST,
    ],
    doubts=[doubts.in_range("slump_mm", believable.SLUMP)],
)
def slump(sheet: Worksheet[ConcreteSupplyFacts]) -> None:
    volume = sheet.facts.volume_m3 or 0
    is_large = volume > LARGE_POUR_M3
    each = sheet.factor(
        clauses.LARGE_POUR_VOLUME_FOR_A_TEST if is_large else clauses.VOLUME_FOR_A_TEST
    )
    sheet.required = tests = clauses.parts_of(volume, each)
    sheet.working.append(labelled(_("Sample"), f"{plain(volume)} ÷ {plain(each)} → {tests}"))
    sheet.plan = ngettext("{count} slump test", "{count} slump tests", tests).format(count=tests)
    rows = sheet.rows(Slump, "slump_mm")
    sheet.want(Slump.table, tests)
    if given := sheet.need(sheet.facts, "slump_mm"):
        tolerance = sheet.limit(band(clauses.SLUMP_TOLERANCES, target := given[0]))
        sheet.demands.append(_("From the mix's {slump} mm").format(slump=plain(target)))
        for row in rows:
            label = f"{plain(row.slump_mm or 0)} − {plain(target)} ="
            sheet.point(row).within(label, row.slump_mm - target, "mm", tolerance)


CONCRETE_SUPPLY = Kind(
    key="concrete_supply",
    title=gettext_lazy("Fresh concrete"),
    subsection_type=SubsectionType.CONCRETE,
    code="03",
    uses=["concrete_material"],
    facts=ConcreteSupplyFacts,
    tables=[Slump],
    checks=[
        observation(
            "certificate",
            DOMINANT,
            gettext_lazy("Certificate"),
            clause("7.3.1"),
            rule=gettext_lazy("The papers of this mix are in hand, and it meets GB/T 14902"),
        ),
        observation(
            "segregation",
            DOMINANT,
            gettext_lazy("Segregation"),
            clause("7.3.2"),
            rule=gettext_lazy("No load has segregated"),
        ),
        observation(
            "chloride_alkali",
            DOMINANT,
            gettext_lazy("Chloride and alkali"),
            clause("7.3.3"),
            rule=gettext_lazy("The calculation for this mix meets the design"),
        ),
        observation(
            "first_use",
            DOMINANT,
            gettext_lazy("Proof of the mix"),
            clause("7.3.4"),
            rule=gettext_lazy("This mix was proved when it was first used"),
        ),
        slump,
        observation(
            "durability",
            GENERAL,
            gettext_lazy("Durability"),
            clause("7.3.6"),
            rule=gettext_lazy("The lab finds that it meets the design"),
            only_if=where_there_is("needs_durability"),
        ),
        observation(
            "air",
            GENERAL,
            gettext_lazy("Air content"),
            clause("7.3.7").unconfirmed(),
            rule=gettext_lazy("Tested on site, and as the design asks"),
            only_if=where_there_is("needs_air"),
        ),
    ],
    capacity=capacity,
    own_documents=["mix_certificates"],
)
