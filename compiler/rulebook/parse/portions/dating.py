"""Finds when a portion takes effect and when it ends, wherever its document says so."""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import pairwise

from msgspec.structs import replace

from rulebook.language.amendments.commencement_words import FILLERS
from rulebook.language.dates.whole_dates import MONTH, find_dates
from rulebook.language.documents import cover_words, dating_words, frame_words
from rulebook.language.documents.included_amendments import included_ordinal
from rulebook.language.periods.grammar import period_in
from rulebook.language.structure.citations import find_citations
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.documents.document import Expiry, Form, Frame, Portion, Stage
from rulebook.model.findings.caveat import Ground
from rulebook.model.findings.finding import Severity, Source
from rulebook.model.findings.pending_caveat import Reach, Scope
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.reading.blocks import Reading
from rulebook.model.status import Language
from rulebook.parse.blocks.lines import lines_of
from rulebook.parse.commencement.stages import parse_commencement
from rulebook.parse.covers.clauses import find_date_clauses
from rulebook.parse.covers.dates import find_end_of_duration
from rulebook.parse.frame.dates import (
    find_approval_date,
    find_date_after,
    find_last_amended_date,
    find_last_included_amendment,
    find_last_revision,
    find_lone_date,
    keep_own_history,
)
from rulebook.parse.frame.titles import find_short_titles
from rulebook.parse.layout.parts import DocumentLayout
from rulebook.parse.portions.context import ParseContext
from rulebook.parse.portions.pieces import ParsedPiece

_WORDS = Vocabulary("document_parts")
_WORDS_OF_TIME = FILLERS | set(cover_words.STOCK_WORDS.split())
_LONGEST_DATELINE = 160
_YEAR = lazy_regex(r"(?<![\d/])(?:19|20)\d\d(?![\d/])")


def date_amendment(
    parsed: ParsedPiece, layout: DocumentLayout, head: Sequence[str], furniture: Sequence[str], frame: Frame
) -> Portion:
    """Return the portion with its stages and ends.

    The closing article governs. Other sentences count where there is none, and are rivals otherwise.
    """
    portion = parsed.portion
    commencement = parse_commencement(_closing_lines(layout), portion.language, frame.known)
    labels = _labels_of(portion)
    stages = commencement.stages_for(portion.article, labels, portion.title)
    expiries = commencement.expiries_for(portion.article, labels, portion.title)
    parsed.unclear_expiries = commencement.unclear_expiries
    mentions: list[Stage] = []
    for line in dict.fromkeys([*parsed.opening, *head, *lines_of(layout.tail)]):
        said = parse_commencement([line], portion.language, frame.known)
        stages = stages or said.stages_for(portion.article)
        expiries = expiries or said.expiries_for(portion.article)
        mentions += said.stages_for(portion.article)
    if not stages and (day := _find_as_of_date([*parsed.opening, *head])):
        stages = (Stage(day),)
    elif not stages:
        # The running headers of several attachments cannot be told apart.
        stated = [Stage(day, printed=line) for line in furniture if (day := _find_as_of_date([line]))]
        stages, mentions = tuple(Stage(stage.effective) for stage in stated[:1]), mentions + stated
    if len(stages) == 1 and not expiries:
        stages, expiries = _apply_own_period(stages[0], parsed)
    # A summary may name only one of several dates.
    days = {
        stage.effective
        for piece in layout.pieces
        for stage in (*stages, *commencement.stages_for(piece.number))
    }
    rivals = tuple(stage for stage in mentions if stage.effective and stage.effective not in days)
    return replace(
        portion,
        stages=tuple(_resolve_lead_ins(stage, parsed) for stage in stages),
        rival_stages=rivals,
        expiries=expiries,
    )


def _apply_own_period(stage: Stage, parsed: ParsedPiece) -> tuple[tuple[Stage, ...], tuple[Expiry, ...]]:
    """Return the start and end of an amendment that applies from one day to another, or for some months."""
    sentences = (stage.printed, *parsed.unclear_expiries)
    own = [text for text in sentences if _says_only_when(text)]
    clauses = find_date_clauses(stage.printed) if stage.printed in own else []
    if len(clauses) == 1 and clauses[0].last_day and stage.effective in (None, clauses[0].day):
        if cover_words.CONDITION.search(stage.printed):
            return (stage,), ()
        stage, ends = replace(stage, effective=clauses[0].day), {stage.printed: clauses[0].last_day}
    else:
        ends = {
            text: day
            for text in own
            if stage.effective and (day := find_end_of_duration(text, stage.effective))
        }
    if len(set(ends.values())) != 1:
        return (stage,), ()
    parsed.unclear_expiries = tuple(text for text in parsed.unclear_expiries if text not in ends)
    return (stage,), (Expiry(min(ends.values())),)


