"""Reads CSV and TSV, which is a text that is nothing but a table, with a few titles at most."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from itertools import islice

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.errors import UnreadableError
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Reading, UnreadPart
from rulebook.read.drafting.indents import leading_width
from rulebook.read.files import limits
from rulebook.read.sheet.decimal_separators import blank_out_raised, find_separators, is_figure_cell
from rulebook.read.sheet.layout import (
    MOST_TITLE_ROWS,
    Sheet,
    SheetRow,
    build_reading,
    find_table_rows,
    make_cell_text,
)
from rulebook.read.sheet.number_formats.numbers import print_plain_decimal
from rulebook.read.text.inline import strip_markup
from rulebook.read.typography import line_cues
from rulebook.read.typography.characters import tidy_lines, tidy_text

Record = tuple[int, list[str]]  # the line on which it starts, and its fields

_SAMPLE = 200  # records
_NAMED_DELIMITER = lazy_regex(r'"?sep=(?P<delimiter>[^\r\n])"?(?=[\r\n])')  # Excel's first line
_PIPE_TABLE = lazy_regex(r"^ *+(?:\|[^\n\r]*\|[ \r]*$|:?-++:? *+\| *+:?-)", re.MULTILINE)  # a row, or dashes
_PROVISION_STARTS = ("§", *Vocabulary("typed_figures").listed("PROVISION_START"))
_ISIN = lazy_regex(r"[A-Z]{2}[A-Z0-9]{9}\d")
_MARKUP = lazy_regex(r"~~|</(?:ins|del|u|s|strike|sup|mark|b|strong)>|&(?:nb|em|en)sp;|\A\s*\*\*[^*]+\*\*")
_FORCED_TEXT = lazy_regex(r'="(?P<text>[^"]*)"')  # ="007", which keeps Excel from making 7 of it
_DECIMAL_IN_PROSE = lazy_regex(r"[^\W\d] [\d.]{1,20},\d{1,9}(?: \D|\.$)")  # beträgt 2,5 Prozent
_PARTLY_QUOTED = lazy_regex(r'(?:^|\t)"[^"\t\n]*"[^"\t\r\n]', re.MULTILINE)
_EXPONENT = lazy_regex(r"-?\d(?:(?P<separator>[.,])\d{1,20})?[Ee](?P<sign>[-+])\d\d")  # 5,00E-05


def read_delimited(text: str) -> Reading | None:
    """Read the sheet with its numbers as typed, or return None if the text is more than a table."""
    named = _NAMED_DELIMITER.match(text)
    if not named and "|" in text and _PIPE_TABLE.search(text):
        return None
    text = text[named.end() :] if named else text
    scores = {
        delimiter: _score_delimiter(text, delimiter)
        for delimiter in (named["delimiter"] if named else "\t;,|")
    }
    delimiter = max(scores, key=lambda candidate: scores[candidate])
    if not scores[delimiter]:
        return None
    limits.check(max(text.count("\n"), text.count("\r")), limits.LINES, "lines")
    limits.check_cells(text.count(delimiter))
    try:
        records = list(_parse_records(text, delimiter))
    except csv.Error as error:
        raise UnreadableError("the table is cut off, or a quotation mark in it is never closed") from error
    start = _find_first_row(records, delimiter)
    if not _is_only_a_table(records, start, delimiter):
        return None
    sheet = Sheet("", [], notices=list(_report_ragged_rows(records[start:], delimiter)))
    for index, (line, fields) in enumerate(records):
        is_whole_line = index < start and _is_punctuated(fields, delimiter)
        fields = [delimiter.join(fields).strip(delimiter)] if is_whole_line else fields
        if (row := _build_row(line, fields)).cells:
            sheet.rows.append(row)
    del records
    return build_reading([sheet], _normalise_numbers(sheet)) if sheet.rows else None


def _parse_records(text: str, delimiter: str) -> Iterator[Record]:
    """Yield the records that are not empty."""
    # With tabs, a quotation mark is mostly text: it quotes only where a whole field has them.
    is_quoted = delimiter != "\t" or '"' not in text or not _PARTLY_QUOTED.search(text)
    source = io.StringIO(text.replace("\r\r\n", "\n") + "\n\0", newline=None)
    reader = csv.reader(
        source, delimiter=delimiter, quoting=csv.QUOTE_MINIMAL if is_quoted else csv.QUOTE_NONE
    )
    line = 1
    for fields in reader:
        if fields and "\0" in fields[-1]:
            if fields != ["\0"]:
                raise csv.Error  # an open quotation ran on into the mark that we put at the end
        elif any(map(str.strip, fields)):
            yield line, fields
        line = reader.line_num + 1


def _find_first_row(records: list[Record], delimiter: str) -> int:
    """Return the first record that is cut into fields by design, and not by a title's own punctuation."""
    spaced = sum(fields[-1].startswith(" ") for _, fields in records[:_SAMPLE])
    usual = Counter(len(fields) for _, fields in records[:_SAMPLE] if len(fields) > 1).most_common(1)
    for index, (_, fields) in enumerate(records[:_SAMPLE]):
        is_title = _is_punctuated(fields, delimiter) and (
            2 * spaced < len(records[:_SAMPLE]) or len(fields) != usual[0][0]
        )
        if len(fields) > 1 and not is_title and not fields[0].startswith("# "):
            return index
    return next(
        (max(0, i - 1) for i, (_, f) in enumerate(records[:_SAMPLE]) if _ISIN.fullmatch(f[0].strip())),
        len(records),
    )


