"""Reads the legs of one path, each a unit and its label: "§ 4", "Absatz 1", "Nummer 1 bis 4"."""

import re
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.amendments import instruction_words as words
from rulebook.language.structure.structure_words import DIVISION_RANKS
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Kind
from rulebook.model.documents.instruction import PathStep, TextUnit
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.numbering import DECIMAL, LETTERS, ROMAN, SMALL_ROMAN

_WORDS = Vocabulary("amending_commands")
_FLAGS = re.VERBOSE | re.IGNORECASE
MOST_LEGS = 12


def _join_unit_patterns(table: dict[TextUnit, str]) -> str:
    return "|".join(f"(?P<{unit.name}>{pattern})" for unit, pattern in table.items())


_WORD_END = r"(?:(?<=[§.])|(?![^\W\d]))"
_UNIT = lazy_regex(rf"(?:{_join_unit_patterns(words.UNITS)}) {_WORD_END}", _FLAGS)
_PIECE = lazy_regex(rf"(?:{_join_unit_patterns(words.PIECES)}) (?!\w)", _FLAGS)
_PARAPHRASES = {leg: lazy_regex(rf"(?:{p})(?!\w)", _FLAGS) for leg, p in words.PARAPHRASES.items()}
_IN_ITS_PIECE = lazy_regex(  # "Satz 1 im Satzteil vor Nummer 1" is one member of a list of places
    rf"""\ {_WORDS.any_of("IN")} (?=\ (?:(?:{words.ARTICLES})\ )?
                    (?:{words.PIECES[TextUnit.LEAD_IN]}|{words.PIECES[TextUnit.TAIL]})(?!\w))""",
    _FLAGS,
)
DETERMINER = lazy_regex(  # "der bisherige "
    rf"\ ? (?:(?:{words.ARTICLES})\ )? (?:(?P<former>{words.FORMER})\ |(?P<fresh>{words.NEW})\ )?", _FLAGS
)
_ORDINAL = lazy_regex(  # "zweiten ", "1. ", "2nd ", "III. "
    rf"""(?: (?P<word>{"|".join(words.ORDINALS)}) {_WORDS.any_of("ORDINAL_ENDING")}?
           | (?P<figure>\d\d?|{ROMAN}) {_WORDS.any_of("FIGURE_ENDING")} )\ """,
    _FLAGS,
)
_FIGURES = rf"""\d{{1,6}} (?:\.\d{{1,4}})*
    (?:(?:[a-z]{{1,2}}|[A-Z]?-[A-Z]|[A-Z])(?!\w) | \ [a-z](?![\w).-]|\ {_WORDS.any_of("AFTER_A")}))?"""
