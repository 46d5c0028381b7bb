"""Finds the lead-in that an item of a list continues, such as "A member must not:"."""

from collections.abc import Iterator
from typing import NamedTuple

from rulebook.language.comparators.clauses import may_govern_items
from rulebook.language.comparators.settling import comparator_before
from rulebook.language.structure.sentences import split_sentences
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import Items, Passage
from rulebook.model.status import Language

_UNFINISHED = lazy_regex(r"(?:[:,–—-]|\b[a-zäöüß]+)$")
_GOES_ON = lazy_regex(r"[^\w]{0,2}[a-zäöü\d$€£]|[A-Z]{3} \d|[•▪–-] ")
_LONGEST = 400


class LeadIn(NamedTuple):
    passage: Passage | None = None  # of the same wording, which it ends
    governing: str = ""  # its unfinished sentence, if that can give or change a comparator


def find_lead_ins(wording: Wording, language: Language, inherited: str = "") -> Iterator[tuple[int, LeadIn]]:
    """Yield the index and lead-in of each passage and list. `inherited` leads to the wording itself."""
    parts = [
        (at, part)
        for at, part in enumerate(wording.parts)
        if isinstance(part, Items) or (isinstance(part, Passage) and not part.footnote)
    ]
    lead_in = LeadIn(None, "" if wording.heading else inherited)
    for number, (at, part) in enumerate(parts):
        if number and isinstance(part, Passage) and not _GOES_ON.match(part.text):
            lead_in = LeadIn()
        yield at, lead_in
        after = parts[number + 1][1] if number + 1 < len(parts) else None
        if isinstance(part, Passage) and after:
            text = strip_note_marks(part.text)
            if text.endswith(":") or isinstance(after, Items):
                lead_in = LeadIn(part, _extend_lead_in(lead_in.governing, text, language))


def _extend_lead_in(lead_in: str, text: str, language: Language) -> str:
    """Return the text's unfinished last sentence, after the outer lead-in if that is its start."""
    if not _UNFINISHED.search(text[-40:]) or not (lead_in or _affects_comparator(text, language)):
        return ""
    start, _ = split_sentences(text, language)[-1]
    sentence = f"{'' if start else lead_in} {text[start:].rstrip(':,–— -')}:".lstrip()[-_LONGEST:]
    return sentence if _affects_comparator(sentence, language) else ""


def _affects_comparator(text: str, language: Language) -> bool:
    return may_govern_items(text, language) or bool(comparator_before(text, len(text.rstrip(":,–— -"))))
