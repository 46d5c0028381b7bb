"""Finds every date and period of a document, with the cue that stands near it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from functools import lru_cache
from itertools import takewhile

from msgspec.structs import replace

from rulebook.audit.lines import (
    AuditLine,
    LineUse,
    find_cited_provisions,
    is_circular,
    sentences_of,
    source_in,
)
from rulebook.language.audit import audit_words as words
from rulebook.model.documents.document import Document
from rulebook.model.documents.ledger import DateCue, DateMention
from rulebook.model.findings.pending_caveat import Reach, Scope
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import MarkedText, origins_of

_MONTH = "(?i:" + "|".join(words.MONTHS) + r")(?i:[a-zäöü]{0,6})\b\.?"
_expand = words.expand_date_cues
_ORDINAL, _OF = _expand("<ORDINAL_ENDING>"), _expand("<OF_MONTH>")
DATE = lazy_regex(
    rf"""(?<![\w.,/-]) (?:
        (?P<d1>[0-3]?\d) (?:\.|{_ORDINAL})? [\s-]? (?:{_OF}\s)? (?P<m1>(?=[A-Z]){_MONTH})
        (?:,?[\s-]?(?P<y1>\d{{4}}))?
      | (?P<m2>(?=[A-Z]){_MONTH}) \s
        (?: (?P<d2>[0-3]?\d) {_ORDINAL}? (?:,?\s(?P<y2>\d{{4}}))? | (?P<y5>\d{{4}}) )
      | (?P<d3>[0-3]?\d) (?P<separator>\.\s?|[/-]) (?P<m3>[0-3]?\d) (?:\.\s?|[/-])
        (?P<y3>(?:19|20)\d\d|\d\d(?!\.\d))
      | (?P<y4>\d{{4}}) [-–/] (?P<m4>\d\d) [-–/] (?P<d4>\d\d)
    ) (?!\d)""",
    re.VERBOSE,
)
_HAS_DATE = lazy_regex(rf"(?:19|20)\d\d|\d[./]\d\d?[./]\d|{_MONTH} ?\d|\d\W? ?{_MONTH}")
_CUES = lazy_regex(
    f"(?P<SIMULATION>{words.SIMULATION})|(?P<NONE>{words.APPOINTMENT})|(?P<END>{words.ENDING})|(?P<START>{words.STARTING})"
)
_PRODUCTION = lazy_regex(_expand("(?i)<PRODUCTION>"))
_MAY_BE_ITSELF = _expand(r"\W*(?:\w{1,3}\W+)?<MAY_BE_ITSELF>")
_OPENS_WITH_CITATION = _expand(r"\W*(?:\w{1,3}\W+)?<OPENING_ARTICLE>?(?:§|<OPENING_CITATION>|\d)")
_NOT_DATED = _expand("(?i)<NOT_DATED>")
_OUT_OF_FORCE = _expand("(?i)<OUT_OF_FORCE>")
_JOINS_RANGE = _expand(rf"\s?{words.RANGE}<AFTER_RANGE>?\s?")
_ON = _expand(r"(?i)\b<ON>\s*$")
_NO_APPOINTMENT = _expand("(?i)<NO_APPOINTMENT>")
_FIGURE = lazy_regex(r"\d")
_DATELINE = 70  # characters
_NEAR = 400  # characters from a date, within which a word may speak of it


def find_mentions(lines: Sequence[AuditLine], document: Document) -> Iterator[DateMention]:
    """Yield each date and period of the lines, with its cue and with what it may govern."""
    dated = [line for line in lines if _has_date(line.text.text)]
    numeric = [
        found for line in dated for found in DATE.finditer(line.text.text) if found["separator"] == "/"
    ]
    is_day_first = document.language == "de" or any(int(found["d3"]) > 12 for found in numeric)
    year = min(
        (stage.effective.year for p in document.portions for stage in p.stages if stage.effective), default=0
    )
    year = year or (document.frame.known or date.min).year
    understood = [stage.printed for stage in document.stages if stage.printed]
    with_a_date = set(map(id, dated))
    closing = _find_closing_lines(lines, understood, document)
    for line in lines:
        may_have_period = line.use is LineUse.FRAME or re.match(_MAY_BE_ITSELF, line.text.text)
        for sentence in sentences_of(line.text) if id(line) in with_a_date or may_have_period else ():
            mentions = list(_find_in_sentence(sentence, line, document, year, is_day_first))
            is_closing = id(line) in closing or _says_how_long(sentence.text, line, document)
            if any(sentence.text.strip()[-30:] in u for u in understood):
                yield from _doubt_beside_start(sentence, mentions, document) if is_closing else mentions
            else:
                yield from _doubt_in_closing(sentence, mentions, document) if is_closing else mentions


@lru_cache(maxsize=32768)  # each edition repeats most of the one before
def _has_date(text: str) -> bool:
    return bool(_HAS_DATE.search(text))


def _doubt_beside_start(
    sentence: MarkedText, mentions: list[DateMention], document: Document
) -> list[DateMention]:
    """Return the mentions of the sentence that gives the start, with further days marked as unclear.

    Such a day, or a count of days, may be the end.
    """
    if re.search(words.APPOINTMENT, sentence.text):
        return mentions
    if not any(m.cue is DateCue.PERIOD for m in mentions) and (
        days := re.search(words.FOR_SOME_DAYS, sentence.text)
    ):
        return [*mentions, DateMention(None, DateCue.PERIOD, source_in(document, sentence, *days.span()))]
    is_open = [m.cue is DateCue.NONE and not re.search(words.DATED, m.words_before) for m in mentions]
    return [
        replace(m, cue=DateCue.UNCLEAR) if unclear else m
        for m, unclear in zip(mentions, is_open, strict=True)
    ]


def _says_how_long(text: str, line: AuditLine, document: Document) -> bool:
    """Tell whether a cover's sentence says how long its changes apply, which it can do anywhere."""
    is_cover = line.use is LineUse.FRAME and is_circular(document)
    return bool(is_cover and re.match(words.ITS_CHANGES, text) and re.search(words.LASTING, text))


