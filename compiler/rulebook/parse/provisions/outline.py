"""Finds the headings of a text's top level: divisions, sections, articles, decimal units and appendices."""

from collections.abc import Sequence

from rulebook.language.structure import structure_words as words
from rulebook.language.structure.labels import (
    ProvisionLabel,
    could_be_clause,
    end_of_items,
    is_next_item,
    is_next_top_label,
    read_top_label,
    reads_as_heading,
)
from rulebook.language.text.stems import slug
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Kind
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.numbering import label_order
from rulebook.model.reading.blocks import Block, Paragraph, Role
from rulebook.parse.blocks.legend import is_legend
from rulebook.parse.blocks.passages import is_omission, is_omission_block
from rulebook.parse.provisions.appendices import find_appendix_parts

Outline = dict[int, ProvisionLabel]  # by the block's index

# § 4 Fees (1) The fee is ...
FIRST_PARAGRAPH_RUNS_ON = lazy_regex(r"(?P<heading>[^.()§]{0,150}?) ?(?=\(1\) [A-ZÄÖÜ\[])")
RUN_IN_HEADING = lazy_regex(r"[A-Z][^.,;:\d]{1,40}\.(?= [A-Z(])")  # Rule 2.02. Dues. (a) They are ...
_ENGLISH_SECTION = Vocabulary("document_parts").compile(r"<SECTION_OR_CHAPTER> \d")
_PAGE_REFERENCE = lazy_regex(r"(?<![. ])[. ]{4,}\d+$")
_UNITS = (Kind.SECTION, Kind.ARTICLE)


def text_after_label(text: str, label: ProvisionLabel) -> str:
    return text[label.end :].lstrip(" :–—-")


def find_outline(blocks: Sequence[Block]) -> Outline:
    """Return the label of each block that heads a unit of the top level. A list with captions has none."""
    if any(isinstance(block, Paragraph) and block.role is Role.CAPTION for block in blocks):
        return {}
    candidates: Outline = {}
    clauses: set[int] = set()
    for index, block in enumerate(blocks):
        if isinstance(block, Paragraph) and block.role is not Role.FOOTNOTE:
            label = read_top_label(block.text.text)
            if label and _could_be_heading(block, label):
                candidates[index] = label
            elif label and could_be_clause(block.text.text, label):
                candidates[index] = label
                # An excerpt may show it with none of its neighbours.
                if index and not (_is_after_omission(blocks, index) or is_legend(blocks[index - 1])):
                    clauses.add(index)
    candidates = _drop_citations(_drop_lone_clauses(candidates, clauses), blocks)
    last_unit = max((i for i, label in candidates.items() if label.kind is not Kind.APPENDIX), default=-1)
    # A numbered table is an appendix only after the last section. Before that it is a caption.
    candidates = {i: label for i, label in candidates.items() if label.style != "table" or i > last_unit}
    inner = find_appendix_parts(candidates, blocks)
    kinds = {label.kind for index, label in candidates.items() if index not in inner}
    if not kinds.isdisjoint(_UNITS):
        takes_rules = Kind.SECTION not in kinds
        return {
            index: label._replace(kind=Kind.DIVISION) if label.style == "subpart" else label
            for index, label in candidates.items()
            if label.kind is not Kind.DECIMAL
            or label.style == "subpart"
            or (takes_rules and label.style == "rule" and index not in inner)
        }
    outline = _select_decimals(candidates, blocks, inner)
    if any(label.kind is Kind.DECIMAL for label in outline.values()):
        return outline
    # With nothing below it, an English "Section 4" is what German calls § 4.
    return {
        index: ProvisionLabel(Kind.SECTION, label.value, label.end)
        if _is_english_section(label, blocks[index])
        else label
        for index, label in outline.items()
    }


def _drop_lone_clauses(candidates: Outline, clauses: set[int]) -> Outline:
    """Drop each number before a lower-case word that is not in sequence with the one before or after it."""
    kept = dict(candidates)
    places = [index for index, label in candidates.items() if label.kind is Kind.DECIMAL] if clauses else []
    previous: ProvisionLabel | None = None
    for index, following in zip(places, [*places[1:], None], strict=False):
        label = candidates[index]
        is_in_sequence = (previous and is_next_top_label(previous, label)) or (
            following is not None
            and is_next_top_label(label, candidates[following])
            and "." in candidates[following].value
        )
        if index in clauses and not is_in_sequence:
            del kept[index]
        elif "." in label.value or not previous or label_order(label.value) > label_order(previous.value):
            previous = label
    return kept


