"""In a browser, each provision has the text, the status and the history that `show` and `log` give it."""

import re
from datetime import timedelta
from functools import cache

import pytest

from rulebook.compare import show_text, trace_history
from rulebook.model.address import Kind, format_address
from rulebook.model.errors import RulebookError
from rulebook.model.provisions.tree import subordinates, walk
from rulebook.model.status import Status, weakest
from rulebook.workspace.compiling.session import open_for_reading
from rulebook.workspace.system.workers import Workers, ignore_progress
from seeded_sites import ROUNDS

DAY = timedelta(days=1)
STATUSES = {"repealed": "absent", "not-yet": "absent"}
ASK = """async ([id, questions]) => {
  const book = await Rulebook.Book.open(id);
  return questions.map(([address, day]) => book.standingOf(address, day));
}"""
ASK_HISTORY = """async ([id, keys]) => {
  const book = await Rulebook.Book.open(id);
  return keys.map((key) => book.historyOf(key).filter((each) => !each.amendment));
}"""
READ_ROWS = """() => [...document.querySelectorAll("#law .row")].map((row) => {
  const read = (cell) => {
    const copy = cell.cloneNode(true);
    const signs = [...copy.querySelectorAll(".note > .badge:first-child")].map((sign) => sign.classList[1]);
    const hasDoubtedFigure = Boolean(copy.querySelector(".figure:is(.inferred, .unresolved)"));
    for (const added of copy.querySelectorAll(".note, .flag, .gap")) added.remove();
    return [cell.lang, { text: copy.textContent, signs, hasDoubtedFigure }];
  };
  return { at: row.dataset.at, cells: Object.fromEntries([...row.querySelectorAll(".text")].map(read)) };
})"""


@cache
def books_of(desk):
    with open_for_reading(desk.root, Workers(1, ignore_progress)) as session:
        return [session.book(name) for name in session.books(None)]


@pytest.fixture(params=["seeded", *["sample_desk", "published_desk"] * (ROUNDS > 1)], scope="module")
def desk(request):
    found = request.getfixturevalue(request.param)
    return getattr(found, "desk", found)


def sampled(versions, number):
    """Each takes a page of its own, so a quick run has one for each book."""
    return versions if ROUNDS > 1 else [versions[-number % len(versions)]]


def days_of(book):
    """Each version's first day, its eve, and a day in between."""
    starts = [version.start for version in book.versions]
    return sorted({start + shift * DAY for start in starts for shift in (-1, 0, 20)})


def addresses_of(book):
    """A division is left out, since `show` gives the sections under it too."""
    return {
        format_address(address)
        for version in book.states
        for address, provision in walk(version.root)
        if address and provision.kind is not Kind.DIVISION
    }


def answer_of(compiled, address, day, language=None):
    try:
        return show_text(compiled, address, day, language=language)
    except RulebookError:
        return None


def bare(text):
    return re.sub(r"\s+|\[(\.\.\.|…)\]", "", text)


def test_each_address_stands_on_each_day_as_show_says(desk, new_reader, record_property):
    page, count = new_reader(desk.site_url).open("index.html").page, 0
    for compiled in books_of(desk):
        book = compiled.book
        addresses = sorted(addresses_of(book) | {"§ 1 (9)", "§ 1 (1) no. 9", "§ 99"})
        questions = [(address, day) for address in addresses for day in days_of(book)]
        answers = page.evaluate(ASK, [book.id, [(address, str(day)) for address, day in questions]])
        for (address, day), answer in zip(questions, answers, strict=True):
            shown, standing = answer_of(compiled, address, day), answer["standing"]
            expected = "never" if not shown else "in-force" if shown.is_known else shown.status
            assert STATUSES.get(standing, standing) == expected, (book.id, address, day)
            count += 1
    record_property("comparisons", count)
    assert count > 200