def _is_punctuated(fields: list[str], delimiter: str) -> bool:
    return delimiter != "\t" and len(fields) > 1 and fields[1].startswith(" ")


def _score_delimiter(text: str, delimiter: str) -> float:
    """Return how evenly the delimiter cuts the first records; 0 if they are no table."""
    if delimiter != "\t" and delimiter not in text and not _ISIN.search(text, 0, 2000):
        return 0
    sample: list[Record] = []
    with suppress(csv.Error):
        records = _parse_records(text[:200_000], delimiter)
        sample.extend(islice(records, MOST_TITLE_ROWS + 2))
        if not any(len(fields) > 1 or _ISIN.fullmatch(fields[0].strip()) for _, fields in sample):
            return 0  # no row comes early enough
        sample.extend(islice(records, _SAMPLE - len(sample)))
    start = _find_first_row(sample, delimiter)
    body = [fields for _, fields in sample[start:]]
    if start > MOST_TITLE_ROWS or len(body) < 2 or any(_is_rule_text(fields) for _, fields in sample[:start]):
        return 0
    # Titles and notes fill only their first field, and may have fewer delimiters than the rows.
    filled = [fields for fields in body if len(fields) == 1 or any(fields[1:])]
    body = filled if delimiter == ";" and len(filled) > 1 else body
    if all(len(fields) == 1 for fields in body):
        return 0.1 if all(_ISIN.fullmatch(fields[0].strip()) for fields in body[1:]) else 0
    rows = [fields for fields in body if len(fields) > 1]
    even = Counter(map(len, rows)).most_common(1)[0][1]
    if delimiter == "|":
        is_markdown = not rows[0][0].strip() or "--" in rows[min(1, len(rows) - 1)][0]
    else:  # a list inside a cell would put no bars in the header
        is_markdown = delimiter != "\t" and all(" | " in delimiter.join(fields) for fields in body)
    prose = sum(_is_prose(fields, delimiter) for fields in rows)
    if (
        is_markdown
        or len(rows) < 2
        or 2 * prose >= len(rows)
        or 2 * even < len(rows)
        or 3 * len(rows) < 2 * len(body)
    ):
        return 0
    # Decimal commas can cut rows evenly too. The other delimiters are rarely there by chance.
    return even / len(body) + (delimiter != ",") / 2


def _is_rule_text(fields: list[str]) -> bool:
    line = tidy_text(make_cell_text(" ".join(fields)[:400].lstrip("-#* ")))
    is_provision = (
        line_cues.find_label(line, line_cues.item_label, line_cues.decimal_label)
        or line.text.startswith(_PROVISION_STARTS)
        or re.fullmatch(r"[1-9]\d? [A-ZÄÖÜ]\D+", line.text)  # "2 Fees"
    )
    return bool(is_provision or line_cues.OMISSION.fullmatch(line.text)) or len(line) > 300


