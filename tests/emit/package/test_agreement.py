"""Generated code and `params` give the same answer for every parameter and date."""

import json
import subprocess
import sys
from datetime import date, timedelta

import pytest

from commands import Desk

# Runs under `python -S`, and answers each of `params`' entries as a user's program would.
PROGRAM = """
import importlib, json, sys
import generated

def answer(book, day, known_on, name, key):
    p = importlib.import_module("generated." + generated.BOOKS[book]).on(day, known_on=known_on)
    try:
        found = p
        for piece in name.split("."):
            found = getattr(found, piece)
        found = found[key[0] if len(key) == 1 else tuple(key)] if key else found
    except generated.NoAnswer as error:
        statuses = {generated.Unknown: "unknown", generated.NotInForce: "absent"}
        status = next((s for kind, s in statuses.items() if isinstance(error, kind)), "unresolved")
        return {"status": status, "candidates": list(map(str, error.candidates))}
    source = {field: getattr(found.source, field) for field in ("document", "line", "page", "sentence")}
    said = {"status": found.status, "source": {field: value for field, value in source.items() if value}}
    if isinstance(found, generated.Entry):
        return said
    return said | {"value": f"{found:f}", "unit": found.unit, "comparator": found.comparator}

json.dump([answer(*question) for question in json.load(sys.stdin)], sys.stdout)
"""


def moments(book):
    """The days around each change, as known now, and each change as known a month before it."""
    days = [date.fromisoformat(v["effective"]) for v in book["versions"] if v["effective"]]
    yield from ((str(day + timedelta(n)), None) for day in days for n in (-400, -1, 0))
    yield from ((str(day), str(day - timedelta(30))) for day in days)


def assert_agreement(desk):
    questions, entries = [], []
    for book in desk.ok("list", "--json").json["books"]:
        for day, known_on in moments(book):
            flags = ("--known-on", known_on) if known_on else ()
            for entry in desk.run("params", book["id"], "--on", day, "--json", *flags).json["parameters"]:
                questions.append((book["id"], day, known_on, entry["name"], list(entry["key"].values())))
                entries.append(entry)
    command = [sys.executable, "-S", "-B", "-c", PROGRAM]
    done = subprocess.run(command, cwd=desk.root, input=json.dumps(questions), capture_output=True, text=True)
    assert done.stderr == ""
    for question, entry, answer in zip(questions, entries, json.loads(done.stdout), strict=True):
        assert answer.pop("source", {}).items() <= (entry["source"] or {}).items(), question
        assert answer.items() <= entry.items(), question
    return {entry["status"] for entry in entries}


def test_generated_code_agrees_with_params_on_the_sample(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init", "--sample")
    desk.ok("build", "--no-site")
    assert {"stated", "unknown"} <= assert_agreement(desk)


@pytest.mark.parametrize(
    ("patterns", "statuses"),
    [
        (["announcements/*.txt"], {"stated", "inferred", "unresolved", "unknown", "absent"}),
        (["announcements/eurex*.txt", "announcements/rebuilt/*.pdf"], {"stated", "unknown"}),
    ],
)
def test_generated_code_agrees_with_params_on_real_documents(tmp_path, shared, patterns, statuses):
    desk = Desk(tmp_path)
    desk.ok("init")
    desk.ok("add", *(path for pattern in patterns for path in shared.glob(pattern)), "--no-site")
    assert statuses <= assert_agreement(desk)
