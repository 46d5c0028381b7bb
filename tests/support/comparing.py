"""Holds the compare page and the pages of amendments against `diff`."""

import json
import re
from datetime import timedelta
from itertools import product, zip_longest
from random import Random

from rulebook.compare import diff_dates
from rulebook.model.provisions.text import OMISSION
from rulebook.workspace.api import Workspace

# The page's own script runs again for each pair of days, which is quicker than to load the page.
_SHOW = """async ([from, to, view]) => {
  for (const [name, value] of Object.entries({ from, to, view })) Rulebook.state.query.set(name, value);
  await Rulebook.pages.compare(await Rulebook.Book.open(document.body.dataset.book));
  return READ(document.querySelector("#redline"));
}"""
_READ = """(scope) => JSON.stringify(Object.fromEntries(["de", "en"].map((view) => {
  document.documentElement.dataset.view = view;
  const seen = (within, query) => [...within.querySelectorAll(query)].filter((e) => e.checkVisibility());
  const changes = seen(scope, ".change").map((change) => ({
    at: change.querySelector(".what a").textContent,
    badges: seen(change, ".what .badge [data-word]").map((word) => word.dataset.word),
    was: JSON.parse(change.querySelector("[data-word=was]")?.dataset.values || "[null]")[0],
    deleted: seen(change, ".text :not(.note *) > del").map((mark) => mark.textContent).join(""),
    inserted: seen(change, ".text :not(.note *) > ins").map((mark) => mark.textContent).join(""),
    text: seen(change, ".what, .text").map((part) => part.textContent).join("").replace(/\\s/g, ""),
  }));
  const uncompared = [...scope.querySelectorAll(".uncompared")].map((note) => note.childNodes[1].wholeText);
  return [view, { changes, uncompared: uncompared.map((text) => text.replace(/^ |: $/g, "")) }];
})))"""


def books_of(desk):
    with Workspace(desk.root)._asking() as session:
        return [session.book(name) for name in session.books(None)]


def _solid(text):
    """A gap that is a line of its own is shown in words."""
    return re.sub(r"\s", "", text).replace(OMISSION, "")


def _listed(difference):
    def marked(change, kind, whole, text):
        if change.change == whole and not change.edits:
            return _solid(text or "")
        return _solid("".join(edit.text for edit in change.edits if edit.kind == kind))

    changes = [
        (
            c.provision,
            [c.change, *[c.status] * (c.status != "stated")],
            c.was,
            marked(c, "deleted", "removed", c.old),
            marked(c, "inserted", "added", c.new),
        )
        for c in difference.provisions
    ]
    return [*changes, *(", ".join(note.provisions) for note in difference.uncompared)]


def _seen(read):
    changes = read["changes"]
    rows = [(c["at"], c["badges"], c["was"], _solid(c["deleted"]), _solid(c["inserted"])) for c in changes]
    return [*rows, *read["uncompared"]]


def _show(page, old, new, view):
    return json.loads(page.evaluate(_SHOW.replace("READ", f"({_READ})"), [str(old), str(new), view]))


def _some(items, most, book):
    return Random(book.id).sample(items, most) if most and items[most:] else items


def hold_pairs(reader, compiled, most=None):
    """For pairs of days, in both languages, and in the two views by turns. Returns how many it compared."""
    book = compiled.book
    days = [book.versions[0].start - timedelta(days=1), *(version.start for version in book.versions)]
    page = reader.open(f"books/{book.id}/compare.html").page
    pairs = [pair for pair in product(days, days) if pair[0] != pair[1] and any(map(book.on, pair))]
    pairs = _some(pairs, most, book)
    for number, (old, new) in enumerate(pairs):
        for language, read in _show(page, old, new, ("inline", "side")[number % 2]).items():
            expected = _listed(diff_dates(compiled, old, new, language=language))
            for seen, listed in zip_longest(_seen(read), expected):
                assert seen == listed, (book.id, old, new, language, seen, listed)
    return 2 * len(pairs)


def hold_amendments(reader, compiled, most=None):
    """Each step reads as on the compare page, word for word. Returns how many steps it compared."""
    steps = []
    for amendment in _some(compiled.book.amendments, most, compiled.book):
        page = reader.open(f"books/{compiled.book.id}/amendment-{amendment.id}.html").page
        for sheet in page.locator(".sheet:has(.redline)").all():
            steps.append(
                (sheet.locator("h2").get_attribute("data-effective"), json.loads(sheet.evaluate(_READ)))
            )
    page = reader.open(f"books/{compiled.book.id}/compare.html").page
    for day, read in steps:
        eve = page.evaluate("day => Rulebook.state.shifted(day, -1)", day)
        for language, compared in _show(page, eve, day, "inline").items():
            for key, entries in compared.items():
                for one, other in zip_longest(read[language][key], entries):
                    assert one == other, (compiled.book.id, day, one, other)
    return len(steps)
