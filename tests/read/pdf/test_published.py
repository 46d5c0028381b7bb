"""Files that others typeset."""

import re

import pytest

from rulebook.model.errors import UnreadableError
from rulebook.model.reading.blocks import Paragraph, Role, TableBlock, texts_of
from rulebook.model.reading.redline_sides import accept_changes, reject_changes
from rulebook.read import read_document
from rulebook.read.printing import marked_lines, plain_lines


def read(path):
    return read_document(path.read_bytes())


def test_every_way_of_drawing_a_line_gives_the_same_number(shared):
    exceptions = {"annot": "1,<del>9</del>200", "link": "1,9200"}
    results = {
        path.stem: marked_lines(read(path).blocks) for path in (shared / "redlines/drawing").glob("*.pdf")
    }
    assert len(results) > len(exceptions)
    assert results == {name: [exceptions.get(name, "1,<del>9</del><ins>2</ins>00")] for name in results}


def test_ordinance_reads_like_its_twins(shared):
    pdf, html, word = (
        read(shared / f"announcements/rebuilt/eurex-13th-amendment.en.{end}").blocks
        for end in ("pdf", "html", "docx")
    )
    assert marked_lines(pdf) == marked_lines(html)
    # The Word file also tracks a link as inserted, which on paper looks like any link.
    assert plain_lines(accept_changes(pdf)) == plain_lines(accept_changes(word))


def test_gazette_quotes_provisions_word_for_word(shared):
    reading = read(shared / "statutes/bgbl-2024-107.pdf")
    lines = plain_lines(reading.blocks)
    start, end = lines.index("Artikel 1"), lines.index("Artikel 3")
    official = " ".join(
        text.text
        for path in sorted((shared / "statutes").glob("*.xml"))
        if path.name.startswith(("luftvstg", "windseeg")) and "before" not in path.name
        for text in texts_of(read(path).blocks)
    )
    quoted = [line.strip("„“") for line in lines[start:end] if re.match(r"„\(|„Die|\d\. eine", line)]
    assert len(quoted) == 9
    assert [line for line in quoted if line not in official] == []
    assert sum(bool(re.match(r"[a-c]{2}\) ", line)) for line in lines) == 5
    assert not any("Seite" in line for line in lines)
    assert "ausgegeben zu Bonn am 27. März 2024" in reading.furniture[0]


def test_fee_schedule_has_its_sections_and_tables_and_no_contents(shared):
    blocks = read(shared / "by-laws/fee-schedule.pdf").blocks
    headings = [
        block.text.text for block in blocks if isinstance(block, Paragraph) and block.role is Role.HEADING
    ]
    assert [text.split()[0] for text in headings if text[0].isdigit()] == [str(n) for n in range(1, 13)]
    tables = [block for block in blocks if isinstance(block, TableBlock)]
    assert [table.rows[1].cells[0].text.text for table in tables] == ["100 €", "150 €", "200 €", "150 €"]
    assert not any("Seite" in line or "Inhalt" in line for line in plain_lines(blocks))


def test_fee_table_over_three_pages_is_one_table(shared):
    blocks = read(shared / "by-laws/administrative-fees.pdf").blocks
    (table,) = (block for block in blocks if isinstance(block, TableBlock))
    fees = {row.cells[0].text.text: row.cells[2].text.text for row in table.rows}
    assert (fees["2"], fees["13"], fees["27"]) == ("10,00 – 600,00", "85,00 – 2.500,00", "7,50")
    assert not any(re.search(r"Seite \d von", line) for line in plain_lines(blocks))


def test_scan_is_refused(shared):
    with pytest.raises(UnreadableError, match="is a scan"):
        read(shared / "by-laws/scan.pdf")


def test_redline_from_word_gives_the_policy_before_and_the_policy_after(shared):
    folder = shared / "redlines/fpki"
    blocks = read(folder / "change_1801.pdf").blocks
    for side, version in ((reject_changes, "1.27"), (accept_changes, "1.28")):
        lines = plain_lines(side(blocks))
        changed = lines[lines.index("6.2.3 Private Key Escrow") + 2]
        assert changed.lower() in map(str.lower, plain_lines(read(folder / f"policy_v{version}.pdf").blocks))
