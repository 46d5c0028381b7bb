"""Holds what the page of a product shows against `rulebook product --json`."""

import json
import random
import re
from datetime import date, timedelta
from functools import cache
from unittest.mock import patch

from rulebook import compare
from rulebook.emit.products.index import ProductIndex
from rulebook.emit.reports.products import render_product
from rulebook.workspace.commands.product import look_up_product
from rulebook.workspace.compiling.session import open_for_reading
from rulebook.workspace.system.workers import Workers, ignore_progress

# Sets the page's parts for each question in turn, which is much quicker than a load for each.
READ = """async (questions) => {
  const { all, one, put } = Rulebook.dom;
  const text = (selector, scope) => one(selector, scope)?.innerText.trim() ?? "";
  // Of a text in both languages, the first is the one that the command gives.
  const own = (selector, scope) => one(selector, scope)?.firstChild?.textContent ?? "";
  const book = (node) => node.closest("[data-of]").dataset.of;
  const entry = (row) => [book(row), row.dataset.name, own(".what .about", row), own(".key", row),
    text(".number", row), text("td:nth-child(3)", row), text(".address", row),
    all(".remark", row).map((remark) => remark.textContent).join(" ")];
  const entries = (selector) => all(`${selector} tbody tr:not(:has(.standing))`).map(entry);
  const answers = [];
  for (const [code, day] of questions) {
    const found = await Rulebook.products.answer(code, day);
    put(one("#product"), await Rulebook.productParts(found, day));
    answers.push({
      codes: found.codes, is_known: found.isKnown, nearest: found.nearest,
      named_in: found.namedIn.map((each) => each.id),
      figures: entries("#figures"), lists: entries("#lists"),
      possible: entries("#possible"), incomplete: entries("#incomplete"),
      sentences: all("#sentences li").map((li) =>
        [book(li), text("a", li), one("blockquote > *", li).textContent, text(".badge", li) || "Stated"]),
      upcoming: all("#upcoming > ol > li").map((li) => [book(li), text(".day", li),
        all("tbody tr", li).map((row) =>
          [row.dataset.change, ...all(".number", row).map((cell) => text(".value", cell))]),
        all(".rewording", li).map((each) => [each.dataset.change, text("a", each)])]),
      notices: all("#named-by li a").map((link) => link.pathname.split("/").at(-1)),
    });
  }
  return answers;
}"""


def digits(text):
    """The numbers that a value shows, however they are grouped."""
    return re.findall(r"\d[\d.:]*", re.sub("[\N{NARROW NO-BREAK SPACE},]", "", text))


def _digits_of(value):
    is_words = value["value"] is not None and value["shown"] == "listed"
    return [] if is_words else digits(value["shown"])


def _expected_entry(entry):
    status = "Not applicable" if entry["not_applicable"] else entry["status"].capitalize()
    key = [*entry["key"].values()]
    key += [text for text in entry["details"].values() if key and text and text not in key]
    return [entry["book"], entry["name"], entry["label"], " · ".join(key), status, entry["provision"]]


def _assert_entries(shown, entries, question):
    assert len(shown) == len(entries), (question, shown, entries)
    for row, entry in zip(shown, entries, strict=True):
        *subject, value, status, provision, remarks = row
        assert [*subject, status, provision] == _expected_entry(entry), (question, row, entry)
        if entry["value"] or entry["candidates"]:
            assert digits(value) == _digits_of(entry), (question, row, entry)
        else:
            assert not value or entry["printed"] in value, (question, row, entry)
        assert all(text.lower() in remarks.lower() for text in (entry["reason"], *entry["notes"])), (
            question,
            row,
        )


def _expected_event(event):
    def side(value, is_shown):
        return _digits_of(value) if is_shown and (value["value"] or value["candidates"]) else []

    figures = [
        (
            each["change"],
            side(each["before"], each["change"] not in ("added", "shown")),
            side(each["after"], each["change"] != "removed"),
        )
        for each in event["parameters"]
    ]
    wordings = [[each["change"], each["provision"]] for each in event["provisions"]]
    return [event["book"], event["effective"] or "Date not known", figures, wordings]


def _assert_same(shown, found):
    answer, question = json.loads(render_product(found, "json")), (found.code, found.on)
    pairs = list(zip(found.parameters, answer["parameters"], strict=True))
    answer["figures"] = [data for entry, data in pairs if not entry.shape.is_listing]
    answer["lists"] = [data for entry, data in pairs if entry.shape.is_listing]
    for part in ("figures", "lists", "possible", "incomplete"):
        _assert_entries(shown.pop(part), answer[part], question)
    for event in shown["upcoming"]:
        event[2] = [(kind, digits(old), digits(new)) for kind, old, new in event[2]]
    expected = {
        **{part: answer[part] for part in ("codes", "nearest", "named_in")},
        "is_known": found.is_known,
        "sentences": [
            [s["book"], s["provision"], s["text"], s["status"].capitalize()] for s in answer["sentences"]
        ],
        "upcoming": [*map(_expected_event, answer["upcoming"])],
        "notices": sorted(f"{notice.id}.html" for notice in found.notices),
    }
    assert shown | {"notices": sorted(shown["notices"])} == expected, (question, shown, expected)


def assert_page_agrees(reader, desk, *others, most=None):
    """For each code of the books and `others`, on each day of change and its eve. Returns how often."""
    with open_for_reading(desk.root, Workers(1, ignore_progress)) as session:
        books = {book: session.lazy_book(book) for book in session.books(None)}
        starts = {version.start for each in books.values() for version in each.book.versions}
        days = sorted(
            {start + timedelta(shift) for start in starts for shift in (-1, 0)} | {date(2099, 1, 1)}
        )
        codes = {code for b in books.values() for v in b.book.versions for code in ProductIndex(b, v).codes}
        questions = [(code, day) for code in sorted({*codes, *others}) for day in days]
        if most and most < len(questions):
            questions = random.Random(0).sample(questions, most)
        shown = reader.open("product.html").page.evaluate(READ, [(c, d.isoformat()) for c, d in questions])
        # What is upcoming on a day is the same for all codes, and takes most of the time.
        upcoming = cache(lambda book, on, whole=compare.list_upcoming: whole([books[book]], on))
        with patch.object(
            compare, "list_upcoming", lambda own, on, _: upcoming(own[0].book.id, on), create=True
        ):
            for (code, day), answer in zip(questions, shown, strict=True):
                _assert_same(answer, look_up_product(session, code, day, None))
    return len(questions)
