"""Tells from the words around a passage's citations which act, and which version of it, each means.

It never moves a citation's bounds, and so takes no figure into one.
"""

import re
from collections.abc import Sequence
from functools import cache

from msgspec.structs import replace

from rulebook.language.structure.act_words import ACT_WORDS
from rulebook.language.structure.citation_words import EUROPEAN_NUMBER
from rulebook.language.text.stems import stem
from rulebook.model.address import TOP_KINDS
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.citation import Citation
from rulebook.model.status import Language

_REACH = 120  # characters before a citation
_FEW_WORDS = r"(?:\ [^\W\d]+){0,2}"
_ITEM_START = lazy_regex(r"(?:[^\W\d]+ ){0,2}")
_SENTENCE_START = lazy_regex(r"(?<=[a-zß)]{4}\. )(?=[A-ZÄÖÜ])")


class _ActPatterns:
    def __init__(self, language: Language) -> None:
        words = ACT_WORDS[language]
        aside = rf"(?:,?\ (?:{words.aside}) | \ \([^()]{{3,80}}\) | \ ?(?:\.\.\.|…|\[(?:\.\.\.|…)\]))"
        article = rf"(?:\ (?:{words.articles}))?"
        joined = rf"{aside}?(?:,?\ (?:{words.conjunction})|,)"
        # A few words, with no end of a clause among them.
        phrase = r"(?:\ [^\W\d][\w-]*){0,9}?"

        def after(pattern: str) -> re.Pattern[str]:
            return lazy_regex(rf"{aside}??,?\ \(?(?:{pattern})", re.VERBOSE)

        def before(pattern: str) -> re.Pattern[str]:
            return lazy_regex(rf"(?<![\w-])(?:{pattern})\ $", re.VERBOSE)

        self.this, self.that = after(words.this), after(words.that)
        self.name = lazy_regex(rf"{aside}?(?:\ (?:{words.earlier_version}))?\ (?:{words.name})", re.VERBOSE)
        self.earlier, self.other = after(words.earlier_version), after(words.other_version)
        self.dated_name = lazy_regex(rf"\ (?:{words.dated_name})", re.VERBOSE)
        self.kind = lazy_regex(rf"(?:{words.kinds})$", re.VERBOSE | re.IGNORECASE)
        self.name_before, self.borrowed = before(words.name_before), before(f"(?i:{words.borrowed})")
        self.defined = before(f"(?i:{words.defined_in}){article}")
        name = rf"(?<![\w-])(?:{words.any_name})"
        self.any_name = lazy_regex(name, re.VERBOSE)
        self.loose_name = lazy_regex(rf"(?:{words.loose_name}){name}", re.VERBOSE)
        # "des Aktiengesetzes, insbesondere § 5", "the Banking Act (§ 5)", "of the Banking Act apply: § 5"
        self.narrowed = lazy_regex(
            rf"{name}(?:\ \(|(?:{phrase},?\ (?:{words.narrowing}){_FEW_WORDS}|{phrase}:{article}|,?)\ )$",
            re.VERBOSE,
        )
        # "§ 5 ist in der bis 2012 geltenden Fassung anzuwenden"
        self.earlier_in_clause = lazy_regex(rf",?{phrase}\ (?:{words.earlier_version})", re.VERBOSE)
        self.listed = lazy_regex(rf"{joined}{article}\ ", re.VERBOSE)
        self.parallel = lazy_regex(
            rf"{joined}{phrase}\ (?:(?P<defined>{words.defined_in})|{words.pursuant_to}){article}\ ",
            re.VERBOSE,
        )


_compile_patterns = cache(_ActPatterns)


def attribute_citations(citations: Sequence[Citation], text: str, language: Language) -> list[Citation]:
    """Return the citations, each with the act and the version that the words around it name."""
    words = _compile_patterns(language)
    read: list[Citation] = []
    for citation in citations:
        read.append(_attribute_by_own_words(words, text, citation, read))
    for at in reversed(range(len(read) - 1)):
        read[at] = _attribute_by_following(words, text, read[at], read[at + 1])
    for at in range(1, len(read)):
        if _may_continue_previous(words, text, read[at - 1], read[at]):
            read[at] = replace(read[at], is_unsure=True)
    return read


