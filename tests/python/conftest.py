"""Ends the run with the totals in the form that tests/run reads."""

import pytest


def pytest_unconfigure(config: pytest.Config) -> None:
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    assert reporter is not None
    passed, failed, errors, skipped = (
        len(reporter.stats.get(kind, ())) for kind in ("passed", "failed", "error", "skipped")
    )
    print(f"python: {passed} passed, {failed + errors} failed" + (f", {skipped} skipped" if skipped else ""))
