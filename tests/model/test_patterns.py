"""Patterns that are compiled on their first use."""

import gc
import pkgutil
import re
from importlib import import_module

import pytest

import rulebook
from rulebook.model.patterns import LazyPattern, lazy_regex


def test_pattern_is_not_compiled_before_its_first_use():
    broken = lazy_regex("(fee")
    assert broken.pattern == "(fee"
    with pytest.raises(re.error):
        broken.search("fee")


def test_pattern_answers_as_a_compiled_one_does():
    lazy, compiled = lazy_regex("(?P<word>fee)", re.IGNORECASE), re.compile("(?P<word>fee)", re.IGNORECASE)
    for name in {name for name in dir(compiled) if not name.startswith("_")} - {"scanner"}:
        assert getattr(lazy, name) == getattr(lazy.compiled, name)
    assert lazy.compiled == compiled
    assert lazy.search("a Fee", 1)["word"] == "Fee"


def test_every_pattern_of_the_source_compiles():
    """Importing a module does not show a broken pattern, and no other test may reach it."""
    for module in pkgutil.walk_packages(rulebook.__path__, "rulebook."):
        if not re.search(r"__main__|\.presets|\.runtime", module.name):
            import_module(module.name)
    gc.unfreeze()  # `get_objects` leaves out what was frozen after the tests were collected
    patterns = [each for each in gc.get_objects() if type(each) is LazyPattern and each.pattern != "(fee"]
    gc.freeze()
    assert len(patterns) > 1000
    assert all(each.compiled for each in patterns)
