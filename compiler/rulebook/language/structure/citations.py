"""Finds citations in running text, and reads a provision's address as people type it.

A citation never takes in a figure that follows it: in "nach Absatz 1 und 3 Prozent" it ends after the 1.
"""

import re
from functools import lru_cache

from msgspec.structs import replace

from rulebook.language.structure.citation_levels import (
    CitationGrammar,
    CitedLevel,
    compile_grammar,
    continues_as_figure,
    has_unit,
)
from rulebook.language.structure.citation_words import CitationLevel
from rulebook.language.structure.cited_acts import attribute_citations
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Address, Kind, Step, format_address
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.citation import Citation, Reference, Target
from rulebook.model.provisions.numbering import label_order, romans_to_digits
from rulebook.model.status import Language

_WORDS = Vocabulary("citation_context")

_Path = tuple[CitedLevel, ...]

_TOP = (CitationLevel.SECTION, CitationLevel.ARTICLE, CitationLevel.DECIMAL)
_DEEPEST = 12
_LONGEST_ADDRESS = 620  # three headings
_NO_HEADING = lazy_regex(r"§.*|\W*|[a-z]\w*(?:[._*][\w*]*)+")  # a faulty citation, or the name of a parameter
_SPACE = lazy_regex(r"\s")
_BRACKETED = lazy_regex(
    r"""\ ?(?=\((?:(?P<number>\d{1,2}[a-z]?)|[a-z]{1,4})\)) | \ (?=[a-z]{1,2}\))
      | (?=\((?:[A-Z]|[IVX]{2,4})\))""",
    re.VERBOSE,
)
_ROW = lazy_regex(rf"(?:^|,?\ ){_WORDS.ROW}\ (?P<row>.+)$", re.VERBOSE | re.IGNORECASE)
_PREAMBLE = lazy_regex(rf"{_WORDS.PREAMBLE}\b,?\ ?", re.VERBOSE | re.IGNORECASE)
_PRINTED_DIVISION = lazy_regex(r"Division(?: (?P<label>[\w.-]+))?")


def find_citations(text: str, language: Language) -> list[Citation]:
    """Return each citation, in order. They never overlap."""
    return list(_find_citations(text, language))


@lru_cache(maxsize=4096)  # sentences, figures and links each ask for the same passage
def _find_citations(text: str, language: Language) -> tuple[Citation, ...]:
    words, text = compile_grammar(language), _SPACE.sub(" ", text)
    citations: list[Citation] = []
    position = 0
    while found := words.start.search(text, position):
        if found["decimal"]:
            start, unit = (
                found.start("decimal"),
                words.label(text, found.start("decimal"), CitationLevel.DECIMAL),
            )
        else:
            start, unit = found.start(), _read_level(words, text, found.start())
        if not unit or _is_noun(words, text, start, unit):
            position = found.start() + 1
            continue
        citations.append(_read_citation(words, text, start, unit))
        position = citations[-1].end
    return tuple(attribute_citations(citations, text, language)) if citations else ()


def parse_address(text: str) -> Address | None:
    """Read a provision's address as people cite it in either language, or as `format_address` prints it.

    Words that cite no number are taken for a heading, which `respell_heading` finds in a book.
    """
    reference = parse_reference(text)
    return reference.address if reference else None


def parse_reference(text: str) -> Reference | None:
    """Read an address as `parse_address` does, with its sentence or row: "§ 27 (3) Satz 4",
    "no. 5 row DB1".
    """
    text = " ".join(text.split())
    row = _ROW.search(text)
    text = text[: row.start()] if row else text
    preamble = _PREAMBLE.match(text)
    text = text[preamble.end() :] if preamble else text
    if len(text) > _LONGEST_ADDRESS or not (text or row or preamble):
        return None
    if division := _PRINTED_DIVISION.fullmatch(text):
        return Reference((Step(Kind.DIVISION, division["label"] or ""),))
    path = (
        _read_typed_path(compile_grammar(None), text) or _read_typed_path(compile_grammar("de"), text)
        if text
        else ()
    )
    if path is None:
        return _parse_heading_reference(f"{preamble[0] if preamble else ''}{text}", row["row"] if row else "")
    return _make_reference(path, row["row"] if row else "")