_FIGURE_LABEL = lazy_regex(rf"\ ? (?P<open>\()? (?P<label>{_FIGURES}) (?(open)\)) (?!\w)", re.VERBOSE)
_LETTER_LABEL = lazy_regex(rf"\ ? \(? (?P<label>{LETTERS}\d?|{SMALL_ROMAN}|(?<=\()[A-Z]) \b \)?", re.VERBOSE)
_CAPITAL_LABEL = lazy_regex(rf"\ (?P<label>{ROMAN}[a-z]?|[A-Z]\d?) (?!\w)", re.VERBOSE)
_QUOTED_LABEL = lazy_regex(rf'\ (?:(?:{words.KNOWN_BY})\ )? (?P<label>"[^"]*")', re.VERBOSE)
_ROMAN_LABEL = lazy_regex(rf"\ (?P<label>{ROMAN}) (?:\.(?=\ ))? (?!\w|\.\d)", re.VERBOSE)
_CODE_LABEL = lazy_regex(r"\ (?P<label>[A-Z]{1,4}[.-]?\d{1,5}(?:\.\d{1,3})*[a-z]?) (?!\w)", re.VERBOSE)  # B.2
_COLUMN_HEADING = lazy_regex(  # behind "Spalte 3" or "Spalte"
    rf"""\ (?P<quoted>"\d+") | \ \((?P<bracketed>[^()]{{3,80}})\)
       | (?:\ ?/\ ?|\ ) (?P<bare>(?!{_WORDS.any_of("NO_COLUMN_HEADING")})[A-ZÄÖÜ][^"(),:]{{2,80}}?)
         (?=,|\ (?:{words.FINITE_VERBS}|{_WORDS.any_of("AFTER_COLUMN_HEADING")})\b)""",
    re.VERBOSE,
)
_COLUMN_BY_NOUN = lazy_regex(  # "Gebührenspalte", "Fee column"
    rf"""(?!{_WORDS.any_of("NO_COLUMN_NOUN")})
         (?P<noun> [A-ZÄÖÜ][^\W\d]+?(?={_WORDS.any_of("COLUMN_IN_COMPOUND")})
                 | (?:[A-Z]\w+|"\d+")(?=\ {_WORDS.any_of("COLUMN_AS_WORD")}) )
         \ ?(?:{_WORDS.any_of("COLUMN_IN_COMPOUND")}|{_WORDS.any_of("COLUMN_AS_WORD")})\b""",
    re.VERBOSE,
)
_BARE_LEG = lazy_regex(  # the "(2)" and the "b)" of "§ 4 (2) b)"
    rf",?\ ? (?: \((?P<figure>\d{{1,3}}[a-z]?)\) | \(?(?P<letter>{LETTERS}|{SMALL_ROMAN}|(?<=\)\()[A-Z])\) )",
    re.VERBOSE,
)
_DECIMAL = lazy_regex(rf"{DECIMAL}(?!\w)")
_RANGE = lazy_regex(rf"\.?\ (?:{words.UP_TO})(?=\ ) | \ ?[-–]", _FLAGS)
_TO_SECTION = lazy_regex(
    rf" {_WORDS.any_of('BELONGS_TO')} (?:§|{_WORDS.any_of('SECTION')}) ?(?P<label>\d+ ?[a-z]?)(?!\w)"
)
_HEADING = lazy_regex(
    rf"""\ \([^()]{{4,160}}\)
       | \ (?:[-–]\ )? (?: "\d+" | (?P<bare>[A-ZÄÖÜ][^\W\d][^\d"():§]{{1,120}}?) ) (?:\ [-–])? ,?
         (?=\ (?:{words.FINITE_VERBS}|{_WORDS.any_of("SUBUNIT")})\b|:?$)""",
    re.VERBOSE,
)
_PLURAL = _WORDS.compile("§§|<PLURAL_UNIT>")

_OUTSIDE_IN = (
    (TextUnit.CONTENTS, TextUnit.PREAMBLE),
    (TextUnit.APPENDIX,),
    (TextUnit.DIVISION,),
    (TextUnit.ARTICLE,),
    (TextUnit.SECTION, TextUnit.DECIMAL),
    (TextUnit.PARAGRAPH, TextUnit.HEADING, TextUnit.WORDING),
    (TextUnit.SUBPARAGRAPH, TextUnit.TABLE),
    (TextUnit.SENTENCE, TextUnit.ROW),
    (TextUnit.NUMBER, TextUnit.LEAD_IN, TextUnit.TAIL, TextUnit.COLUMN),
    (TextUnit.LETTER,),
    (TextUnit.DOUBLE_LETTER,),
    (TextUnit.TRIPLE_LETTER,),
    (TextUnit.DASH, TextUnit.HALF_SENTENCE),
)
DEPTH = {unit: depth for depth, units in enumerate(_OUTSIDE_IN) for unit in units}
_LABEL_OPTIONAL = (TextUnit.APPENDIX, TextUnit.TABLE)


class FoundLeg(NamedTuple):
    leg: PathStep
    end: int
    plural: bool = False


def read_paraphrase(text: str, position: int) -> FoundLeg | None:
    """Read another name for a numbered piece, such as "Kopfzeile" for row 0."""
    lead = DETERMINER.match(text, position)
    for leg, pattern in _PARAPHRASES.items():
        if lead and (found := pattern.match(text, lead.end())):
            return FoundLeg(leg, found.end())
    return None


