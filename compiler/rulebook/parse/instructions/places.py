"""Reads the places that a sentence names: "§ 4 Absatz 1 Satz 2 und Absatz 3 Nummer 1 bis 4"."""

import re
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.amendments import instruction_words as words
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Kind
from rulebook.model.documents.instruction import InstructionPath, PathStep, TextUnit
from rulebook.model.patterns import lazy_regex
from rulebook.parse.instructions.legs import DEPTH, DETERMINER, MOST_LEGS, read_leg_label, read_legs

_WORDS = Vocabulary("amending_commands")
_FLAGS = re.VERBOSE | re.IGNORECASE
_MOST_PLACES = 400
WORD_START = lazy_regex(r"(?<![\w§])[\w§]")


_ENTRY = lazy_regex(rf",?\ (?:\w+\ ){{0,2}}(?:{words.ENTRY_FOR})(?=\ )", _FLAGS)
_BESIDE = lazy_regex("|".join(rf"\ (?P<{side}>{p})(?=\ )" for side, p in words.BESIDE.items()), _FLAGS)
_BY_OWN_NOUN = lazy_regex(r"(?P<noun>[^\W\d][^\W\d-]{2,40}(?:-[^\W\d]+\.?)?)")
_AND = lazy_regex(rf"(?:\.?,?\ (?:{words.AND})|\.?,) (?:\ {_WORDS.any_of('IN')}\b)? (?=\ )", _FLAGS)
_INTO = tuple(f" {word}" for word in _WORDS.listed("IN"))
_NARROWING_LINKS = (",", *(f", {word}" for word in _WORDS.listed("NARROWING_IN")))
_OF = lazy_regex(rf"\ (?:{words.OF})(?=\ )", _FLAGS)

_ENDS_PATH = (TextUnit.HEADING, TextUnit.LEAD_IN, TextUnit.TAIL)


class FoundPlaces(NamedTuple):
    paths: tuple[InstructionPath, ...]
    end: int


def read_places(
    text: str, position: int = 0, *, unlabelled: bool = False, headings: bool = False
) -> FoundPlaces | None:
    """Read the places that are named from `position` on.

    `unlabelled` also takes "Satz" with no number, and `headings` the words in "§ 5 Gebühren Absatz 2".
    """
    paths: tuple[InstructionPath, ...] = ()
    end = position
    while len(paths) < _MOST_PLACES and (found := _read_with_owner(text, position, unlabelled, headings)):
        named, is_complete = found
        paths, end = paths + named.paths, named.end
        link = _AND.match(text, end) if is_complete else None
        if not link or not _goes_elsewhere(link):
            break
        position = link.end()
    return FoundPlaces(paths, end) if paths else None


def read_table_place(text: str, position: int, is_scope: bool) -> FoundPlaces | None:
    """Read a row or a column named by a word of its table's headings: "Leistung 1.1", "im Tatbestand"."""
    lead = DETERMINER.match(text, position)
    noun = _BY_OWN_NOUN.match(text, lead.end()) if lead else None
    if not lead or not noun:
        return None
    row = read_leg_label(text, noun.end(), TextUnit.ROW)
    if not row:
        is_column = is_scope and noun[0][0].isupper()
        column, of = PathStep(TextUnit.COLUMN, f'"{noun[0]}"'), _OF.match(text, noun.end())
        rows = _read_list(text, of.end(), False, False) if of else None  # "Anmerkung zu Nummer 3"
        paths, end = rows or FoundPlaces(((),), noun.end())
        return FoundPlaces(tuple((*path, column) for path in paths), end) if is_column else None
    leg = replace(row.leg, noun=noun[0], former=bool(lead["former"]), fresh=bool(lead["fresh"]))
    below = read_legs(text, row.end, False, TextUnit.ROW)
    return FoundPlaces(((leg, *(read.leg for read in below)),), below[-1].end if below else row.end)


def _goes_elsewhere(link: re.Match[str]) -> bool:
    return link[0].lower().endswith(_INTO)


def _read_with_owner(
    text: str, position: int, unlabelled: bool, headings: bool
) -> tuple[FoundPlaces, bool] | None:
    """Read a list with what it belongs to, "die Überschrift des § 4". Also tell whether it names that."""
    named = _read_list(text, position, unlabelled, headings)
    if not named:
        return None
    if named.paths[0][0].unit is TextUnit.CONTENTS:
        entry = _ENTRY.match(text, named.end)
        listed = _read_list(text, entry.end(), False, False, is_outer=True) if entry else None
        return FoundPlaces(named.paths, listed.end if listed else named.end), True
    beside = _BESIDE.match(text, named.end) if named.paths == ((PathStep(TextUnit.HEADING),),) else None
    if beside and (anchor := _read_list(text, beside.end(), False, False, is_outer=True)):
        heading = PathStep(TextUnit.HEADING, beside.lastgroup or "")
        return FoundPlaces(tuple((*path, heading) for path in anchor.paths), anchor.end), True
    is_complete = False
    while (of := _OF.match(text, named.end)) and (
        outer := _read_list(text, of.end(), False, headings, is_outer=True)
    ):
        inner, above = named.paths[0][0], outer.paths[0][0]
        is_piece = (
            inner.unit in (*_ENDS_PATH, TextUnit.WORDING, TextUnit.TABLE)
            and DEPTH[above.unit] != DEPTH[TextUnit.ROW]
        )
        is_piece = is_piece or (
            inner.unit in (TextUnit.LEAD_IN, TextUnit.TAIL) and above.unit is TextUnit.SENTENCE
        )
        is_lower = (inner.unit, above.unit) in (
            (TextUnit.DIVISION, TextUnit.DIVISION),
            (TextUnit.COLUMN, TextUnit.NUMBER),
        )
        if DEPTH[above.unit] >= DEPTH[inner.unit] and not (is_piece or is_lower):
            break
        if len(outer.paths) * len(named.paths) > _MOST_PLACES or len(named.paths[0]) > MOST_LEGS:
            return None
        named = FoundPlaces(tuple(upper + path for upper in outer.paths for path in named.paths), outer.end)
        is_complete = True
    return named, is_complete