def _find_closing_lines(
    lines: Sequence[AuditLine], understood: Sequence[str], document: Document
) -> set[int]:
    """Return the `id()` of each line after an amendment's last change, or of those that date a circular."""
    if not document.amends:
        return set()
    if is_circular(document):
        return {
            id(x) for x in lines if x.use is LineUse.FRAME and any(u[-30:] in x.text.text for u in understood)
        }
    return set(map(id, takewhile(lambda line: line.use is LineUse.FRAME, reversed(lines))))


def _doubt_in_closing(
    sentence: MarkedText, mentions: list[DateMention], document: Document
) -> list[DateMention]:
    """Return the mentions of a closing sentence, with any time that has no cue marked as unclear.

    Beside the sentence on taking effect, any time that is spoken of may be that of the changes.
    """
    if not sentence.text.rstrip().endswith(".") or _is_formality(sentence.text):
        return mentions
    this_year = str((document.frame.known or date.min).year)
    times = (t for t in re.finditer(words.SOME_TIME, sentence.text) if not "1" < t[0][-4:] < this_year)
    if not mentions and (time := next(times, None)):
        return [DateMention(None, DateCue.PERIOD, source_in(document, sentence, *time.span()))]
    # A circular names many days, so there it takes a negation, or a month with no day.
    is_open = not is_circular(document) or re.search(rf"\b{words.NEGATION}\b", sentence.text)

    def is_unclear(mention: DateMention) -> bool:
        if mention.cue is not DateCue.NONE or re.search(words.DATED, mention.words_before):
            return False
        return bool(is_open or mention.is_month)

    if re.search(words.APPOINTMENT, sentence.text):
        return mentions
    return [replace(m, cue=DateCue.UNCLEAR) if is_unclear(m) else m for m in mentions]


def _is_formality(text: str) -> bool:
    is_formal = re.search(words.FORMALITY, text) and not re.search(
        f"{words.OF_FORCE}|{words.SIMULATION}", text
    )
    return bool(is_formal or re.search(words.STAYS_AS_IT_IS, text))