def read_legs(
    text: str, position: int, unlabelled: bool, above: TextUnit | None = None, headings: bool = False
) -> list[FoundLeg]:
    """Read the legs that follow each other from `position` on. `above` is the unit that they stand under."""
    reads: list[FoundLeg] = []
    while len(reads) < MOST_LEGS:
        read = _read_leg(text, position, unlabelled and not reads, is_first=not reads and not above)
        if not read and reads and (inner := _IN_ITS_PIECE.match(text, position)):
            read = _read_leg(text, inner.end(), False, is_first=True)
        if not read and (reads or above) and (bare := _BARE_LEG.match(text, position)):
            read = _read_bare_leg(text, bare, reads[-1].leg.unit if reads else above)
        if not read or (
            reads and DEPTH[read.leg.unit] <= DEPTH[TextUnit.ARTICLE] < DEPTH[reads[-1].leg.unit]
        ):
            break
        reads.append(_attach_heading(text, read) if headings else read)
        position = reads[-1].end
    return reads


def _attach_heading(text: str, read: FoundLeg) -> FoundLeg:
    heading = _HEADING.match(text, read.end) if DEPTH[read.leg.unit] <= DEPTH[TextUnit.SECTION] else None
    if not heading or not read.leg.unit.kind or _read_leg(text, read.end, False, is_first=False):
        return read
    return read._replace(leg=replace(read.leg, heading=heading["bare"] or ""), end=heading.end())


def _read_bare_leg(text: str, bare: re.Match[str], above: TextUnit | None) -> FoundLeg | None:
    if above is None or (bare[0].startswith(",") and (bare["figure"] or above.kind is Kind.LETTER)):
        return None
    if bare["figure"]:
        unit = TextUnit.PARAGRAPH if DEPTH[above] < DEPTH[TextUnit.PARAGRAPH] else TextUnit.NUMBER
    else:
        unit = {TextUnit.LETTER: TextUnit.DOUBLE_LETTER, TextUnit.DOUBLE_LETTER: TextUnit.TRIPLE_LETTER}.get(
            above, TextUnit.LETTER
        )
    return read_leg_label(text, bare.start() + bare[0].startswith(","), unit)


def _read_leg(text: str, position: int, unlabelled: bool, is_first: bool) -> FoundLeg | None:
    lead = DETERMINER.match(text, position)
    if not lead or (lead[0].strip() and not is_first):
        return None
    position = lead.end()
    if paraphrase := read_paraphrase(text, position):
        return paraphrase
    if (column := _COLUMN_BY_NOUN.match(text, position)) and not _ORDINAL.match(text, position):
        is_quoted = column["noun"].startswith('"')
        leg = (
            PathStep(TextUnit.COLUMN, column["noun"])
            if is_quoted
            else PathStep(TextUnit.COLUMN, noun=column["noun"])
        )
        return FoundLeg(leg, column.end())
    if piece := _PIECE.match(text, position):
        return FoundLeg(PathStep(TextUnit[piece.lastgroup or ""]), piece.end())
    if is_first and (decimal := _DECIMAL.match(text, position)) and len(decimal[0]) < 10:
        return read_leg_label(text, position, TextUnit.DECIMAL)
    return _read_counted_leg(text, position, unlabelled, bool(lead["former"]), bool(lead["fresh"]))