def attribute_to_list(
    citation: Citation, item: str, lead_in: str, closing: str, language: Language
) -> Citation:
    """Mark an item's opening citation as unsure if the words around its list name an act or a version.

    `lead_in` comes without its citations, since the act of one of those is not the list's.
    """
    words, lead_in = _compile_patterns(language), _SENTENCE_START.split(lead_in)[-1]
    if (
        citation.act
        or words.this.match(item, citation.end)
        or not _ITEM_START.fullmatch(item, 0, citation.start)
    ):
        return citation
    names_act = words.any_name.search(lead_in) or words.name.match(f" {closing}")
    names_version = words.earlier.search(lead_in) or words.earlier.match(f" {closing}")
    return replace(citation, is_unsure=True) if names_act or names_version else citation


def _attribute_by_own_words(
    words: _ActPatterns, text: str, citation: Citation, earlier: Sequence[Citation]
) -> Citation:
    act, end = _find_act_after(words, text, citation, earlier)
    is_dated = any(words.earlier.match(text, at) for at in (citation.end, end))
    reach = max(earlier[-1].end if earlier else 0, citation.start - _REACH)
    clause = words.earlier_in_clause.match(text, end)
    is_older = bool(clause and not words.any_name.search(text, end, clause.end()))
    is_dated |= is_older and bool(act)
    is_unsure = bool(words.other.match(text, end)) or (is_older and not is_dated)
    if not act and end == citation.end:
        named = words.name_before.search(text, reach, citation.start) if _starts_at_top(citation) else None
        act = named["name"] if named else ""
        is_unsure |= bool(named or words.borrowed.search(text, reach, citation.start))
        is_unsure |= bool(words.loose_name.match(text, end))
        is_unsure |= _starts_at_top(citation) and bool(words.narrowed.search(text, reach, citation.start))
    return replace(citation, act=act, is_dated=is_dated, is_unsure=is_unsure)


def _find_act_after(
    words: _ActPatterns, text: str, citation: Citation, earlier: Sequence[Citation]
) -> tuple[str, int]:
    """Return the name of the act that follows the citation, and where the words for it end."""
    end = citation.end
    if citation.act:
        dated = words.dated_name.match(text, end) if words.kind.fullmatch(citation.act) else None
        return (citation.act + dated[0], dated.end()) if dated else (citation.act, end)
    if this := words.this.match(text, end):
        # "dieses Gesetzes" is the book itself, but "dieser Richtlinie" the one that the passage has named.
        named = re.findall(rf"\b{re.escape(this['kind'])}{EUROPEAN_NUMBER}", text[: citation.start])
        return (this[0].strip() if len(set(named)) > 1 else "".join(named[:1])), this.end()
    that = words.that.match(text, end)
    if that and (not that["kind"] or words.kind.search(that["kind"])):
        kind = stem((that["kind"] or "").casefold())
        last = earlier[-1] if earlier else None
        if last and kind in last.act.casefold() and kind not in text[last.end : citation.start].casefold():
            return last.act, that.end()
        return that[0].strip(), that.end()
    named_after = words.name.match(text, end) if _starts_at_top(citation) else None
    return (named_after["name"], named_after.end()) if named_after else ("", end)


def _attribute_by_following(
    words: _ActPatterns, text: str, citation: Citation, following: Citation
) -> Citation:
    """Give a citation the act that ends its chain: "im Sinne des § 1 oder ... des § 2 KWG"."""
    if citation.act or not (following.act or following.is_dated) or not _starts_at_top(citation):
        return citation
    if words.listed.fullmatch(text, citation.end, following.start):
        is_dated = citation.is_dated or following.is_dated
        return replace(citation, act=following.act, is_dated=is_dated, is_unsure=following.is_unsure)
    parallel = words.parallel.fullmatch(text, citation.end, following.start)
    if not parallel:
        return citation
    # Other acts are cited for their definitions. A duty "under § 4 or under § 9 KWG" may well be the book's.
    defines = parallel["defined"] and words.defined.search(text, max(0, citation.start - 40), citation.start)
    return replace(citation, act=following.act if defines else "", is_unsure=True)


def _may_continue_previous(words: _ActPatterns, text: str, before: Citation, citation: Citation) -> bool:
    """Tell whether a cited sentence may belong to the provision cited before.

    In "§ 4 Satz 2 und einer Genehmigung nach Satz 5", sentence 5 may be one of § 4 too.
    """
    is_bare_sentence = not (citation.act or citation.targets[0].address)
    return bool(
        is_bare_sentence
        and _starts_at_top(before)
        and before.targets[-1].sentence
        and words.parallel.fullmatch(text, before.end, citation.start)
    )


def _starts_at_top(citation: Citation) -> bool:
    """Tell whether the citation starts at the top of an act, and so does not depend on where it stands."""
    return any(step.kind in TOP_KINDS for step in citation.targets[0].address[:1])
