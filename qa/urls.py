from django.contrib import admin
from django.urls import include, path, re_path
from django.views.generic import RedirectView

from inspections.api import urls as api
from inspections.api.errors import no_such_route
from inspections.views.common import errors
from qa.health import health
from reports import urls as reports

_api = [*api.urlpatterns, *reports.api_patterns, re_path("", no_such_route)]

urlpatterns = [
    path("api/v1/", include((_api, "api"))),
    path("", include("inspections.views.urls")),
    path("", include(reports.page_patterns)),
    path("health/", health, name="health"),
    re_path("^admin/inspections/user/", RedirectView.as_view(url="/accounts/"), name="moved"),
    path("admin/", admin.site.urls),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