def _is_prose(fields: list[str], delimiter: str) -> bool:
    """Tell whether the delimiter is a sentence's punctuation, or only parts a label from its text."""
    filled = [field.strip() for field in fields if field.strip()]
    if delimiter == "\t":
        is_labelled = len(filled) == 2 and line_cues.is_label(make_cell_text(filled[0])) and " " in filled[1]
        return is_labelled or (len(filled) == 1 and not fields[0] and len(filled[0]) > 40)
    if delimiter == "," and _DECIMAL_IN_PROSE.search(",".join(fields)):
        return True
    if any(field[:1].strip() for field in fields[1:]):
        return (
            len(filled) == 2
            and all(field.count(" ") > 1 for field in filled)
            and line_cues.ends_sentence(filled[1])
        )
    return all(" " in field or not any(map(str.isdigit, field)) for field in filled)


def _is_only_a_table(records: list[Record], start: int, delimiter: str) -> bool:
    """Tell whether no prose stands among or below the rows. A spreadsheet gives each row its tabs."""
    if len(records[start][1]) == 1:
        return all(_ISIN.fullmatch(fields[0].strip()) for _, fields in records[start + 1 :])
    loose = [fields for _, fields in records[start:] if len(fields) == 1 and " " in fields[0].strip()]
    return not loose if delimiter == "\t" else not any(map(_is_rule_text, loose))


def _report_ragged_rows(records: list[Record], delimiter: str) -> Iterator[UnreadPart]:
    """Report each row with more fields than the header. A delimiter in a value moves the figures after it."""
    top = [(line, fields) for line, fields in records[: MOST_TITLE_ROWS + 2] if any(fields[1:])]
    top = top or records[:1]
    headers = [fields for _, fields in top if not any(field.strip()[:1].isdigit() for field in fields)]
    width = max(map(len, headers[:2] or [top[0][1]]))
    for line, fields in records:
        if any(field.strip() for field in fields[width:]):
            cause = say("line {} has {} fields, but the header has {}", line, len(fields), width)
            if delimiter == ",":
                raise UnreadableError(f"{cause}; quote the values that hold a comma")
            yield UnreadPart("ragged-row", say("{}; its figures may stand in the wrong columns", cause), line)


def _build_row(line: int, fields: list[str]) -> SheetRow:
    row = SheetRow(line, {})
    for column, field in enumerate(fields):
        if forced := _FORCED_TEXT.fullmatch(field):
            field = forced["text"]
        markup = strip_markup(field) if _MARKUP.search(field) else None
        raw = markup.text if markup else make_cell_text(field)
        if (text := tidy_lines(raw)).text:
            # Spaces after a delimiter only pad.
            offset = leading_width(raw.text, is_padded=column > 0)
            row.put(column, text, markup is not None and markup.is_bold(text), offset)
    return row


def _normalise_numbers(sheet: Sheet) -> dict[str, str]:
    """Write out exponents, and return the decimal separator as a property if the figures agree on one."""
    body = [sheet.rows[index] for index in find_table_rows(sheet.rows)]
    texts = (blank_out_raised(cell) for row in body for cell in row.cells.values())
    proven = find_separators(text for text in texts if ("," in text or "." in text) and is_figure_cell(text))
    for row in body:
        for column, cell in row.cells.items():
            if number := _EXPONENT.fullmatch(cell.text):
                written = print_plain_decimal(Decimal(cell.text.replace(",", ".")))
                separator = number["separator"] or min(proven, default=".")
                row.cells[column] = cell.stand_in(0, written.replace(".", separator))
                if number["sign"] == "+":
                    message = say(
                        "{} was saved with an exponent, and may have lost its last digits", cell.text
                    )
                    sheet.notices.append(
                        UnreadPart("rounded-number", message, row.number, printed=row.cells[column].text)
                    )
    if len(proven) > 1:
        message = say("some figures have a decimal point and some a decimal comma")
        sheet.notices.append(UnreadPart("ambiguous-number", message, body[0].number, "nothing"))
    return {"decimal_separator": proven.pop()} if len(proven) == 1 else {}