def _drop_citations(candidates: Outline, blocks: Sequence[Block]) -> Outline:
    """Drop a line such as "Rule 2(a) Orders are ...", which is a citation if the rule is headed later."""
    joined = {
        index
        for index, label in candidates.items()
        if isinstance(block := blocks[index], Paragraph) and end_of_items(block.text.text, label) > label.end
    }
    headed = {label[:2]: index for index, label in candidates.items() if index not in joined}
    return {i: label for i, label in candidates.items() if i not in joined or headed.get(label[:2], -1) < i}


def _is_english_section(label: ProvisionLabel, block: Block) -> bool:
    text = block.text.text if isinstance(block, Paragraph) else ""
    return label.style == "section" and bool(_ENGLISH_SECTION.match(text))


def _could_be_heading(paragraph: Paragraph, label: ProvisionLabel) -> bool:
    rest = text_after_label(paragraph.text.text, label)
    if label.style == "rule" and (words.CITATION_GOES_ON.match(rest) or rest[:1].islower()):
        return False
    if (end := end_of_items(paragraph.text.text, label)) > label.end:
        rest = paragraph.text.text[end:].lstrip(" .:–—-")
        return not (rest[:1].islower() or words.CITATION_GOES_ON.match(rest))
    if label.kind is Kind.DECIMAL and label.style != "subpart":
        if "." in label.value:
            return not rest or rest[0].isupper() or rest[0] in '[(„“"' or paragraph.role is Role.HEADING
        return reads_as_heading(rest) and len(rest) < 120
    if words.CITATION_GOES_ON.match(rest):
        return False
    if label.kind is Kind.APPENDIX and (words.APPENDIX_BELONGS.match(rest) or rest[:1].isupper()):
        return reads_as_heading(rest.capitalize().removesuffix(":")) and not words.GOVERNS.search(rest)
    if paragraph.role is Role.HEADING or reads_as_heading(rest) or is_omission(rest):
        return True
    runs_on = FIRST_PARAGRAPH_RUNS_ON.match(rest) and not rest[0].islower()
    return label.kind in _UNITS and bool(runs_on or words.SENTENCE_OPENER.match(rest))


def _select_decimals(candidates: Outline, blocks: Sequence[Block], inner: set[int]) -> Outline:
    """Return the outline of a decimal text. A bare number heads a chapter only if its neighbours agree."""
    dotted = {
        i: label for i, label in candidates.items() if label.kind is Kind.DECIMAL and "." in label.value
    }
    outline: Outline = {}
    previous: ProvisionLabel | None = None
    indices = list(candidates)
    for index, following in zip(indices, [*indices[1:], -1], strict=False):
        label, block = candidates[index], blocks[index]
        if label.kind is not Kind.DECIMAL:
            outline[index] = label
            continue
        ascends = previous is None or label_order(label.value) > label_order(previous.value)
        if index in inner:
            outline |= {index: label._replace(kind=Kind.DIVISION)} if label.style == "subpart" else {}
            continue
        if index not in dotted and label.style != "rule":
            chapter = previous and previous._replace(value=previous.value.split(".")[0])
            is_parent = following in dotted and dotted[following].value.startswith(f"{label.value}.")
            is_set_off = isinstance(block, Paragraph) and block.role is Role.HEADING
            is_next = is_next_item(chapter, label) or (ascends and _is_after_omission(blocks, index))
            stands_alone = is_next if label.style == "1" else is_set_off and bool(dotted)
            if not (
                (is_parent and (ascends or is_set_off))
                or (ascends and stands_alone)
                or (is_set_off and label.style == "1")
            ):
                continue
        outline[index] = previous = label
    return outline


def _is_after_omission(blocks: Sequence[Block], index: int) -> bool:
    return index > 0 and is_omission_block(blocks[index - 1])


