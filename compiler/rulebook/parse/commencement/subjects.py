"""Tells what a clause on taking effect speaks of: the whole document, some of it, or another act."""

import re
from typing import NamedTuple

from rulebook.language.amendments import commencement_words as words
from rulebook.language.structure.structure_words import ARTICLE
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.documents.instruction import InstructionPath, TextUnit
from rulebook.model.patterns import lazy_regex
from rulebook.parse.commencement.clauses import ENDS, STARTS
from rulebook.parse.instructions.places import WORD_START, join_paths, read_places

_WORDS = Vocabulary("commencement_subjects")
_FLAGS = re.VERBOSE | re.IGNORECASE
_WORD = lazy_regex(r"[\w§]+(?:-\w+)*")
_ASIDE = lazy_regex(r"\([^()]{5,200}\)")
_TIME_OF_DAY = lazy_regex(
    rf"""(?:{_WORDS.any_of("AT")}\ )? \b\d\d?(?:[.:]\d\d)?\ ?{_WORDS.any_of("CLOCK")}
         (?:\ {_WORDS.any_of("ZONE")})?""",
    _FLAGS,
)
_CONDITION = lazy_regex(rf"\b(?:{words.CONDITIONS})\b", _FLAGS)
_REST = lazy_regex(rf"\b(?:{words.REST})\b", _FLAGS)
_THIS = lazy_regex(rf"\b(?:{words.THIS_DOCUMENT})\b", _FLAGS)
_OLDER = lazy_regex(
    rf"\b(?:{words.OLDER_ACT})\b | \b{_WORDS.any_of('DATED')}\ (?:\d|(?-i:[A-Z])\w+\ \d)", _FLAGS
)
_OTHER_LAW = lazy_regex(words.OTHER_LAW, _FLAGS)
_NOUN = lazy_regex(words.DOCUMENT_NOUN, _FLAGS)
_CHANGE = _WORDS.compile("<CHANGE>")
_OPENS_WITH_THIS = lazy_regex(rf"\W*{_WORDS.any_of('THIS')}\b")
_OF_THE = _WORDS.any_of("OF_THE")
_OF_A_LAW = lazy_regex(  # after "§ 12": " BörsG", " des Börsengesetzes", " of the Exchange Act"
    rf",?\ (?:{_OF_THE}\ )?(?:[A-Z]\w*[GOV]\b|(?:[A-Z]\w+\ ){{0,3}}{_WORDS.any_of('LAW')}\b)", re.VERBOSE
)
_CITED_LAW = lazy_regex(  # after "§ 12": " des Hafengesetzes vom 3. März 2020, das ... geändert worden ist,"
    rf"""(?<=[\w)])\ {_OF_THE}\ (?P<title>[A-ZÄÖÜ][^§,]{{3,200}}?)
         \ (?:{words.DATE_OF_A_LAW}) (?:{words.LAST_AMENDED_CLAUSE})?""",
    re.VERBOSE,
)
_NAMED_LAW = lazy_regex(rf"(?<=[\w)])\ {_OF_THE}\ (?P<title>{words.NAME_OF_A_LAW})\b", re.VERBOSE)
_ITEMS = (TextUnit.NUMBER, TextUnit.LETTER)
_ARTICLE = lazy_regex(ARTICLE)
_AS_A_BASIS = _WORDS.compile("<PURSUANT_TO> $")


class ClauseSubject(NamedTuple):
    paths: tuple[InstructionPath, ...]  # none: the whole document
    exact: bool  # no word narrows the paths
    stray_labels: bool  # it may name more than the paths
    conditional: bool
    is_this: bool  # says "this", or is a bare "die Satzung"
    names_act: bool
    is_elided: bool
    is_older_act: bool
    is_other_law: bool
    law: str  # the one whose provisions it names, where it cites that in full


