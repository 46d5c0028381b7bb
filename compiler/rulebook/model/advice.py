"""What to do about a finding: a few words, and on lines of their own the commands that settle it.

`{id}`, `{book}`, `{document}` and `{path}` are filled in, quoted for a shell. A line with `{candidate}` is
given for each candidate. Words in capitals are blanks for the user.
"""

import re
import shlex
from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.finding import HOW_TO_ACCEPT, Finding, Severity

CORRECT = "rulebook correct {document} 'OLD WORDS' 'NEW WORDS' --reason \"...\""
RESOLVE = 'rulebook resolve {id} --as {candidate} --reason "..."'
REDATE = 'rulebook redate {document} DATE --reason "..."'
END = 'rulebook redate {document} FIRST_DAY --until LAST_DAY --reason "..."'
WITHDRAW = 'rulebook withdraw {document} --reason "..."'
CONTINUE = "rulebook name {book} %s %s --from %s"  # the figure at the new place, the name, the first day
ADD = "rulebook add FILE"
BUILD = "rulebook build"

_MISREAD = f"If it is misread, correct the words that `read` prints:\n{CORRECT}"
MOST_CANDIDATES = 4
_PLACEHOLDER = re.compile(r"\{(id|book|document|path|candidate)\}")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")


class _Way(NamedTuple):
    mend: str = ""  # a finding's own advice takes its place
    accept: str = ""  # when to accept it instead. That is offered only where it can be accepted.


_AS_READ = "If it is right as it was read:"
_NO_FIGURE = "If it changes no figure:"
_MISPRINT = _Way(f"Give the cell's true text:\n{RESOLVE}", _AS_READ)
_NAMES = _Way(f"Mend its entry under [names] in book.toml, and then:\n{BUILD}", "To do without the name:")
_GAP = _Way(
    f"Look at that place, and put in what is missing:\n{CORRECT}", "Then, or if no figure is affected:"
)
_UNSURE = _Way(_MISREAD, "Once it is read as the document shows it:")