def _parse_heading_reference(text: str, row: str) -> Reference | None:
    """Read words that cite no number as a heading, perhaps with an item below it: "Market data no. 2"."""
    if _NO_HEADING.fullmatch(text):
        return None
    for space in _SPACE.finditer(text):
        path = _read_typed_path(compile_grammar(None), text[space.end() :])
        if path and path[0].level > CitationLevel.DECIMAL:
            inner, heading = _make_reference(path, row), Step(Kind.HEADING, text[: space.start()].rstrip(","))
            depth = inner.sentence_depth + bool(inner.sentence)
            return replace(inner, address=(heading, *inner.address), sentence_depth=depth)
    return Reference((Step(Kind.HEADING, text),), row=row)


def _read_typed_path(words: CitationGrammar, text: str) -> _Path | None:
    path: _Path = ()
    outer: _Path = ()
    position = 0
    while position < len(text) and text[position:] != "." and len(path) < _DEEPEST:
        of = words.of.match(text, position)
        if of and path:
            outer, path, position = (*path, *outer), (), of.end()
        position += len(text[position:]) - len(text[position:].lstrip(", "))
        unit = _read_level(words, text, position, is_typed=True) or _read_bare_label(
            words, text, position, path
        )
        if not unit or (path and not _can_hold(path, unit) and path[-1].level < CitationLevel.NUMBER):
            return None
        path, position = (*path, unit), unit.end
    return (*path, *outer) if path and len(path) < _DEEPEST else None


def _read_bare_label(words: CitationGrammar, text: str, position: int, path: _Path) -> CitedLevel | None:
    """Read a label that is typed without its word: "(2)", "a)", "2.1.3", "17b"."""
    if text[position : position + 1].isdecimal():
        unit = words.label(text, position, CitationLevel.DECIMAL)
        if path and path[-1].level is not CitationLevel.APPENDIX:
            return None
        is_section = unit and unit.label[-1].isalpha() and "." not in unit.label
        return unit._replace(level=CitationLevel.SECTION) if unit and is_section else unit
    numbered = words.label(text, position, CitationLevel.PARAGRAPH)
    lettered = words.label(text, position, CitationLevel.LETTER) if path else None
    return numbered or lettered


def _read_level(
    words: CitationGrammar, text: str, position: int, is_typed: bool = False
) -> CitedLevel | None:
    """Read a level and its label. The section that an appendix belongs to becomes part of its label."""
    unit = words.unit(text, position)
    word = words.word.match(text, position)
    if not word or not word["APPENDIX"]:
        return unit
    label, end = (unit.label, unit.end) if unit else ("", word.end("APPENDIX"))
    to = words.appendix_to.match(text, end)
    owner = to and words.unit(text, to.end())
    if to and not owner and is_typed:
        owner = words.label(text, to.end(), CitationLevel.DECIMAL)
    if not to or not owner or owner.level not in _TOP:
        return unit or (CitedLevel(CitationLevel.APPENDIX, "", end) if is_typed else None)
    end = owner.end
    # "(zu § 4 Absatz 1)" still speaks of the section. "to § 4 (1)", as it is printed, of the appendix.
    while (inner := words.unit(text, end + 1)) and inner.level > CitationLevel.DECIMAL:
        if not to["bracket"] and inner.level is not CitationLevel.PARAGRAPH:
            break
        end = inner.end
    end += bool(to["bracket"]) and text.startswith(")", end)
    # A document's appendix is known by its own number, where it has one.
    if label and not (is_typed and word["APPENDIX"] == "Appendix" and not to["bracket"]):
        return CitedLevel(CitationLevel.APPENDIX, label, end)
    return CitedLevel(
        CitationLevel.APPENDIX, f"{label} to {format_address(_make_reference((owner,)).address)}".strip(), end
    )


def _is_noun(words: CitationGrammar, text: str, start: int, unit: CitedLevel) -> bool:
    """Tell whether the level's word is a plain noun.

    "beträgt der Satz 3 Prozent" cites nothing, and "S. 12" alone is a page.
    """
    if text[start : start + 2].lower() == "s.":
        return not re.search(
            rf"{_WORDS.BEFORE_ABBREVIATED_SENTENCE} $", text[max(0, start - 8) : start], re.I
        )
    if unit.level in (*_TOP, CitationLevel.PARAGRAPH) or not text[unit.end - 1].isdecimal():
        return False
    if (
        re.match(r",\d+ ?(?:%|[A-Z€])|,\d{3}", text[unit.end : unit.end + 12])
        or text[unit.end :][:2].strip() == "%"
    ):
        return True
    return has_unit(text, unit.end) and bool(words.article.search(text[max(0, start - 12) : start]))


