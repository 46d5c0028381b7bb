import contextlib
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from office_files import cell, docx, paragraph, sheet_data, table, xlsx, zipped
from readings import lines, read
from rulebook.model.errors import UnreadableError
from rulebook.model.reading.blocks import TableBlock, texts_of
from rulebook.read.files import limits

CLEAN = "§ 4 Gebühren\n\n(1) Die Börse erhebt 5 € „je Stück“.\n"
OLD_OFFICE = b"\xd0\xcf\x11\xe0" + bytes(40)


@pytest.mark.parametrize(
    "saved",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "cp1252")),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        unicodedata.normalize("NFD", CLEAN).encode(),
        CLEAN.replace("§ ", "§\xa0").replace("5 ", "5\u202f").replace("Gebü", "Ge\xadbü").encode(),
        CLEAN.encode().replace("ö".encode(), "ö".encode("cp1252")),
    ],
)
def test_a_file_reads_the_same_however_it_was_saved(saved):
    assert lines(saved) == ["§ 4 Gebühren", "(1) Die Börse erhebt 5 € „je Stück“."]


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        ("<u>New</u> and <del>old</del>", "text"),
        ("<ins>(1) New.</ins>\n\n<del>(2) Old.</del>", "text"),
        ("<div>Title</div>\n\n(1) Text ~~old~~\n\n<div>End</div>", "text"),
        ("<p>One</p>\n<p>Two</p>\n", "html"),
        ("<!-- saved -->\n<HTML><BODY>Text", "html"),
        ('<?xml version="1.0" encoding="UTF-16"?><html><p>Text</p></html>'.encode("utf-16"), "html"),
        (docx(paragraph("Text")), "docx"),
    ],
)
def test_the_format_is_told_from_the_content(document, expected):
    assert read(document).format == expected


REFUSALS = {
    "empty": [b"", b" \n", b"\xef\xbb\xbf", "<html><body></body></html>", docx(paragraph())],
    "binary data": [bytes(range(256))],
    r"old Word file \(.doc\)": [OLD_OFFICE + "WordDocument".encode("utf-16-le")],
    "needs a password": [OLD_OFFICE + "EncryptedPackage".encode("utf-16-le")],
    "cut off": [docx(paragraph("Text"))[:-40], "<dokumente><norm>", "<html><body><p>EUR 5<sp"],
    "copy with text": [b"\x89PNG\r\n", docx(paragraph("<w:r><w:drawing/></w:r>"))],
    "RTF": ["{\\rtf1 Text}"],
    "OpenDocument": [zipped({"content.xml": "<a/>"})],
    "unpack it": [zipped({"a.txt": "Text"})],
    "not a statute": ['<?xml version="1.0"?><feed/>'],
    "entities": ['<!DOCTYPE dokumente [<!ENTITY a "b">]><dokumente>&a;</dokumente>'],
    "levels of nesting": ["<html>" + "<div>" * 5000 + "Text", docx("<w:sdt>" * 900 + "</w:sdt>" * 900)],
    "columns": [
        "<table><tr><td colspan=999999>A<td>B<tr><td>C</table>",
        docx(table(cell("A", properties='<w:gridSpan w:val="999999"/>') + cell("B"), cell("C"))),
    ],
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_what_cannot_be_read_is_refused_with_its_cause(cause):
    for document in REFUSALS[cause]:
        with pytest.raises(UnreadableError, match=cause):
            read(document)


@pytest.mark.parametrize(
    ("limit", "document"),
    [
        ("FILE_BYTES", "Text. " * 9),
        ("TEXT_CHARACTERS", "Text. " * 9),
        ("LINES", "Text.\n" * 9),
        ("ELEMENTS", "<p>Text</p>" * 9),
        ("SHEET_BYTES", xlsx({"A": sheet_data(["Code", "Tick"])})),
        ("CELLS", "Code;Tick\n" + "A1;1\n" * 9),
    ],
    ids=lambda value: value if value.isupper() else "",
)
def test_a_document_past_a_limit_is_refused(monkeypatch, limit, document):
    monkeypatch.setattr(limits, limit, 5)
    with pytest.raises(UnreadableError, match="more than 5 "):
        read(document)


def test_the_deepest_nesting_that_is_allowed_is_read():
    depth = (limits.NESTING - 4) // 2
    assert lines("<html>" + "<ul><li>" * depth + "Text") == ["• Text"]
    assert lines("<html>" + "<table><td>" * depth + "Text") == ["Text"]


PIECES = [
    *("<table>", "</table>", "<tr>", "<td>", "<td rowspan=3>", "<ol>", "<li>", "<p>", "<br>", "<pre>"),
    *("<del>", "</del>", "<u>", "~~", "**", "*", "#", "- ", "-", "---", ">", "|", "\\", "&#0;", "\xad"),
    *("\t", "\n", "\n\n", "   ", "\f", ";", ",", '"', "sep=;", "(1)", "1.", "a)", "§ 4 Fees", "[...]"),
    *("Page 2", "Contents", "the", "Fee", "0,5", "DE0005140008"),
]


@settings(max_examples=400)
@given(st.sampled_from(["", "<html>", "Code;Tick\n"]), st.lists(st.sampled_from(PIECES), max_size=25))
def test_any_text_is_read_into_sound_blocks_or_refused(start, pieces):
    with contextlib.suppress(UnreadableError):
        blocks = read(start + "".join(pieces)).blocks
        origins = [origin for text in texts_of(blocks) for origin in text.origins]
        assert all(len(text.text) == len(text.marks) == len(text.origins) for text in texts_of(blocks))
        assert origins == sorted(origins)
        for block in blocks:
            assert (
                len({len(row.cells) for row in block.rows}) == 1
                if isinstance(block, TableBlock)
                else block.text.text
            )