def _says_only_when(sentence: str) -> bool:
    """Tell whether a sentence only dates the document, unlike "It applies to contracts of one year"."""
    itself = frame_words.SPEAKS_OF_ITSELF.match(sentence)
    rest = cover_words.FOR_A_WHILE.sub(" ", sentence[itself.end() :]) if itself else ""
    said = re.findall(r"[^\W\d]{3,}", re.sub(MONTH, " ", rest.lower()))
    return bool(itself) and _WORDS_OF_TIME.issuperset(said)


def _closing_lines(layout: DocumentLayout) -> list[str]:
    """Return the closing article's lines. Where the ordinance calls its own articles §, they say "Art."."""
    lines = lines_of(layout.commencement)
    if not layout.is_by_section:
        return lines
    numbers = "|".join(piece.number for piece in layout.pieces)
    own = re.compile(rf"§ ?(?=(?:{numbers})\b(?! {_WORDS.any_of('PARAGRAPH')}))")
    return [own.sub(_WORDS.listed("ARTICLE_LABEL")[0], line) for line in lines]


def _labels_of(portion: Portion) -> list[str]:
    labels = [p.provision.label for side in (portion.old, portion.new) if side for p in walk(side)]
    for instruction in portion.instructions:
        labels += [*instruction.item, *(step.label for step in instruction.target)]
    return labels


def _resolve_lead_ins(stage: Stage, parsed: ParsedPiece) -> Stage:
    """Replace the numbers of a redline's lead-ins in a stage by the provisions that they lead to."""
    if not stage.items or not all(item[0] in parsed.items for item in stage.items):
        return stage
    return replace(
        stage, items=(), provisions=stage.provisions + tuple(parsed.items[item[0]] for item in stage.items)
    )


def _find_as_of_date(lines: Sequence[str]) -> date | None:
    # A form sets the date on the line below its name.
    fields = [f"{name} {below}" for name, below in pairwise(lines) if name.endswith(":")]
    return find_date_after(dating_words.AS_OF, _keep_short_lines([*lines, *fields]))


def _keep_short_lines(lines: Sequence[str]) -> list[str]:
    return [line for line in lines if len(line) < _LONGEST_DATELINE]


def date_full_text(
    parsed: ParsedPiece, layout: DocumentLayout, reading: Reading, frame: Frame
) -> tuple[Portion, Frame]:
    """Return the dated portion and frame of a full text.

    It has its own date, or else, as a book that is first issued, the day on which it says that it takes
    effect.
    """
    portion, opening = parsed.portion, [*parsed.opening, *lines_of(layout.head)]
    lines = keep_own_history(opening, portion.title)
    if reading.format == "xml":
        portion = _apply_statute_properties(portion, reading.properties)
        own = date.fromisoformat(reading.properties["date"]) if "date" in reading.properties else None
    else:
        own = _find_as_of_date(opening) or _find_as_of_date(reading.furniture)
        if portion.last_amended == find_last_amended_date(line for line in opening if line not in lines):
            portion = replace(portion, last_amended=find_last_amended_date(_keep_short_lines(lines)))
    history = [*lines, *keep_own_history([*lines_of(layout.tail), *_root_notes(portion.new)], portion.title)]
    closing = lines_of(layout.commencement) or _find_commencement_section(portion.new, portion.language)
    amended = portion.last_amended or find_last_included_amendment(
        [*history, *keep_own_history(closing, portion.title)]
    )
    datelines = _keep_short_lines(lines)
    printed = find_date_after(dating_words.DATED, datelines) or find_lone_date(lines)
    commencement = parse_commencement(closing or opening, portion.language, frame.known or printed)
    portion = replace(portion, last_amended=amended, expiries=commencement.expiries_for(portion.article))
    valid = (period_in(line) for line in datelines if dating_words.VALIDITY.match(line))
    if not portion.expiries and (last_day := next((p.last_day for p in valid if p.last_day), None)):
        portion = replace(portion, expiries=(Expiry(last_day),))
    portion = replace(portion, last_ordinal=included_ordinal(history))
    if own:
        return replace(portion, stages=(Stage(own),)), replace(frame, published=frame.known or own)
    whole = (s for s in commencement.stages_for(portion.article) if not (s.items or s.provisions))
    clause = next((stage for stage in whole if stage.effective or closing), None)
    first_day = clause.effective if clause else None
    # The book's own clause dates its first version. A later day above the text dates this one.
    version = find_date_after(dating_words.ISSUED, datelines) if first_day or not clause else None
    edition = max(filter(None, (amended, version, find_last_revision(reading.blocks))), default=None)
    if edition and (first_day is None or edition > first_day):
        printed = edition
    elif first_day and _find_latest_year(datelines) > first_day.year:
        days = (found.day for line in datelines for found in find_dates(line))
        printed = max((day for day in days if day > first_day), default=None)
    elif clause:
        return replace(portion, stages=(clause,)), frame if frame.known else replace(frame, published=printed)
    return _date_edition(
        portion, frame, printed or (None if first_day else find_approval_date(history)), datelines
    )


