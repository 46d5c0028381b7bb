"""Weighs a document's evidence for what it is: a whole text, a redline or a list of instructions."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import islice

from rulebook.language.amendments import form_words
from rulebook.language.documents import frame_words, title_words
from rulebook.language.structure.citations import find_citations
from rulebook.language.structure.labels import is_next_top_label, read_item_labels
from rulebook.model.address import Kind
from rulebook.model.reading.blocks import Block, Paragraph, Role, map_texts, texts_of
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, INSERTED, MarkedText
from rulebook.model.status import Language
from rulebook.parse.blocks.legend import has_marks, is_legend
from rulebook.parse.blocks.lines import line_of
from rulebook.parse.blocks.passages import is_omission
from rulebook.parse.provisions.outline import find_outline

_MOST_STRAY_LETTERS = 1  # in a short text
_TEXTS_TO_A_STRAY_LETTER = 50
_LONGEST_STRAY_SYLLABLE = 3
_LONGEST_SENTENCE = 1200


def shows_changes(blocks: Sequence[Block]) -> bool:
    """Tell whether the blocks have a mark of change or a legend. Underlining alone is emphasis."""
    return has_marks(blocks, ANY_DELETION | INSERTED) or any(map(is_legend, blocks))


def remove_stray_strikes(blocks: Sequence[Block]) -> tuple[list[Block], list[MarkedText]]:
    """Return the blocks with no strikes if all are stray, and the texts in which a letter was struck.

    A stray strike is a line through a space, a dash or a letter or two, as a table's rule makes it,
    in a text that begins with its first provision and has no other sign of a redline.
    """
    struck = [text for text in texts_of(blocks) if text.has(ANY_DELETION)]
    if not struck or not all(_is_stray(text, *span) for text in struck for span in text.spans(ANY_DELETION)):
        return list(blocks), []
    letters = [t for t in struck for start, end in t.spans(ANY_DELETION) if t.text[start:end].strip()]
    most = _MOST_STRAY_LETTERS + sum(1 for _ in texts_of(blocks)) // _TEXTS_TO_A_STRAY_LETTER
    plain = [map_texts(block, lambda text: text.with_marks(remove=ANY_DELETION)) for block in blocks]
    if (
        len(letters) > most
        or shows_changes(plain)
        or any(is_omission(line_of(block)) for block in plain)
        or (letters and not _begins_at_one(plain))
    ):
        return list(blocks), []
    return plain, list(dict.fromkeys(letters))


def _is_stray(text: MarkedText, start: int, end: int) -> bool:
    """Tell whether a strike may be an accident.

    A letter after a figure may be its scale, and one beside an underline is replaced, so those are meant.
    """
    struck = text.text[start:end].strip()
    before, after = text.text[:start].rstrip()[-1:], text.text[end:].lstrip()[:1]
    is_beside_insertion = text.slice(max(0, start - 2), end + 2).has(ANY_INSERTION)
    if not struck:
        return not (before.isdigit() and after.isdigit())
    is_inside_word = 0 < start < end < len(text) and text.text[start - 1 : end + 1].isalpha()
    is_slight = len(struck) <= (_LONGEST_STRAY_SYLLABLE if is_inside_word else 1)
    is_harmless = struck.isalpha() or (struck in "-–—_.,;:" and not after.isdigit())
    return is_slight and is_harmless and not (before.isdigit() or is_beside_insertion)


def _begins_at_one(blocks: Sequence[Block]) -> bool:
    units = (label for label in find_outline(blocks).values() if label.kind is not Kind.DIVISION)
    first = next(units, None) or next((each for b in blocks for each in read_item_labels(line_of(b))), None)
    return first is None or is_next_top_label(None, first)


def find_first_amending_sentence(blocks: Sequence[Block], language: Language) -> int | None:
    """Return the index of the first block that orders a change to the text that the document is about.

    A book's own section on the amendment of another act does not count.
    """
    lines = [line_of(b) if isinstance(b, Paragraph) and b.role is not Role.FOOTNOTE else "" for b in blocks]
    found = [index for index, line in enumerate(lines) if _has_formula(line)]
    outline = find_outline(blocks) if found else {}
    items = (at for at, line in enumerate(lines) if found and read_item_labels(line))
    starts = list(outline) or list(islice(items, 1))  # where the text's own provisions begin
    is_whole = bool(found) and _begins_at_one(blocks)
    for index in found:
        labels = read_item_labels(lines[index])
        sentence = lines[index][labels[0].end if labels else 0 :].strip()
        above = starts[count - 1] if (count := bisect_left(starts, index)) else None
        if form_words.MODIFIES.search(form_words.QUOTATION.sub("", sentence)):
            continue
        cited = next(iter(find_citations(sentence, language)), None)
        opening = form_words.BEFORE_PLACE.match(sentence)
        opens_with_place = cited and opening and cited.start <= opening.end()
        is_command = opens_with_place or (
            form_words.OPENS_WITH_WORDS.match(sentence) and not form_words.REPEALS.search(sentence)
        )
        if above is None and (is_command or frame_words.AMENDED_AS_FOLLOWS.search(sentence[-40:])):
            return index
        if above is None or not (is_command and cited):
            continue
        is_of_another_act = cited.act or any(
            title_words.AMENDING_TITLE.search(line) or frame_words.AMENDED_AS_FOLLOWS.search(line)
            for line in lines[above:index]
        )
        # "§ 5 is repealed." may keep the place of § 5 in a whole text.
        if not is_of_another_act and not (form_words.REPEALS.search(sentence) and is_whole):
            return index
    return None


def _has_formula(line: str) -> bool:
    if len(line) > _LONGEST_SENTENCE:
        return False
    if line.endswith(":") or '"' in line or "“" in line:
        phrases = (frame_words.AMENDED_AS_FOLLOWS, form_words.CHANGES_PROVISION, form_words.CHANGES_WORDS)
        if any(phrase.search(line) for phrase in phrases):
            return True
    return bool(form_words.REPEALS.search(line[-60:]) or form_words.ORDERS_REPEAL.search(line[:30]))
