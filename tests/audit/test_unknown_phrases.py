"""What the compiler no longer understands comes out flagged, never as another `stated` value.

A seeded sample of the phrases is turned off. `RULEBOOK_ALL_PHRASES=1` takes them all.
"""

import json
import os
import random
import subprocess
import sys

import pytest

import phrase_switch

pytestmark = pytest.mark.slow

PHRASES = phrase_switch.phrases()
SAMPLE = PHRASES if os.environ.get("RULEBOOK_ALL_PHRASES") else random.Random(11).sample(PHRASES, 16)
# Each of these changes the result, so the switch is known to work.
TELLING = [
    ("citations", "absatz"),
    ("instructions", "ersetzt"),
    ("instructions", "wird"),
    ("months", "july"),
    ("numbers", "five"),
    ("structure", "Anlage"),
    ("units", "millions"),
    ("units", "wochen"),
]


def without(topic, word):
    command = [sys.executable, phrase_switch.__file__, topic, word]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.fixture(scope="module")
def understood():
    return without("", "")


def silent_faults(right, result):
    for day, figures in result["figures"].items():
        truth = right["figures"][day]
        for number, unit, comparator, status in figures:
            is_right = any(
                number == n and comparator in (c, None) and (unit == u or (not unit and result["findings"]))
                for n, u, c, _ in truth
            )
            if status == "stated" and not is_right:
                yield f"{comparator or ''} {number} {unit} is stated on {day}"
        for number, *_ in truth if not result["findings"] else ():
            if all(number != figure[0] for figure in figures):
                yield f"{number} is missing on {day}"


def test_with_all_phrases_the_books_are_stated_and_quiet(understood):
    for book in understood:
        figures = [figure for day in book["figures"].values() for figure in day]
        assert (book["findings"], {status for *_, status in figures}) == ([], {"stated"})
        assert len(figures) > 50


@pytest.mark.parametrize(("topic", "word"), sorted({*SAMPLE, *TELLING}))
def test_phrase_that_is_turned_off_gives_no_other_stated_value(understood, topic, word):
    results = without(topic, word)
    assert [fault for pair in zip(understood, results, strict=True) for fault in silent_faults(*pair)] == []
    assert results != understood or (topic, word) not in TELLING
