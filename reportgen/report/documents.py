"""A document other than a project's report, in the same style."""

import warnings
from typing import Any

from reportgen.report.environment import environment_for
from reportgen.report.output import ReportWarning
from reportgen.report.pdf import INSTALL_PANGO, has_pango, render_pdf
from reportgen.report.prose import Prose


def document_files(stem: str, prose: Prose, **context: Any) -> dict[str, bytes]:
    """The PDF and the HTML of the template of that name. Without Pango, a warning and the HTML."""
    html = environment_for(prose).get_template(f"{stem}.html.j2").render(**context)
    if has_pango():
        return {f"{stem}.pdf": render_pdf(html), f"{stem}.html": html.encode()}
    warnings.warn(f"{stem}.pdf was not written. {INSTALL_PANGO}", ReportWarning, stacklevel=2)
    return {f"{stem}.html": html.encode()}
