"""Tells a circular that sets out prices, and makes a price list of it."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.language.documents import letterhead_words as words
from rulebook.model.documents.circular import DayRole
from rulebook.model.documents.document import Circular, Document, Stage
from rulebook.model.reading.blocks import Block
from rulebook.parse.blocks.lines import line_of
from rulebook.parse.frame.letter_numbers import find_own_number
from rulebook.parse.layout.opening import states_a_price


def sets_out_prices(circular: Circular) -> bool:
    """Tell whether it lists fees and is about nothing else, unlike a launch that mentions its fees."""
    priced = filter(states_a_price, circular.lines)
    has_table = any(
        "\t" in line and words.PRICES.search(line) and not words.FIELD.match(line) for line in circular.lines
    )
    if words.PRICES.search(circular.title):
        return has_table or any(at or "\t" in line for at, line in enumerate(priced))
    return has_table and not words.OCCASION.search(circular.title) and any(priced)


def refers_to_attachment(circular: Circular) -> bool:
    """Tell whether its prices only sum up a text that stands elsewhere."""
    return any(change.is_certain for change in circular.changes) or any(
        map(words.ATTACHMENT.search, circular.lines)
    )


def drop_number_lines(blocks: Sequence[Block]) -> tuple[Block, ...]:
    """Drop the lines that make it a cover, so that its own text is parsed as rule text."""
    lines = map(line_of, blocks)
    return tuple(
        b
        for b, line in zip(blocks, lines, strict=True)
        if line.endswith(".") or not find_own_number(line[:160])
    )


def build_price_list(parsed: Document, letter: Document, circular: Circular) -> Document:
    """Return what was parsed as rule text, with the title, sender and days that only the letter gives."""
    starts = tuple(Stage(d.day, printed=d.source.quote) for d in circular.dates if d.role is DayRole.START)
    portions = tuple(
        replace(p, title=p.title or circular.title, stages=p.stages or starts[:1]) for p in parsed.portions
    )
    frame = replace(
        parsed.frame,
        issuer=parsed.frame.issuer or circular.issuer,
        number=letter.frame.number,
        published=circular.issued or parsed.frame.published,
    )
    return replace(parsed, frame=frame, portions=portions, cover=letter.cover)