def _can_hold(path: _Path, unit: CitedLevel) -> bool:
    """Tell whether the unit can stand inside the path, with nothing between them."""
    last = path[-1].level
    if len(path) >= _DEEPEST or (last in _TOP and unit.level in _TOP):
        return False
    if unit.level is CitationLevel.DIVISION:
        return last <= CitationLevel.APPENDIX
    if unit.level in (CitationLevel.SENTENCE, CitationLevel.HALF):
        return last is not unit.level and last is not CitationLevel.HALF
    return unit.level > last or (unit.level is last and last is CitationLevel.LETTER)


def _read_lower_levels(words: CitationGrammar, text: str, path: _Path) -> _Path:
    """Return the path with the lower levels that follow it directly."""
    while True:
        end = path[-1].end
        if bracketed := _BRACKETED.match(text, end):
            inner = (
                CitationLevel.PARAGRAPH if path[-1].level < CitationLevel.PARAGRAPH else CitationLevel.NUMBER
            )
            unit = words.label(text, bracketed.end(), inner if bracketed["number"] else CitationLevel.LETTER)
            if (
                unit
                and bracketed["number"]
                and path[-1].level is CitationLevel.LETTER
                and len(path) < _DEEPEST
            ):
                path = (*path, unit._replace(level=CitationLevel.PARAGRAPH))  # Rule 7.31(a)(1)
                continue
        else:
            gap = 2 if text.startswith(", ", end) else 1 if text.startswith((" ", ","), end) else 0
            unit = words.unit(text, end + gap) if gap else None
            if unit and text[end] == "," and any(u.level >= unit.level for u in path):
                return path
        if not unit or not _can_hold(path, unit):
            return path
        path = (*path, unit)


def _read_next_entry(
    words: CitationGrammar, text: str, position: int, path: _Path, sections_due: bool
) -> _Path | None:
    """Read the next entry of a list. It takes from the entry before whatever it does not say itself."""
    if unit := _read_level(words, text, position):
        if unit.level <= CitationLevel.DECIMAL:
            kept = (
                path[:1]
                if path[0].level is CitationLevel.APPENDIX and unit.level is CitationLevel.DECIMAL
                else ()
            )
            return (
                _read_lower_levels(words, text, (*kept, unit))
                if path[0].level <= CitationLevel.DECIMAL
                else None
            )
        depth = next((i for i, u in enumerate(path) if u.level >= unit.level), None)
        if depth is None or (path[depth].level is not unit.level and unit.level is CitationLevel.PARAGRAPH):
            return None
        return _read_lower_levels(words, text, (*path[:depth], unit))
    depth = len(path) - 1
    unit = words.label(text, position, path[depth].level)
    if path[depth].level is CitationLevel.LETTER and not unit:  # "Nummer 1 Buchstabe a und 2"
        depth = max((i for i, u in enumerate(path) if u.level is CitationLevel.NUMBER), default=depth)
        unit = words.label(text, position, path[depth].level)
    if text[position : position + 1].isdecimal() and path[0].level is CitationLevel.DECIMAL:
        decimal = words.label(text, position, CitationLevel.DECIMAL)
        depth, unit = (0, decimal) if decimal and "." in decimal.label else (depth, unit)
    if not unit and path[0].plural:
        depth, unit = 0, words.label(text, position, path[0].level)
    if not unit or (
        continues_as_figure(text, unit.end) and not re.match(r",\d\d?[, ]", text[unit.end :][:4])
    ):
        return None
    if re.match(r",\d", text[unit.end :][:2]) and (text[position - 1] != "," or _ends_as_figure(text, unit)):
        return None
    # "§§ 3 Absatz 1, 4 Absatz 2": the word after the label tells what the label is.
    after = words.unit(text, unit.end + 1)
    if after and not _can_hold((*path[:depth], unit), after):
        depth = max((i for i, u in enumerate(path) if u.level < after.level), default=depth)
    elif text[position] != "(" and sections_due and not _is_list_going_on(words, text, unit):
        depth = 0
    unit = words.label(text, position, path[depth].level)
    if not unit or not _continues_list(path[depth], unit, text[position - 1] == ","):
        return None
    return _read_lower_levels(words, text, (*path[:depth], unit._replace(plural=path[depth].plural)))


