"""What to do about a finding: a few words, and on lines of their own the commands that settle it.

A line of words is a phrase. A command is a plain string, the same in each language. In it, `{id}`, `{book}`,
`{document}` and `{path}` are filled in, quoted for a shell, and one with `{candidate}` is given for each
candidate. Words in capitals are blanks for the user.
"""

import shlex
from collections.abc import Iterator
from typing import NamedTuple

from rulebook.model.findings.finding import HOW_TO_ACCEPT, Advice, Finding, Severity
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import NOTHING, Phrase, say

CORRECT = "rulebook correct {document} 'OLD WORDS' 'NEW WORDS' --reason \"...\""
RESOLVE = 'rulebook resolve {id} --as {candidate} --reason "..."'
REDATE = 'rulebook redate {document} DATE --reason "..."'
END = 'rulebook redate {document} FIRST_DAY --until LAST_DAY --reason "..."'
WITHDRAW = 'rulebook withdraw {document} --reason "..."'
CONTINUE = "rulebook name {book} %s %s --from %s"  # the figure at the new place, the name, the first day
ADD = "rulebook add FILE"
BUILD = "rulebook build"

_MISREAD = (say("If it is misread, correct the words that `read` prints:"), CORRECT)
MOST_CANDIDATES = 4
_PLACEHOLDER = lazy_regex(r"\{(id|book|document|path|candidate)\}")
_CONTROL = lazy_regex(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")


class _Remedy(NamedTuple):
    """What a user can do about the findings of one code."""

    mend: Advice = ()  # a finding's own advice takes its place
    accept: Phrase = NOTHING  # when to accept it instead. That is offered only where it can be accepted.


_AS_READ = say("If it is right as it was read:")
_NO_FIGURE = say("If it changes no figure:")
_MISPRINT_REMEDY = _Remedy((say("Give the cell's true text:"), RESOLVE), _AS_READ)
_NAME_REMEDY = _Remedy(
    (say("Mend its entry under [names] in book.toml, and then:"), BUILD), say("To do without the name:")
)
_UNREAD_REMEDY = _Remedy(
    (say("Look at that place, and put in what is missing:"), CORRECT),
    say("Then, or if no figure is affected:"),
)
_UNSURE_REMEDY = _Remedy(_MISREAD, say("Once it is read as the document shows it:"))

_REMEDIES = {
    # Damaged copies
    "markup-lost": _Remedy(
        (say("Add the published PDF or Word file:"), ADD), say("To go on with this copy:")
    ),
    "damaged-figure": _Remedy((say("Add the published PDF, or decide:"), RESOLVE)),
    "damaged-label": _Remedy(
        (say("Add the published file, or give the label its marks:"), CORRECT), _AS_READ
    ),
    "ambiguous-number": _Remedy((say("Say which is meant:"), RESOLVE)),
    **dict.fromkeys(("invalid-isin", "band-overlap", "band-gap"), _MISPRINT_REMEDY),
    "duplicate-key": _Remedy((say("Give this row's true key:"), RESOLVE)),
    # Left over by the audit
    **dict.fromkeys(("unread-number", "unread-table"), _Remedy(_MISREAD, say("If no rule turns on it:"))),
    "partial-figure": _Remedy(_MISREAD, _AS_READ),
    "date-unused": _Remedy(_MISREAD, say("If it changes no figure, or none that you have not overridden:")),
    "ambiguous-date": _Remedy((say("Give the day on which it takes effect:"), REDATE), _AS_READ),
    "attachment-missing": _Remedy(
        (say("Add its attachment:"), ADD, say("If it changes no book:"), "rulebook add {path} --form notice"),
        say("To go on without the attachment:"),
    ),
    "book-unclear": _Remedy(accept=say("If not:")),
    "other-title": _Remedy(
        (
            say("If it is the book's new text:"),
            "rulebook add {path} --form full-text",
            say("If not:"),
            WITHDRAW,
        )
    ),
    "other-language": _Remedy(
        (say("Add the German or the English text, and withdraw this one:"), WITHDRAW), _AS_READ
    ),
    "draft": _Remedy(
        (say("If it was adopted as it is:"), "rulebook add {path} --effective DATE"),
        say("To keep it as a draft:"),
    ),
    # Dates and history
    "date-inferred": _Remedy(
        (say("If you know the day:"), RESOLVE), say("To go on with the day that was taken:")
    ),
    "date-conflict": _Remedy((say("Ask the exchange, and give the day:"), RESOLVE)),
    "date-unknown": _Remedy((say("Once the day is known:"), RESOLVE)),
    "expiry-unknown": _Remedy((say("Give its days:"), END), say("If no figure ends:")),
    "amended-meanwhile": _Remedy(
        accept=say("`override` a figure that should differ from the later text, and then:")
    ),
    "missing-amendment": _Remedy(
        (say("Add that amendment:"), ADD), say("If it changes no figure that you rely on:")
    ),
    "document-gone": _Remedy(
        (say("Restore it from git, or add it again:"), ADD), say("If it is gone on purpose:")
    ),
    "base-mismatch": _Remedy(
        (say("If an amendment is missing:"), ADD, *_MISREAD), say("If the text agrees with the official one:")
    ),
    "not-applied": _Remedy(
        (say("Correct the words that `read` prints, so that they fit:"), CORRECT), _NO_FIGURE
    ),
    "out-of-date": _Remedy(
        (say("Look for newer announcements. If there are none:"), "rulebook confirm {book}")
    ),
    # The text
    "opposite-changes": _Remedy(_MISREAD, say("If the published text has both changes:")),
    "cover-mismatch": _Remedy(_MISREAD, say("If the exchange confirms the redline, which is followed:")),
    "translation-stale": _Remedy(
        (say("Add that document in the other language:"), ADD), say("If there is none:")
    ),
    "translation-mismatch": _Remedy(_MISREAD, say("If the copies do differ:")),
    "stale-citation": _Remedy(
        (say("If an amendment corrects it:"), ADD), say("If none does, or it is meant so:")
    ),
    # Names, rules and decisions
    "unit-changed": _Remedy(
        accept=say("Check that all code and rules that read it look at its unit, and then:")
    ),
    **dict.fromkeys(("pointer-not-found", "invalid-name"), _NAME_REMEDY),
    "heading-moved": _Remedy(accept=say("If your code should go on reading the same column:")),
    "pointer-moved": _Remedy(
        (say("To move the name, edit its pointer in book.toml, and then:"), BUILD),
        say("To leave it with its figure:"),
    ),
    "invalid-rule": _Remedy((say("The book has no rules until you mend rules.py, and then:"), BUILD)),
    "figure-in-rule": _Remedy(
        (say("Read it from a parameter in rules.py, and then:"), BUILD), say("If it is no figure:")
    ),
    "rule-unbound": _Remedy(
        (say("Add the document, or mend the rule's provisions or date, and then:"), BUILD),
        say("To leave it unbound:"),
    ),
    "override-amended": _Remedy((say("End the override in book.toml, and then:"), BUILD), say("To keep it:")),
    "override-called-off": _Remedy(
        (say("Delete the override from book.toml, and then:"), BUILD), say("To keep it:")
    ),
    "stale-correction": _Remedy(
        (*_MISREAD, say("Delete the old correction's line in book.toml, and then:"), BUILD),
        say("If the place is right, and the line is to stay:"),
    ),
    "stale-decision": _Remedy(
        (say("Delete or mend its line in book.toml, and then:"), BUILD),
        say("To keep the line, with no effect:"),
    ),
    # Parts of a file that were not read
    **dict.fromkeys(
        ("scanned-page", "unreadable-text", "unread-text", "damaged-file", "cut-off"), _UNREAD_REMEDY
    ),
    **dict.fromkeys(("unread-object", "style-sheet-missing", "hidden-content", "cell-error"), _UNREAD_REMEDY),
    **dict.fromkeys(("ragged-row", "rounded-number", "unread-format"), _UNSURE_REMEDY),
    **dict.fromkeys(("unpaired-mark", "unlike-digits", "unsure-reading"), _UNSURE_REMEDY),
}


def complete_advice(finding: Finding) -> Finding:
    """Return the finding with its whole advice, and with the commands filled in.

    A note that has advice of its own gets no offer to accept it.
    """
    way = _REMEDIES.get(finding.code) or (_Remedy() if finding.advice else _Remedy(_MISREAD, _AS_READ))
    lines = list(finding.advised or way.mend)
    if way.accept and finding.is_acceptable and not (finding.advice and finding.severity is Severity.NOTE):
        lines += [way.accept, HOW_TO_ACCEPT]
    return finding.advising(*(each for line in lines for each in _fill_placeholders(line, finding)))


def is_command(line: str) -> bool:
    """Tell whether a line of advice is a command."""
    return line.startswith("rulebook ")


def _fill_placeholders(advice: str | Phrase, finding: Finding) -> Iterator[str | Phrase]:
    """Yield the line with its placeholders filled in, once for each candidate.

    Only a command has placeholders. Braces in other lines are quoted from a user.
    """
    line = str(advice)
    if not is_command(line):
        yield advice
        return
    source = finding.source
    words = {
        "id": finding.id,
        "book": finding.book,
        "document": source.document if source else "",
        "path": source.path if source else "",
    }
    blank = "DATE" if finding.code.startswith("date-") else "TRUE TEXT"
    candidates = finding.candidates[:MOST_CANDIDATES] if "{candidate}" in line else ()
    for candidate in [each for each in candidates if not _CONTROL.search(each)] or [blank]:
        words["candidate"] = candidate
        yield _PLACEHOLDER.sub(lambda found: _quote_for_shell(words[found[1]], found[1].upper()), line)


def _quote_for_shell(word: str, blank: str) -> str:
    return shlex.quote(word) if word and not _CONTROL.search(word) else blank
