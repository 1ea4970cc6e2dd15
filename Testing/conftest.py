import os
from pathlib import Path

import pytest

CTEST_SKIP_CODE = 77
SAMPLES = Path(os.environ.get("TOMOTRACT_SAMPLE_DATA", "/nonexistent"))


@pytest.fixture(scope="session")
def sample_data():
    if not SAMPLES.is_dir():
        pytest.skip("the folder of sample data is missing")
    return SAMPLES


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item):
    """Under CI, a test may not pass over sample data that is there."""
    report = (yield).get_result()
    if (report.skipped and os.environ.get("CI") and SAMPLES.is_dir()
            and "sample_data" in item.fixturenames):
        report.outcome, report.longrepr = "failed", f"Skipped under CI: {report.longrepr}"


def pytest_sessionfinish(session, exitstatus):
    """Has CTest list a module as skipped when any of its tests was, and none failed."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if exitstatus == 0 and reporter.stats.get("skipped"):
        session.exitstatus = CTEST_SKIP_CODE


@pytest.fixture
def messages():
    """The errors and warnings of ParaView. Any that a test does not take is a failure."""
    from paraview_helpers import Messages, clear_session
    caught = Messages()
    yield caught
    clear_session()
    assert caught.take() == []
