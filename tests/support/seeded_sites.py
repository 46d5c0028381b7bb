"""A workspace of seeded random histories, whose site the browser holds against the commands."""

import os
from datetime import timedelta
from typing import NamedTuple

from commands import Desk
from histories import random_history
from rich_histories import RichHistory

# Set it higher for a longer search.
ROUNDS = int(os.environ.get("RULEBOOK_SITE_ROUNDS", "1"))


class Seeded(NamedTuple):
    desk: Desk
    days: dict  # by book: each day on which it changes, and the eve of each


def _whole(history):
    return [history.full_text(0), *history.redlines]


def _excerpts(history):
    return history.redlines


def _with_a_gap(history):
    """An amendment is missing, so that much is inferred."""
    return [history.full_text(0), history.redlines[0], *history.redlines[2:]]


def _with_a_late_full_text(history):
    return [*history.redlines[:2], history.full_text(3), *history.redlines[3:]]


def _with_a_stale_translation(history):
    german = [history.redline(ordinal, "de") for ordinal in range(1, len(history.days))]
    return [history.full_text(0), history.full_text(0, "de"), *history.redlines[:2], *german]


# Whole sections come and go in a `random_history`. The others have lists and tables.
KINDS = (
    *((RichHistory, kind) for kind in (_whole, _excerpts, _with_a_gap, _with_a_late_full_text)),
    (RichHistory, _with_a_stale_translation),
    *((random_history, kind) for kind in (_whole, _excerpts)),
)


def seeded_desk(folder):
    desk, days = Desk(folder), {}
    desk.ok("init")
    for seed, (make, kind) in enumerate(KINDS * ROUNDS):
        history, book = make(seed), f"venue{seed}/fees"
        files = [desk.file(f"{seed}-{n}.txt", text) for n, text in enumerate(kind(history))]
        desk.ok("add", *files, "--book", book, "--no-site")
        days[book] = [day + timedelta(days=shift) for day in history.days for shift in (-1, 0)]
    desk.ok("build")
    return Seeded(desk, days)