def _find_in_sentence(
    sentence: MarkedText, line: AuditLine, document: Document, year: int, is_day_first: bool
) -> Iterator[DateMention]:
    text, is_frame = sentence.text, line.use is LineUse.FRAME
    found = [
        (match, day) for match in DATE.finditer(text) if (day := _read_day(match, year if is_frame else 0))
    ]
    period = re.search(words.FOR_A_PERIOD, text) if re.search(words.TEMPORARY, text) else None
    if not found and not is_frame and words.AMOUNT.search(text) and (whole := re.search(words.YEAR, text)):
        day = date(int(whole["year"]), 1, 1) if whole["since"] else date(int(whole["year"]), 12, 31)
        scope: Scope | None = Scope(Reach.WORDS, document.id, origins_of([sentence]))
        source = source_in(document, sentence, *whole.span("year"))
        cue, origin = DateCue.START if whole["since"] else DateCue.END, sentence.origin(whole.start("year"))
        yield DateMention(day, cue, source, scope, article=line.article, origin=origin)
    if not found and not period:
        return
    rest = DATE.sub("", text)
    scope = None if is_frame else _find_scope(sentence, rest, line, document)
    cited, has_amount = find_cited_provisions(rest), bool(words.AMOUNT.search(rest))
    after, is_formality = 0, is_frame and _is_formality(text)
    for match, day in found:
        is_read = not is_formality if is_frame else scope and not _picks_out_things(text, match)
        cue = (
            _reverse_cue(_find_cue(text, after, match, line), _text_around(text, match))
            if is_read
            else DateCue.NONE
        )
        cue = _adjust_cue_in_cover(cue, text) if is_read and is_frame and is_circular(document) else cue
        is_open = match["separator"] == "/" and not is_day_first and day.month != day.day <= 12
        other = date(day.year, day.day, day.month) if is_open else None
        yield DateMention(
            day,
            cue,
            source_in(document, sentence, *match.span()),
            scope,
            cited,
            other,
            has_amount,
            line.article,
            sentence.origin(match.end() - 1),
        )
        after = match.end()
    speaks_of_itself = re.match(rf"\W*(?:\w{{1,3}}\W+)?(?:{words.THIS_BOOK}|{words.THIS_PROVISION})", text)
    if period and (is_frame or (scope and speaks_of_itself)):
        yield DateMention(
            None,
            DateCue.PERIOD,
            source_in(document, sentence, *period.span()),
            scope,
            cited,
            article=line.article,
        )


def _adjust_cue_in_cover(cue: DateCue, text: str) -> DateCue:
    """Return the cue, or `UNCLEAR` where a cover's sentence leaves the role open.

    Any day of the changes may start or end them, and the end of what applies now may be their start.
    """
    is_of_changes = re.match(words.ITS_CHANGES, text) and not re.search(words.APPOINTMENT, text)
    if is_of_changes and cue in (DateCue.NONE, DateCue.AMENDMENT):
        return DateCue.UNCLEAR
    is_end = cue is DateCue.END or re.search(words.UP_TO, text)
    return DateCue.UNCLEAR if is_end and re.search(words.APPLIES_NOW, text) else cue


def _picks_out_things(text: str, match: re.Match[str]) -> bool:
    """Tell whether a date selects things, as in "certificates that expire before 2031", and ends no rule."""
    before, behind = text[max(0, match.start() - 200) : match.start()], text[match.end() : match.end() + 200]
    *outside, clause = re.split(words.RELATIVE_CLAUSE, before)
    is_relative = outside and not re.search(r"[,;]", clause)
    if is_relative and not re.search(words.IN_FORCE, clause + re.split(r"[,;]", behind)[0][:40]):
        return True
    if re.search(words.BEFORE_A_DEADLINE, before) and re.match(words.AFTER_A_DEADLINE, behind):
        return True
    return bool(re.match(words.PARTICIPLE, behind) or re.search(words.PICKED_OUT, before))