def _ends_as_figure(text: str, unit: CitedLevel) -> bool:
    digits = re.match(r",\d+", text[unit.end : unit.end + 12])
    return bool(digits and has_unit(text, unit.end + digits.end()))


def _is_list_going_on(words: CitationGrammar, text: str, unit: CitedLevel) -> bool:
    joiner = words.joiner.match(text, unit.end)
    return bool(joiner and text[joiner.end() : joiner.end() + 1].isdecimal())


def _continues_list(before: CitedLevel, unit: CitedLevel, is_cramped: bool) -> bool:
    """Tell whether a bare label can be the next of its list.

    Such a list rises, and by small steps where labels are few.
    """
    if unit.level is not before.level:
        return False
    if before.plural or not (before.label[:1].isdecimal() and unit.label[:1].isdecimal()):
        return before.label[:1].isdecimal() == unit.label[:1].isdecimal() and unit.label != "a"
    first, second = label_order(before.label), label_order(unit.label)
    reach = 3 if is_cramped else 200 if unit.level in _TOP or first[0][0] > 99 else 40
    reach = 1 if "." in before.label and "." not in unit.label else reach  # not "Rule 4.6, 20 orders"
    return first < second and second[0][0] - first[0][0] <= reach


def _read_citation(words: CitationGrammar, text: str, start: int, unit: CitedLevel) -> Citation:
    path = _read_lower_levels(words, text, (unit,))
    entries: list[tuple[int, _Path, _Path | None]] = [(start, path, None)]
    sections_due = unit.plural  # "§§" promises a second section
    while joiner := words.joiner.match(text, path[-1].end):
        is_range = bool(joiner["range"])
        following = _read_next_entry(words, text, joiner.end(), path, sections_due and not is_range)
        if not following or (is_range and entries[-1][2]):
            break
        sections_due = sections_due and following[0] == path[0]
        path = following
        if is_range:
            entries[-1] = (*entries[-1][:2], path)
        else:
            entries.append((joiner.end(), path, None))
    end = path[-1].end
    outer: _Path = ()
    while (of := words.of.match(text, end)) and (unit_above := _read_level(words, text, of.end())):
        above = _read_lower_levels(words, text, (unit_above,))
        inner = (outer or entries[0][1])[0]
        if inner.level <= above[-1].level or not _can_hold(above, inner):
            break
        outer, end = (*above, *outer), above[-1].end
    if trailer := words.following.match(text, end):
        end = trailer.end()
    targets = tuple(
        Target(
            at,
            (last or first)[-1].end,
            _make_reference(outer + first),
            _make_reference(outer + last) if last else None,
        )
        for at, first, last in entries
    )
    act = words.act.match(text, end)
    # "nach Absatz 1 Bedingungen festlegen": with no section and no article, these words name no act.
    if act and (outer or path)[0].level > CitationLevel.DECIMAL and act.start("name") == end + 1:
        act = None
    end = act.end() if act else end
    return Citation(start, end, targets, act["name"] if act else "")


def _make_reference(path: _Path, row: str = "") -> Reference:
    steps: list[Step] = []
    counted: dict[CitationLevel, int] = {}
    depth = 0
    for unit in path:
        if unit.level in (CitationLevel.SUBPARAGRAPH, CitationLevel.SENTENCE, CitationLevel.HALF):
            counted[unit.level] = int(unit.label)
            depth = len(steps) if unit.level is CitationLevel.SENTENCE else depth
            continue
        is_roman = unit.level in (CitationLevel.DIVISION, CitationLevel.ARTICLE)
        label = romans_to_digits(unit.label) if is_roman else unit.label
        if steps and steps[-1].kind is Kind.DIVISION and unit.level <= CitationLevel.DECIMAL:
            above = steps.pop()  # a section is found without its division
            label = f"{above.label}.{label}" if unit.level is CitationLevel.DIVISION else label
        steps.append(Step(Kind[unit.level.name], label))
    sentence, half, subparagraph = map(
        counted.get, (CitationLevel.SENTENCE, CitationLevel.HALF, CitationLevel.SUBPARAGRAPH)
    )
    return Reference(tuple(steps), sentence, depth, half, subparagraph, row)