def drop_table_of_contents(blocks: Sequence[Block]) -> list[Block]:
    """Drop a table of contents: headings with no text, before the first text, that all come again."""
    blocks = [b for b in blocks if not (isinstance(b, Paragraph) and words.CONTENTS.fullmatch(b.text.text))]
    keys = [_heading_key(block) for block in blocks]
    last_seen = {key: index for index, key in enumerate(keys) if key}
    start = next((index for index, key in enumerate(keys) if key), len(blocks))
    end = start
    for index in range(start, len(blocks)):
        block, key = blocks[index], keys[index]
        text = block.text.text if isinstance(block, Paragraph) else ""
        if not (key or (text and (is_omission(text) or reads_as_heading(text)))):
            break
        if key and key[0] is not Kind.DIVISION and last_seen[key] > index:
            end = index + 1
    # An appendix may have a § 1 of its own, so one entry is a list only if its words come again.
    if (
        end == start + 1
        and (key := keys[start])
        and _words_of_entry(blocks[start]) != _words_of_entry(blocks[last_seen[key]])
    ):
        return blocks
    # Divisions and appendices may close the list. Of the headings that are left, the last has the text.
    while start < end < len(blocks) and (key := keys[end]) and last_seen[key] > end:
        end += 1
    return [*blocks[:start], *blocks[end:]]


def _words_of_entry(block: Block) -> str:
    return _PAGE_REFERENCE.sub("", block.text.text).lower() if isinstance(block, Paragraph) else ""


def _heading_key(block: Block) -> tuple[Kind, str, str] | None:
    """Return what identifies a heading. Divisions count from 1 again and again, so their words count too."""
    label = read_top_label(block.text.text) if isinstance(block, Paragraph) else None
    if label is None or not isinstance(block, Paragraph):
        return None
    rest = _PAGE_REFERENCE.sub("", text_after_label(block.text.text, label))
    if not reads_as_heading(rest) or (
        label.kind is Kind.DECIMAL and label.style == "1." and "." not in label.value
    ):
        return None
    return label.kind, label.value, rest[:12].lower() if label.kind in (Kind.DIVISION, Kind.DECIMAL) else ""


def prefer_stated_outline(
    guessed: Outline, inner: set[int], blocks: Sequence[Block]
) -> tuple[Outline, set[int]]:
    """Return the outline that the format states, as statute XML does, and else the guessed one.

    With it come the indexes of the parts of appendices and articles. Parts of appendices are always guessed.
    """
    if not any(isinstance(block, Paragraph) and block.heads for block in blocks):
        return guessed, inner
    outline: Outline = {}
    parts: set[int] = set()
    is_in_appendix = is_in_article = False
    for index, block in enumerate(blocks):
        if isinstance(block, Paragraph) and block.heads:
            outline[index] = _read_stated_label(block.text.text, block.heads)
            is_in_appendix = outline[index].kind is Kind.APPENDIX or (
                is_in_appendix and block.heads is Kind.DIVISION
            )
            is_in_article = block.heads is Kind.ARTICLE or (
                is_in_article and outline[index].kind is Kind.SECTION
            )
            inner_kind = Kind.DIVISION if is_in_appendix else Kind.SECTION if is_in_article else None
            parts |= {index} if outline[index].kind is inner_kind else set()
        elif is_in_appendix and index in guessed and guessed[index].kind is not Kind.APPENDIX:
            outline[index] = guessed[index]
            parts.add(index)
    return outline, parts


def _read_stated_label(text: str, kind: Kind) -> ProvisionLabel:
    """Read the label of a stated heading. One with no label that we know is named by its first words."""
    label = read_top_label(text)
    if label and (label.kind is not Kind.DECIMAL or kind is not Kind.DIVISION):
        return label
    first = text.partition(" ")[0]
    if kind is Kind.DIVISION and first.rstrip(".)").isalnum() and first[-1] in ".)":  # "1.", "A."
        return ProvisionLabel(kind, first.rstrip(".)"), len(first), "1." if first[0].isdecimal() else "A.")
    return ProvisionLabel(kind if kind is Kind.DIVISION else Kind.APPENDIX, slug(text, 30), 0, "-")