def _read_day(match: re.Match[str], usual_year: int) -> date | None:
    """Return the day that a match prints. With a `usual_year`, it may lack its day or its full year."""
    day, month, year = (
        next(filter(None, (match.groupdict().get(f"{part}{n}") for n in "12345")), "") for part in "dmy"
    )
    if not (day and len(year) == 4) and not (
        usual_year > 1 and (match["separator"] or not month.isdecimal())
    ):
        return None
    if len(year) == 2 and len(month) < 2:
        return None  # a decimal label
    names = (number for number, name in enumerate(words.MONTHS, 1) if re.match(name, month, re.IGNORECASE))
    numbers = int(day or 1), int(month) if month.isdecimal() else next(names)
    whole_year = int(year) + (usual_year // 100 * 100) * (len(year) == 2) if year else usual_year
    whole_year -= 100 * (len(year) == 2 and whole_year > usual_year + 30)
    for day_number, month_number in (numbers, numbers[::-1]) if match["separator"] else (numbers,):
        with suppress(ValueError):
            return date(whole_year, month_number, day_number) if 1800 < whole_year < 3000 else None
    return None


def _find_cue(text: str, after: int, match: re.Match[str], line: AuditLine) -> DateCue:
    """Return the nearest cue before the date, or else the first after it, where German puts its verb."""
    before, behind = text[after : match.start()], text[match.end() : match.end() + _NEAR]
    lead = text[max(0, match.start() - _NEAR) : match.start()]
    is_amended = re.search(words.AMENDED, lead) and not re.search(words.LEGAL_BASIS_AMENDED, lead)
    if line.row and not before.strip() and not behind.strip():
        before = f"{line.heading} {line.row[0].text}" if line.use is LineUse.FRAME else line.heading
    near = [found.lastgroup for found in _CUES.finditer(before)]
    clause = DATE.split(behind)[0]
    if place := re.match(words.IN_AN_ENVIRONMENT, clause):
        return DateCue.START if _PRODUCTION.search(place[0]) else DateCue.SIMULATION
    if "SIMULATION" in near and not _PRODUCTION.search(re.split(words.SIMULATION, before)[-1]):
        return DateCue.SIMULATION
    if re.search(words.DATED, before) and not re.search(_NOT_DATED, before[-24:]):
        return DateCue.AMENDMENT if is_amended else DateCue.NONE
    if re.search(words.RETROACTIVE, before):
        return DateCue.RETROACTIVE_START
    ends_range = after and re.fullmatch(_JOINS_RANGE, before) and not _is_list(text, before)
    ends_months = match["y5"] and re.search(rf"{_MONTH} {words.RANGE} $", before)  # "March to June 2024"
    if ends_range or ends_months or re.search(_OUT_OF_FORCE, clause[:30]):
        return DateCue.END
    later = [found.lastgroup for found in _CUES.finditer(clause)] if re.search(_ON, before) else []
    names = [*near[::-1], *later]
    # "bis zum" and "valid until" end; "by" and "spätestens bis" are deadlines.
    if "NONE" in near[-2:] and not re.search(_NO_APPOINTMENT, before[-20:]):
        return DateCue.NONE
    if re.search(rf"{words.ENDING}(?: \w+){{0,3}}\s*$", before):
        return DateCue.END
    if names and names[0]:
        return DateCue[names[0]]
    return DateCue.AMENDMENT if is_amended else DateCue.NONE


def _is_list(text: str, join: str) -> bool:
    return bool(re.match(words.AND, join) and not re.search(words.BETWEEN, text))


def _text_around(text: str, match: re.Match[str]) -> str:
    return text[max(0, match.start() - _NEAR) : match.end() + _NEAR]


def _reverse_cue(cue: DateCue, text: str) -> DateCue:
    """Return the cue as the words of suspending or reverting in `text` change it.

    What is suspended until a day starts then. Where something reverts, either side may be the rule.
    """
    if cue is DateCue.END and re.search(words.SUSPENDING, text):
        return DateCue.START
    if cue is DateCue.START and re.search(words.SUSPENDING, text):
        return DateCue.UNCLEAR
    return (
        DateCue.UNCLEAR if cue in (DateCue.START, DateCue.NONE) and re.search(words.REVERTING, text) else cue
    )


def _find_scope(sentence: MarkedText, rest: str, line: AuditLine, document: Document) -> Scope | None:
    """Return what a date in rule text may govern, or None if it can only be a day for somebody to act."""
    origins, cited = origins_of([sentence]), find_cited_provisions(rest)
    without_citations = re.sub(rf"^\W*\w{{1,3}}[.)]|(?:{words.CITING})\w*\.? ?\(?\d[\d.]*", "", rest)
    if line.row:
        if re.search(words.OF_MATURITIES, line.heading) and not words.AMOUNT.search(rest):
            return None
        is_only_date = not re.search(r"\w{4}", rest)
        return Scope(
            Reach.WORDS, document.id, origins_of(line.row) if is_only_date else origins_of([line.text])
        )
    if _FIGURE.search(re.sub(r"^\W*\d+ ", "", without_citations)) and not line.is_footnote:
        return Scope(Reach.WORDS, document.id, origins)
    if re.search(words.THIS_BOOK, rest[:60]):
        return Scope(Reach.BOOK, document.id, origins)
    if cited and re.match(_OPENS_WITH_CITATION, rest):
        return Scope(Reach.PROVISION, document.id, origins, cited)
    is_note = line.is_footnote or rest.startswith(("*", "†"))
    if (
        is_note
        or rest.rstrip().endswith(":")
        or len(line.text) < _DATELINE
        or re.search(words.THIS_PROVISION, rest[:60])
    ):
        return Scope(Reach.SECTION, document.id, origins)
    return None