def test_each_history_has_the_days_and_the_kinds_of_the_log(desk, new_reader, record_property):
    page, count = new_reader(desk.site_url).open("index.html").page, 0
    for compiled in books_of(desk):
        book = compiled.book
        last = {}
        for version in book.versions:
            last |= {
                format_address(address): provision
                for address, provision in reversed(list(walk(version.root)))
                if address
            }
        last = dict(list(last.items())[:: 1 + len(last) // 150])
        answers = page.evaluate(ASK_HISTORY, [book.id, [provision.id for provision in last.values()]])
        for (address, provision), entries in zip(last.items(), answers, strict=True):
            told = {e["day"]: set(e["kinds"]) - {"hidden", "uncompared"} for e in entries}
            events = [event.difference for event in trace_history(compiled, address).events]
            logged = {str(each.new_day): each for each in events}
            for day in told.keys() | logged.keys():
                changes = logged[day].provisions if day in logged else ()
                figures = logged[day].parameters if day in logged else ()
                own = {each.change for each in changes if each.id == provision.id} - {"shown"}
                is_amended = any(each.change != "shown" for each in (*changes, *figures))
                kinds = told.get(day, set())
                assert own <= kinds and is_amended == bool(kinds - {"shown"}), (book.id, address, day)
                assert kinds or not changes, (book.id, address, day)
                assert day in logged or not kinds, (book.id, address, day)
                count += 1
    record_property("comparisons", count)
    assert count > 30


def status_of(rows, language):
    signs = {sign for row in rows for sign in row["cells"][language]["signs"]}
    signs |= {"inferred"} if "stale" in signs else set()
    return weakest(Status(sign) for sign in signs & {"corrected", "inferred", "unresolved"})


def compare_rows(compiled, day, rows, tops):
    """What holds for a whole section is said at its top, so a provision may have its status from there."""
    book, count = compiled.book, 0
    root = book.on(day).root
    placed = [each for top in tops for each in walk(top, (top.step,))]
    names = [format_address(address) for address, _ in placed]
    for (address, provision), name in zip(placed, names, strict=True):
        if names.count(name) > 1 or subordinates(root, provision):
            continue
        inside = {format_address(below) for below, _ in walk(provision, address)}
        above = {format_address(address[:depth]) for depth in range(1, len(address))}
        own, outer = ([row for row in rows if row["at"] in among] for among in (inside, above))
        for language in book.languages:
            shown, where = show_text(compiled, name, day, language=language), (book.id, name, day, language)
            text = bare("".join(row["cells"][language]["text"] for row in own))
            if shown.is_known:
                if all(language in below.wordings for _, below in walk(provision)):
                    assert text == bare(shown.text), where
                least, most = status_of(own, language), status_of(own + outer, language)
                assert shown.status.distrust <= most.distrust, where
                # The page also has the doubts that `params` has about a figure, such as a gap between bands.
                if not any(row["cells"][language]["hasDoubtedFigure"] for row in own):
                    assert least.distrust <= shown.status.distrust, where
            else:
                is_repealed = any("repealed" in cell["signs"] for cell in own[0]["cells"].values())
                assert is_repealed == (shown.status is Status.ABSENT), where
            count += 1
    return count


def test_the_whole_text_of_each_version_is_that_of_show(desk, new_reader, record_property):
    reader, count = new_reader(desk.site_url), 0
    for number, compiled in enumerate(books_of(desk)):
        for version in sampled(compiled.book.versions, number):
            page = reader.open(f"books/{compiled.book.id}/whole.html?on={version.start}").page
            count += compare_rows(compiled, version.start, page.evaluate(READ_ROWS), version.root.children)
    record_property("comparisons", count)
    assert count > 50


def test_a_link_to_a_section_gives_the_text_of_show(desk, new_reader, record_property):
    reader, count = new_reader(desk.site_url), 0
    for number, compiled in enumerate(books_of(desk)):
        book = compiled.book
        for version in sampled(book.versions, number + 1):
            changed = (new for _, new in book.edits_of(version) if new and len(new.address) == 1)
            for address, top in list(changed)[-1:]:
                link = f"books/{book.id}/index.html?on={version.start}&at={format_address(address)}"
                count += compare_rows(
                    compiled, version.start, reader.open(link).page.evaluate(READ_ROWS), [top]
                )
    record_property("comparisons", count)
    assert count > 5