def join_paths(context: InstructionPath, path: InstructionPath) -> InstructionPath:
    """Return `path` as it is meant inside `context`, less the legs of that which it repeats or overrules."""
    if not path:
        return context
    first = path[0]
    is_in_appendix = bool(context) and context[0].unit is TextUnit.APPENDIX
    if first.unit in (TextUnit.APPENDIX, TextUnit.CONTENTS) or (
        first.unit is TextUnit.PREAMBLE and not is_in_appendix
    ):
        return path
    context = context[:-1] if context and context[-1].unit in _ENDS_PATH and first.unit.kind else context
    same = [i for i, leg in enumerate(context) if _is_alike(leg, first)]
    if first.unit is TextUnit.SENTENCE and same and any(leg.unit.kind for leg in context[same[-1] :]):
        return context + path  # an item of a sentence's list counts its own sentences
    return context[: same[-1] if same else None] + path


def _is_alike(one: PathStep, other: PathStep) -> bool:
    return one.unit is other.unit and (one.unit is not TextUnit.DIVISION or one.noun == other.noun)


def _read_list(
    text: str, position: int, unlabelled: bool, headings: bool, is_outer: bool = False
) -> FoundPlaces | None:
    """Read a list of paths, whose later members may leave out what they share with the one before."""
    first = read_legs(text, position, unlabelled, headings=headings)
    if not first:
        return None
    paths, end = [tuple(read.leg for read in first)], first[-1].end
    wanting = {read.leg.unit for read in first[:-1] if read.plural and not read.leg.last}
    while (link := _AND.match(text, end)) and len(paths) < _MOST_PLACES:
        previous = paths[-1]
        if previous[0].unit is TextUnit.CONTENTS or (is_outer and _goes_elsewhere(link)):
            break
        if further := read_legs(text, link.end(), False):
            path = tuple(read.leg for read in further)
            is_deeper = all(DEPTH[leg.unit] < DEPTH[path[0].unit] for leg in previous)
            if is_deeper and link[0] in _NARROWING_LINKS and previous[-1].unit not in _ENDS_PATH:
                paths[-1] = previous + path  # "§ 4, Absatz 2"
            elif path[0].unit is TextUnit.DIVISION:  # "Teil 2 Abschnitt 1 und Abschnitt 3"
                paths.append(
                    join_paths(previous, path) if any(_is_alike(one, path[0]) for one in previous) else path
                )
            else:
                paths.append(shared_prefix(previous, path[0].unit) + path)
            end = further[-1].end
            continue
        if text.startswith(' "', link.end()) and (link[0] == "," or not previous[-1].label.startswith('"')):
            break  # the words to change, and no further row or column
        bare = read_leg_label(text, link.end(), previous[-1].unit)
        upper = next((i for i, leg in enumerate(previous[:-1]) if leg.unit in wanting), None)
        while not bare and len(previous) > 1 and previous[-1].unit.kind is Kind.LETTER:
            previous = previous[:-1]  # the "3" of "Nummer 2 Buchstabe a, 3 und 5"
            bare = read_leg_label(text, link.end(), previous[-1].unit)
        if not bare:
            break
        below = read_legs(text, bare.end, False, previous[-1].unit)
        level = len(previous) - 1
        if below:  # the "4 Abs. 2" of "§§ 3 Abs. 1, 4 Abs. 2"
            level = max(0, len(shared_prefix(previous, below[0].leg.unit)) - 1)
            wanting.discard(previous[level].unit)
        elif upper is not None:
            return None  # "§§ 3 Abs. 1 und 4" may end on a section or on a paragraph
        leg = replace(previous[level], label=bare.leg.label, last=bare.leg.last)
        paths.append((*previous[:level], leg, *(read.leg for read in below)))
        end = below[-1].end if below else bare.end
    return FoundPlaces(tuple(paths), end)


def shared_prefix(previous: InstructionPath, unit: TextUnit) -> InstructionPath:
    """Return what a further member of a list, which starts with `unit`, takes over from the one before."""
    previous = previous[:-1] if previous and previous[-1].unit in _ENDS_PATH else previous
    same = [i for i, leg in enumerate(previous) if leg.unit is unit]
    if same:
        return previous[: same[-1]]
    if DEPTH[unit] <= DEPTH[TextUnit.SECTION]:
        return ()
    deeper = next((i for i, leg in enumerate(previous) if DEPTH[leg.unit] >= DEPTH[unit]), len(previous))
    return previous[:deeper]