_WAYS = {
    # Damaged copies
    "markup-lost": _Way(f"Add the published PDF or Word file:\n{ADD}", "To go on with this copy:"),
    "damaged-figure": _Way(f"Add the published PDF, or decide:\n{RESOLVE}"),
    "damaged-label": _Way(f"Add the published file, or give the label its marks:\n{CORRECT}", _AS_READ),
    "ambiguous-number": _Way(f"Say which is meant:\n{RESOLVE}"),
    **dict.fromkeys(("invalid-isin", "band-overlap", "band-gap"), _MISPRINT),
    "duplicate-key": _Way(f"Give this row's true key:\n{RESOLVE}"),
    # Left over by the audit
    **dict.fromkeys(("unread-number", "unread-table"), _Way(_MISREAD, "If no rule turns on it:")),
    "partial-figure": _Way(_MISREAD, _AS_READ),
    "date-unused": _Way(_MISREAD, "If it changes no figure, or none that you have not overridden:"),
    "ambiguous-date": _Way(f"Give the day on which it takes effect:\n{REDATE}", _AS_READ),
    "attachment-missing": _Way(
        f"Add its attachment:\n{ADD}\nIf it changes no book:\nrulebook add {{path}} --form notice",
        "To go on without the attachment:",
    ),
    "book-unclear": _Way(accept="If not:"),
    "other-title": _Way(
        f"If it is the book's new text:\nrulebook add {{path}} --form full-text\nIf not:\n{WITHDRAW}"
    ),
    "other-language": _Way(
        f"Add the German or the English text, and withdraw this one:\n{WITHDRAW}", _AS_READ
    ),
    "draft": _Way(
        "If it was adopted as it is:\nrulebook add {path} --effective DATE", "To keep it as a draft:"
    ),
    # Dates and history
    "date-inferred": _Way(f"If you know the day:\n{RESOLVE}", "To go on with the day that was taken:"),
    "date-conflict": _Way(f"Ask the exchange, and give the day:\n{RESOLVE}"),
    "date-unknown": _Way(f"Once the day is known:\n{RESOLVE}"),
    "expiry-unknown": _Way(f"Give its days:\n{END}", "If no figure ends:"),
    "amended-meanwhile": _Way(accept="`override` a figure that should differ from the later text, and then:"),
    "missing-amendment": _Way(f"Add that amendment:\n{ADD}", "If it changes no figure that you rely on:"),
    "document-gone": _Way(f"Restore it from git, or add it again:\n{ADD}", "If it is gone on purpose:"),
    "base-mismatch": _Way(
        f"If an amendment is missing:\n{ADD}\n{_MISREAD}", "If the text agrees with the official one:"
    ),
    "not-applied": _Way(f"Correct the words that `read` prints, so that they fit:\n{CORRECT}", _NO_FIGURE),
    "out-of-date": _Way("Look for newer announcements. If there are none:\nrulebook confirm {book}"),
    # The text
    "opposite-changes": _Way(_MISREAD, "If the published text has both changes:"),
    "cover-mismatch": _Way(_MISREAD, "If the exchange confirms the redline, which is followed:"),
    "translation-stale": _Way(f"Add that document in the other language:\n{ADD}", "If there is none:"),
    "translation-mismatch": _Way(_MISREAD, "If the copies do differ:"),
    "stale-citation": _Way(f"If an amendment corrects it:\n{ADD}", "If none does, or it is meant so:"),
    # Names, rules and decisions
    "unit-changed": _Way(accept="Check that all code and rules that read it look at its unit, and then:"),
    **dict.fromkeys(("pointer-not-found", "invalid-name"), _NAMES),
    "heading-moved": _Way(accept="If your code should go on reading the same column:"),
    "pointer-moved": _Way(
        f"To move the name, edit its pointer in book.toml, and then:\n{BUILD}", "To leave it with its figure:"
    ),
    "invalid-rule": _Way(f"The book has no rules until you mend rules.py, and then:\n{BUILD}"),
    "figure-in-rule": _Way(
        f"Read it from a parameter in rules.py, and then:\n{BUILD}", "If it is no figure:"
    ),
    "rule-unbound": _Way(
        f"Add the document, or mend the rule's provisions or date, and then:\n{BUILD}", "To leave it unbound:"
    ),
    "override-amended": _Way(f"End the override in book.toml, and then:\n{BUILD}", "To keep it:"),
    "override-called-off": _Way(f"Delete the override from book.toml, and then:\n{BUILD}", "To keep it:"),
    "stale-correction": _Way(
        f"{_MISREAD}\nDelete the old correction's line in book.toml, and then:\n{BUILD}",
        "If the place is right, and the line is to stay:",
    ),
    "stale-decision": _Way(
        f"Delete or mend its line in book.toml, and then:\n{BUILD}", "To keep the line, with no effect:"
    ),
    # Parts of a file that were not read
    **dict.fromkeys(("scanned-page", "unreadable-text", "unread-text", "damaged-file", "cut-off"), _GAP),
    **dict.fromkeys(("unread-object", "style-sheet-missing", "hidden-content", "cell-error"), _GAP),
    **dict.fromkeys(("ragged-row", "rounded-number", "unread-format"), _UNSURE),
    **dict.fromkeys(("unpaired-mark", "unlike-digits", "unsure-reading"), _UNSURE),
}


def with_commands(finding: Finding) -> Finding:
    """The finding with its whole advice. A note that has advice of its own keeps to that."""
    way = _WAYS.get(finding.code) or (_Way() if finding.advice else _Way(_MISREAD, _AS_READ))
    lines = (finding.advice or way.mend).splitlines()
    if way.accept and finding.is_acceptable and not (finding.advice and finding.severity is Severity.NOTE):
        lines += [way.accept, HOW_TO_ACCEPT]
    return replace(finding, advice="\n".join(each for line in lines for each in _filled(line, finding)))


def is_command(line: str) -> bool:
    """Of a line of advice."""
    return line.startswith("rulebook ")


def _filled(line: str, finding: Finding) -> Iterator[str]:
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
        yield _PLACEHOLDER.sub(lambda found: _quoted(words[found[1]], found[1].upper()), line)


def _quoted(word: str, blank: str) -> str:
    return shlex.quote(word) if word and not _CONTROL.search(word) else blank
