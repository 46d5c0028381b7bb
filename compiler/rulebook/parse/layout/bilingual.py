"""Separates a file that holds its text in both languages."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from rulebook.language.structure.labels import read_item_labels, read_top_label
from rulebook.language.text.language_detection import detect_language, score_languages
from rulebook.model.reading.blocks import Block, Paragraph, TableBlock, texts_of
from rulebook.model.status import Language
from rulebook.parse.blocks.passages import is_omission, normalise

_SMALLEST_SHARE = 0.22  # of the common words; a translation has about half
_SAMPLE = 80  # paragraphs and cells
_OTHER: dict[Language, Language] = {"de": "en", "en": "de"}


def split_languages(blocks: Sequence[Block]) -> dict[Language, list[Block]]:
    """Return the blocks of each language, in the order in which they start. Usually there is one."""
    texts = [text.text for text in texts_of(blocks)]
    step = len(texts) // _SAMPLE | 1  # odd, since languages may take turns
    sample = [score_languages(text[:200]) for text in texts[::step]]
    german = sum(scores["de"] for scores in sample if scores["de"] > scores["en"])
    english = sum(scores["en"] for scores in sample if scores["en"] > scores["de"])
    if min(german, english) < max(8, _SMALLEST_SHARE * (german + english)):
        if german + english < 20:
            return {detect_language(" ".join(texts[:200])) or "en": list(blocks)}
        return {"de" if german > english else "en": list(blocks)}
    if any(isinstance(block, TableBlock) and _detect_column_languages(block) for block in blocks):
        return _split_by_column(blocks)
    languages = [_language_of(block) for block in blocks]
    told = [language for language in languages if language]
    switches = sum(one != two for one, two in pairwise(told))
    return (
        _split_in_halves(blocks, languages)
        if switches <= max(3, len(told) // 8)
        else _split_alternating(blocks, languages)
    )


def _language_of(block: Block) -> Language | None:
    return detect_language(" ".join(text.text for text in texts_of([block])))


def _detect_column_languages(table: TableBlock) -> tuple[Language, Language] | None:
    if any(len(row.cells) != 2 for row in table.rows):
        return None
    left, right = (detect_language(" ".join(row.cells[i].text.text for row in table.rows)) for i in (0, 1))
    return (left, right) if left and right and left != right else None


def _split_by_column(blocks: Sequence[Block]) -> dict[Language, list[Block]]:
    order = next(
        found
        for block in blocks
        if isinstance(block, TableBlock) and (found := _detect_column_languages(block))
    )
    split: dict[Language, list[Block]] = {language: [] for language in order}
    for block in blocks:
        if isinstance(block, TableBlock) and _detect_column_languages(block):
            for column, language in enumerate(order):
                texts = (row.cells[column].text.with_marks(add=row.mark) for row in block.rows)
                split[language] += [Paragraph(text) for text in texts if text]
        else:
            own = _language_of(block)
            for language in (own,) if own else order:
                split[language].append(block)
    return split


def _split_in_halves(
    blocks: Sequence[Block], languages: Sequence[Language | None]
) -> dict[Language, list[Block]]:
    """Cut a text between its two languages, so that the most blocks are on their own side."""
    weights = [0 if language is None else 1 if language == "de" else -1 for language in languages]
    sums = list(accumulate(weights, initial=0))
    first: Language = "de" if 2 * max(sums) - sums[-1] >= sums[-1] - 2 * min(sums) else "en"
    cut = sums.index(max(sums) if first == "de" else min(sums))
    while (
        cut < len(blocks)
        and languages[cut] is None
        and _is_rule_text(blocks[cut])
        and _translation_key(blocks[cut]) != _translation_key(blocks[0])
    ):
        cut += 1
    return {first: list(blocks[:cut]), _OTHER[first]: list(blocks[cut:])}


def _is_rule_text(block: Block) -> bool:
    text = normalise(block.text).text if isinstance(block, Paragraph) else ""
    return isinstance(block, TableBlock) or is_omission(text) or bool(read_item_labels(text))


def _translation_key(block: Block) -> str:
    """Return what a block and its translation have in common."""
    if isinstance(block, TableBlock):
        return "table"
    text = normalise(block.text).text
    label = read_top_label(text) or next(iter(read_item_labels(text)), None)
    return f"{label.kind} {label.value}" if label else text if is_omission(text) else ""


def _split_alternating(
    blocks: Sequence[Block], languages: Sequence[Language | None]
) -> dict[Language, list[Block]]:
    """Split a text whose languages take turns.

    A block of no clear language pairs with a neighbour of the same key, or else stands in both.
    """
    first = next(language for language in languages if language)
    told = list(languages)
    for index in range(len(blocks)):
        if told[index]:
            continue
        key = _translation_key(blocks[index])
        before = told[index - 1] if index else None
        if (
            index + 1 < len(blocks)
            and key
            and key == _translation_key(blocks[index + 1])
            and told[index + 1] != first
        ):
            told[index : index + 2] = first, _OTHER[first]
        elif key and before == first and key == _translation_key(blocks[index - 1]):
            told[index] = _OTHER[first]
        elif before and before == next((language for language in told[index:] if language), None):
            told[index] = before
    return {
        language: [block for block, own in zip(blocks, told, strict=True) if own in (language, None)]
        for language in (first, _OTHER[first])
    }
