"""A finding's id outlives a new message and a shifted text, and the ids of format 1 still settle it."""

import pytest

from commands import FEES, Desk
from drafting import document_of, full_text, ordinance
from rulebook.consolidate import consolidate
from rulebook.model.books.lock import Lock
from rulebook.model.settings import BookSettings
from rulebook.parameters import extract_parameters

BOOK = full_text("§ 1 Fees\nThe fee for FDAX 40 futures is EUR 250.\n§ 2 Caps\nThe cap is EUR 900.")
DAMAGED = ordinance("[...]\n§ 2 Caps\nThe cap is EUR 9 50 0.")
MISMATCH = ordinance("§ 1 Fees\nThe fee is EUR <del>240</del> <ins>260</ins>.\n[...]")
# The ids that the first release gave.
FORMAT_1 = [
    (DAMAGED, "damaged-figure", "bbaf8643", "950"),
    (DAMAGED, "markup-lost", "2c112d70", ""),
    (MISMATCH, "base-mismatch", "f41d4b17", ""),
    (MISMATCH, "unread-number", "da7a63fb", ""),
]


@pytest.mark.parametrize(
    ("amendment", "code", "old_id", "text"), FORMAT_1, ids=[case[1] for case in FORMAT_1]
)
def test_decision_under_an_id_of_format_1_still_applies(tmp_path, amendment, code, old_id, text):
    desk = Desk(tmp_path)
    desk.ok("init")
    for document in (BOOK, amendment):
        desk.add(document, "--book", FEES)
    assert desk.findings(code)
    decision = f'by = "desk", on = 2024-01-02, reason = "asked", finding = "{old_id}", code = "{code}"'
    stored = f'format = 1\nresolutions = [{{{decision}, text = "{text}"}}]\n'
    filings = desk.book_file().read_text("utf-8").partition("[filings]")[2]
    desk.book_file().write_text(f"{stored}[filings]{filings}", "utf-8")
    assert desk.findings(code) + desk.findings("stale-decision") == []


def test_id_stays_when_a_better_reading_shifts_the_characters():
    def ids(text):
        # The same document, as another reader would see it.
        document = document_of(text, key="0123456789ab")
        book, _ = consolidate(BookSettings(FEES), [(document, document.portions[0])])
        return [finding.id for finding in extract_parameters(book, Lock()).findings]

    assert ids(BOOK) == ids(BOOK.replace("The fee", "The usual fee")) != []
