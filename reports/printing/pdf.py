"""HTML to PDF. Importing this needs Pango."""

import gc
import io
from collections.abc import Mapping
from typing import Any

from weasyprint import HTML, Attachment
from weasyprint.text.ffi import ffi, pangoft2
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from reports.printing import fonts

_OPTIONS = {"full_fonts": True, "pdf_variant": "pdf/a-3b"}
_FOOT = "foot-of-the-face"


class _KnownAssets(URLFetcher):  # type: ignore[misc]
    """The default fetcher would open any file or address that the HTML names."""

    def __init__(self, html: str, images: Mapping[str, bytes]) -> None:
        super().__init__(fail_on_errors=True)
        self.html, self.images = html, images

    def fetch(self, url: str, headers: Any = None) -> Any:
        scheme, _colon, name = url.partition(":")
        if scheme == "font":
            body, content_type = fonts.cut_to(name, self.html), "font/otf"
        else:
            body = self.images[url]
            content_type = "image/png" if body.startswith(b"\x89PNG") else "image/jpeg"
        return URLFetcherResponse(url, body, {"Content-Type": content_type})


def to_pdf(html: str, images: Mapping[str, bytes], embedded: Mapping[str, bytes]) -> bytes:
    html = fonts.printable(html)
    files = [
        Attachment(file_obj=io.BytesIO(data), name=name, relationship="Data")
        for name, data in embedded.items()
    ]
    configuration = FontConfiguration()
    # Layout makes many objects that all live to its end. Sweeping them meanwhile costs a fifth.
    gc.disable()
    try:
        pdf: bytes = _laid_out(html, images, configuration).write_pdf(attachments=files, **_OPTIONS)
    except FatalURLFetchingError as error:
        # A BaseException, which would take the worker down with it.
        raise LookupError(str(error)) from None
    finally:
        gc.enable()
        # Pango 1.50 never lets go of a font map's configuration: a quarter of a megabyte a report.
        font_map = ffi.cast("PangoFcFontMap *", configuration.font_map)
        pangoft2.pango_fc_font_map_set_config(font_map, ffi.NULL)
    return pdf


def _laid_out(html: str, images: Mapping[str, bytes], configuration: FontConfiguration) -> Any:
    """A face whose signatures fall onto the next page is set smaller, if that brings them back."""

    def render(text: str) -> Any:
        source = HTML(string=text, url_fetcher=_KnownAssets(html, images))
        return source.render(font_config=configuration, **_OPTIONS)

    usual = render(html)
    if f'id="{_FOOT}"' not in html or _FOOT in usual.pages[0].anchors:
        return usual
    tight = render(html.replace("<body>", '<body class="tight">', 1))
    return tight if _FOOT in tight.pages[0].anchors else usual