def _read_counted_leg(
    text: str, position: int, unlabelled: bool, former: bool, fresh: bool
) -> FoundLeg | None:
    """Read a unit's word with its ordinal or its label: "zweiter Satz", "Absatz 2"."""
    ordinal = _ORDINAL.match(text, position)
    word = _UNIT.match(text, ordinal.end() if ordinal else position)
    if not word:
        return None
    unit = TextUnit[word.lastgroup or ""]
    noun = _division_word(word[0]) if unit is TextUnit.DIVISION else ""
    if ordinal:
        label = ordinal["figure"] or words.ORDINALS[ordinal["word"].lower()]
        return FoundLeg(PathStep(unit, label, former=former, fresh=fresh, noun=noun), word.end())
    if unit is TextUnit.NUMBER and (roman := _ROMAN_LABEL.match(text, word.end())):  # "Ziffer II"
        return FoundLeg(PathStep(TextUnit.DIVISION, roman["label"], former=former, fresh=fresh), roman.end())
    if unit is TextUnit.COLUMN and (read := _read_column(text, word.end())):
        return read
    if unit is TextUnit.APPENDIX:
        read = _read_appendix(text, word.end())
        return read._replace(leg=replace(read.leg, former=former, fresh=fresh))
    read = read_leg_label(text, word.end(), unit)
    if not read and unit in (TextUnit.NUMBER, TextUnit.PARAGRAPH, TextUnit.SUBPARAGRAPH):  # "point (a)"
        read = read_leg_label(text, word.end(), TextUnit.LETTER) if ")" in text[word.end() :][:6] else None
    if not read:
        return (
            FoundLeg(PathStep(unit, noun=noun), word.end()) if unlabelled or unit in _LABEL_OPTIONAL else None
        )
    is_decimal = "." in read.leg.label and unit not in (
        TextUnit.NUMBER,
        TextUnit.ROW,
        TextUnit.COLUMN,
        TextUnit.TABLE,
    )
    leg = replace(read.leg, unit=TextUnit.DECIMAL) if is_decimal else replace(read.leg, noun=noun)
    return FoundLeg(replace(leg, former=former, fresh=fresh), read.end, bool(_PLURAL.search(word[0])))


def _division_word(printed: str) -> str:
    return max(
        (word for word in DIVISION_RANKS if printed.lower().replace("-", "").startswith(word)), key=len
    )


def _read_column(text: str, position: int) -> FoundLeg | None:
    """Read a column by its number, its heading, or both."""
    read = read_leg_label(text, position, TextUnit.COLUMN)
    heading = _COLUMN_HEADING.match(text, read.end if read else position)
    if not heading:
        return read
    title = heading["quoted"] or f'"{heading["bracketed"] or heading["bare"]}"'
    return FoundLeg(
        replace(read.leg, heading=title) if read else PathStep(TextUnit.COLUMN, title), heading.end()
    )


def _read_appendix(text: str, position: int) -> FoundLeg:
    read = read_leg_label(text, position, TextUnit.APPENDIX) or FoundLeg(
        PathStep(TextUnit.APPENDIX), position
    )
    if to := _TO_SECTION.match(text, read.end):
        label = f"{read.leg.label} to § {to['label'].replace(' ', '')}".strip()
        return FoundLeg(replace(read.leg, label=label), to.end())
    return read


def read_leg_label(text: str, position: int, unit: TextUnit) -> FoundLeg | None:
    """Read the label, or the range of labels, that a leg of this unit can have."""
    patterns = {
        TextUnit.LETTER: (_LETTER_LABEL,),
        TextUnit.DOUBLE_LETTER: (_LETTER_LABEL,),
        TextUnit.TRIPLE_LETTER: (_LETTER_LABEL,),
        TextUnit.NUMBER: (_FIGURE_LABEL, _CODE_LABEL),
        TextUnit.TABLE: (_FIGURE_LABEL, _CAPITAL_LABEL),
        TextUnit.ROW: (_FIGURE_LABEL, _QUOTED_LABEL, _CODE_LABEL, _CAPITAL_LABEL),
        TextUnit.COLUMN: (_FIGURE_LABEL, _QUOTED_LABEL),
    }.get(
        unit, (_FIGURE_LABEL, _CAPITAL_LABEL) if DEPTH[unit] <= DEPTH[TextUnit.SECTION] else (_FIGURE_LABEL,)
    )

    def label_at(start: int) -> re.Match[str] | None:
        return next((match for pattern in patterns if (match := pattern.match(text, start))), None)

    def clean_label(match: re.Match[str]) -> str:
        return match["label"] if match["label"].startswith('"') else match["label"].replace(" ", "")

    first = label_at(position)
    if not first:
        return None
    if dash := _RANGE.match(text, first.end()):
        start = dash.end() + text.startswith(" ", dash.end())
        repeated = _UNIT.match(text, start)
        if last := label_at(repeated.end() if repeated and repeated.lastgroup == unit.name else dash.end()):
            return FoundLeg(PathStep(unit, clean_label(first), clean_label(last)), last.end())
    return FoundLeg(PathStep(unit, clean_label(first)), first.end())
