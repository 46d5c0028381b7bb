"""Divides the tests into a quick and a slow tier, and holds the fixtures that all folders use."""

import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, is_hypothesis_test, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

SHARED = Path(__file__).resolve().parents[2] / "shared"

# A test is slow if it reads the published documents or starts a browser.
SLOW_FIXTURES = {"shared", "launch"}


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="run only the slow tests")
    parser.addoption("--all", action="store_true", help="run both the quick and the slow tests")


def pytest_configure():
    gc.set_threshold(200_000, 20, 20)  # as the command does


@pytest.hookimpl(tryfirst=True)  # `-m slow` must see the markers that this adds
def pytest_collection_modifyitems(config, items):
    mark_slow_kinds(items)
    kept, left_out = [], []
    named = {(config.invocation_params.dir / name.partition("::")[0]).resolve() for name in config.args}
    for item in items:
        (kept if is_selected(item, config.option, named) else left_out).append(item)
    config.hook.pytest_deselected(items=left_out)
    items[:] = kept


def pytest_collection_finish():
    gc.freeze()  # the collector need not walk the modules and the tests again


def mark_slow_kinds(items):
    """Mark what uses a slow fixture or Hypothesis, and each `seed` of a test but its first."""
    first_seeds = {}
    for item in items:
        seed = item.callspec.params.get("seed") if hasattr(item, "callspec") else None
        is_further_seed = seed != first_seeds.setdefault(item.function, seed)
        if is_further_seed or SLOW_FIXTURES & set(item.fixturenames) or is_hypothesis_test(item.function):
            item.add_marker("slow")


def is_selected(item, options, named_paths):
    """A slow test runs on request: by an option, by its file's name, or by `-k` or `-m`."""
    is_slow = item.get_closest_marker("slow") is not None
    if options.all:
        return True
    if options.slow:
        return is_slow
    return not is_slow or item.path in named_paths or bool(options.keyword or options.markexpr)


@pytest.fixture(scope="session", autouse=True)
def without_waiting_for_the_disk():
    """No test can see what `fsync` does, and it takes a fifth of a small command's time."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "fsync", lambda descriptor: None)
        yield


@pytest.fixture(scope="session")
def require():
    """Skips a test that lacks something, with the reason. CI may not skip, so there it fails."""

    def check(present, reason):
        if not present:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)

    return check


@pytest.fixture(scope="session")
def shared(require):
    require(SHARED.is_dir(), "the test documents are not in ../shared")
    return SHARED
