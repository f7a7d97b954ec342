import gc
import os

import pytest
from hypothesis import settings

from reportgen.report.pdf import has_pango

gc.set_threshold(100_000, 50, 100)  # as the commands do
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def pango():
    if not has_pango():
        (pytest.fail if os.environ.get("REPORTGEN_REQUIRE_PDF") else pytest.skip)("needs Pango")