def _apply_statute_properties(portion: Portion, properties: Mapping[str, str]) -> Portion:
    """Return the portion with the names and the last amendment that a statute's XML states."""
    names = (properties.get("short_title", ""), properties.get("abbreviation", ""))
    title = properties.get("title", "")
    return replace(
        portion,
        title=title,
        other_titles=tuple(filter(None, (*names, *find_short_titles(title)))),
        last_amended=find_last_amended_date([properties.get("last_amended", "")]),
        cited_days=tuple(
            found.day for name in ("issued", "reissued") for found in find_dates(properties.get(name, ""))
        ),
    )


def _find_latest_year(datelines: Sequence[str]) -> int:
    years = (year for line in datelines if not _is_commencement(line) for year in _YEAR.findall(line))
    return max(map(int, years), default=0)


def _date_edition(
    portion: Portion, frame: Frame, printed: date | None, datelines: Sequence[str]
) -> tuple[Portion, Frame]:
    """Date an edition by the day `printed`. It applies later if a line says "with effect from"."""
    since = find_date_after(dating_words.WITH_EFFECT, reversed(datelines))
    if since and since >= (printed or since):
        portion = replace(portion, stages=(Stage(since),))
    is_later = printed and printed >= (frame.known or printed)
    return portion, replace(frame, published=printed) if is_later else frame


def _root_notes(root: Provision | None) -> list[str]:
    """Return the footnotes to the book's title and its preamble."""
    wordings = root.wordings.values() if root else ()
    return [
        passage.text for wording in wordings for passage in passages_of(wording.parts) if passage.footnote
    ]


def _is_commencement(line: str) -> bool:
    return bool(frame_words.TAKES_EFFECT.search(line)) and not dating_words.WITH_EFFECT.search(line)


def _find_commencement_section(root: Provision | None, language: Language) -> list[str]:
    """Return the text of the book's last section on taking effect."""
    for _, section in reversed(list(walk(root))) if root else ():
        heading = section.wordings[language].heading if section is not root else None
        if heading and frame_words.COMMENCEMENT_HEADING.search(heading.text):
            wordings = (placed.provision.wordings[language] for placed in walk(section))
            return [passage.text for wording in wordings for passage in passages_of(wording.parts)]
    return []


def report_unclear_expiry(sentence: str, portion: Portion, context: ParseContext) -> None:
    """Report a sentence that ends something, where what or when is not clear."""
    if dating_words.FURTHER_NOTICE.search(sentence):
        return
    message = say('Something ends, but what or when is not clear: "{}"', sentence)
    finding = context.make_finding("expiry-unknown", Severity.WARNING, message)
    first = min((stage.effective for stage in portion.stages if stage.effective), default=date.min)
    readings = (sentence, re.sub(r"\b(\d\d?)/(\d\d?)/", r"\2/\1/", sentence))
    since = min((f.day for text in readings for f in find_dates(text) if f.day > first), default=None)
    finding = replace(finding, source=Source(context.document.id, quote=sentence))
    cited = tuple(target.address for c in find_citations(sentence, portion.language) for target in c.targets)
    reach = Reach.BOOK if portion.form is Form.FULL_TEXT else Reach.CHANGES
    context.add_caveat(finding, Ground.EXPIRY_UNKNOWN, Scope(reach, cited=tuple(filter(None, cited))), since)
