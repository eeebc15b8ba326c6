from csp.decorators import csp_update
from django.urls import path
from drf_spectacular.views import SpectacularJSONAPIView, SpectacularSwaggerView
from rest_framework.routers import SimpleRouter

from inspections.api import (
    calculators,
    caller,
    chain,
    defects,
    design,
    invitations,
    late_entries,
    locations,
    lots,
    notes,
    pours,
    projects,
    records,
    reminders,
    samples,
    sections,
    sheets,
)

router = SimpleRouter()
# Routes are tried in turn, and most calls are for a lot.
router.register("lots", lots.LotViewSet, "lot")
router.register("projects", projects.ProjectViewSet, "project")
router.register("projects", invitations.ProjectInvitations, "project-people")
router.register("invitations", invitations.InvitationViewSet, "invitation")
router.register("parties", projects.PartyViewSet, "party")
router.register("sections", sections.SectionViewSet, "section")
router.register("subsections", sections.SubsectionViewSet, "subsection")
router.register("locations", locations.LocationViewSet, "location")
router.register("lots", locations.LotLocations, "lot-filing")
router.register("design-revisions", design.DesignRevisionViewSet, "design-revision")
router.register("pours", pours.PourViewSet, "pour")
router.register("permits", pours.PermitViewSet, "permit")
router.register("samples", samples.SampleViewSet, "sample")
router.register("lots", samples.LotSamples, "lot-lab")
router.register("lots", notes.LotNotes, "lot-beside")
router.register("defects", defects.DefectViewSet, "defect")
router.register("planned-lots", sections.PlannedLotViewSet, "planned-lot")
router.register("sources", chain.SourceViewSet, "source")
router.register("nonconformances", chain.NonconformanceViewSet, "nonconformance")
router.register("rechecks", chain.RecheckViewSet, "recheck")
router.register("jacks", chain.CalibrationViewSet, "calibration")
router.register("projects", sheets.ProjectSheets, "project-sheets")
router.register("subsections", sheets.SubsectionSheets, "subsection-sheets")
router.register("lots", sheets.LotSheets, "lot-sheets")
router.register("held-entries", late_entries.HeldEntryViewSet, "held")
router.register("reminders", reminders.ReminderViewSet, "reminder")
router.register("attachments", records.AttachmentViewSet, "attachment")

# Swagger UI's icons are inside its style sheet, and it shows an answer that is an image.
_reference = csp_update({"img-src": ["data:", "blob:"]})(
    SpectacularSwaggerView.as_view(url_name="api:schema", template_name="api_reference.html")
)

urlpatterns = [
    *router.urls,
    path("me/", caller.me, name="me"),
    path("inbox/", caller.inbox, name="inbox"),
    path("kinds/", caller.kinds, name="kinds"),
    path("kinds/<slug:kind>/workbook/", sheets.blank_workbook, name="kind-workbook"),
    path("calculators/", calculators.calculators, name="calculators"),
    path("calculators/<slug:key>/", calculators.calculate, name="calculator"),
    path("schema/", SpectacularJSONAPIView.as_view(), name="schema"),
    path("docs/", _reference, name="docs"),
]
