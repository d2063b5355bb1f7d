import gc

import matplotlib
import pytest
from hypothesis import HealthCheck, settings

matplotlib.use("agg")
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """The modules stay to the end, so the garbage collector need not search them again and again."""
    gc.freeze()


@pytest.fixture(autouse=True)
def every_page_is_drawn(caplog):
    """A board logs a fault in drawing itself and carries on. In a test, that is a failure."""
    yield
    assert not [record.exc_text for record in caplog.get_records("call") if record.name == "traitlets"]
