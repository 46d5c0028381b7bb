"""The words that say on which side of a figure a rule applies, as verbose patterns for all languages."""

from enum import Enum, auto

from rulebook.language.vocabulary import Vocabulary, escape_spaces


class ComparatorForm(Enum):
    BOUND = auto()  # "at least": it names the permitted side itself, so a prohibition does not turn it
    COMPARISON = auto()  # "more than"
    PREPOSITION = auto()  # "above"
    VERB = auto()  # "exceeds"
    DEADLINE = auto()  # "spätestens": a bound in time, which is mirrored where time is counted backwards
    SEQUENCE = auto()  # "later than": a comparison in time, mirrored likewise


_WORDS = Vocabulary("comparators", first="en")
_SIGNS = {
    (">=", "COMPARISON"): ">=|≥|=>|≧|⩾",
    ("<=", "COMPARISON"): "<=|≤|=<|≦|⩽",
    (">", "COMPARISON"): "(?<![-–])>",
    ("<", "COMPARISON"): "<",
}


def _list_phrases(
    name: str, signs: dict[tuple[str, str], str] | None = None
) -> tuple[tuple[str, ComparatorForm, str], ...]:
    """Return the comparator, the form and the pattern for each key of an entry."""
    phrases = _WORDS.verbose_by_key(name, signs)
    return tuple(
        (comparator, ComparatorForm[form], pattern) for (comparator, form), pattern in phrases.items()
    )


LEADING = _list_phrases("LEADING", _SIGNS)
TRAILING = _list_phrases("TRAILING")
FREE_VERBS = _list_phrases("FREE_VERBS")
LIMITS = _list_phrases("LIMITS")

FILLER = escape_spaces(_WORDS.expand(r"<FILLER>|\+/?[-−]|±"))
TIME_FILLER = _WORDS.alternatives("TIME_FILLER")
MEASURE = _WORDS.alternatives("MEASURE")
BACKWARDS = _WORDS.alternatives("BACKWARDS")
FORWARDS = _WORDS.alternatives("FORWARDS")
SPREAD_OVER = _WORDS.alternatives("SPREAD_OVER")
ABOUT = _WORDS.alternatives("ABOUT")
IMPLYING = _WORDS.alternatives("IMPLYING")