def read_subject(clause: str) -> ClauseSubject:
    text = _TIME_OF_DAY.sub(" ", _ASIDE.sub(" ", clause))
    # With no date, a law is more often the ground of a change than what is changed.
    may_be_bare = ENDS.search(text) or _ARTICLE.search(text)
    cited = _CITED_LAW.search(text) or (_NAMED_LAW.search(text) if may_be_bare else None)
    cited = cited if cited and _ends_on_provision(text[: cited.start()]) else None
    text = text[: cited.start()] + text[cited.end() :] if cited else text
    groups, rest = _split_off_places(" ".join(text.split()))
    rest = ENDS.sub(" ", STARTS.sub(" ", rest))
    found = [word.lower() for word in _WORD.findall(_REST.sub(" ", rest))]
    unknown = [word for word in found if word not in words.FILLERS and not _NOUN.fullmatch(word)]
    says_this, has_noun = bool(_THIS.search(rest)), any(map(_NOUN.fullmatch, found))
    return ClauseSubject(
        paths=_combine_places(groups),
        exact=not unknown,
        stray_labels=any(re.fullmatch(r"§+|\d{1,3}[a-z]?|[b-z]", word) for word in unknown),
        conditional=bool(_CONDITION.search(rest)),
        is_this=says_this or (has_noun and not unknown),
        names_act=has_noun and bool(unknown),
        is_elided=not (groups or unknown or has_noun or says_this),
        is_older_act=bool(_OLDER.search(rest)),
        is_other_law=bool(_OTHER_LAW.search(clause)) and not says_this and not _CHANGE.search(rest),
        law=cited["title"] if cited else "",
    )


def _ends_on_provision(text: str) -> bool:
    """Tell whether the text ends on a section or an appendix that is no legal basis."""
    for word in WORD_START.finditer(text):
        if (named := read_places(text, word.start())) and named.end == len(text):
            is_basis = _AS_A_BASIS.search(text[: word.start()][-20:])
            return not is_basis and any(
                leg.unit in (TextUnit.SECTION, TextUnit.APPENDIX) for leg in named.paths[0]
            )
    return False


def _split_off_places(text: str) -> tuple[list[tuple[InstructionPath, ...]], str]:
    """Return the lists of places that the text names, and its other words. A legal basis is in neither."""
    groups, rest, position = [], "", 0
    for word in WORD_START.finditer(text):
        named = read_places(text, word.start()) if word.start() >= position else None
        if not named or not any(leg.unit.kind for leg in named.paths[0]):
            continue
        rest += text[position : word.start()]
        position = named.end
        basis, law = _AS_A_BASIS.search(rest[-20:]), _OF_A_LAW.match(text, named.end)
        if basis:
            rest = rest[: -len(basis[0])]
        if law and (basis or named.paths[0][0].unit is not TextUnit.ARTICLE):
            position = law.end()
        elif not (basis and _OPENS_WITH_THIS.match(rest)):
            groups.append(named.paths)
    return groups, rest + text[position:]


def _combine_places(groups: list[tuple[InstructionPath, ...]]) -> tuple[InstructionPath, ...]:
    """Join the lists into paths. In "In Artikel 1 tritt § 5 ...", the article only says where § 5 is."""
    articles = [group for group in groups if group[0][0].unit is TextUnit.ARTICLE]
    others = [path for group in groups if group[0][0].unit is not TextUnit.ARTICLE for path in group]
    if others and len(articles) == 1 and len(articles[0]) == 1:
        return tuple(path if path[0].unit is TextUnit.ARTICLE else articles[0][0] + path for path in others)
    paths: list[InstructionPath] = []
    for group in groups:  # "Artikel 1 und in Artikel 2 die Nummern 3 und 4"
        is_inner = paths and paths[-1][0].unit is TextUnit.ARTICLE and group[0][0].unit in _ITEMS
        above = paths.pop() if is_inner else ()
        paths += [join_paths(above, path) for path in group]
    return tuple(paths)
