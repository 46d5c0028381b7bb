"""Weighs the evidence on one damaged figure, applies a user's decision, and words the finding."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from rulebook.language.numbers.digits import format_number
from rulebook.language.numbers.numerals import NumeralStyle, as_numeral
from rulebook.model.answers.queries import format_time_of_day
from rulebook.model.findings.advice import RESOLVE
from rulebook.model.findings.caveat import Ground
from rulebook.model.findings.finding import HOW_TO_ACCEPT, Advice, Severity
from rulebook.model.parameters.figure import apply_scale
from rulebook.model.parameters.inventory import InventoryEntry
from rulebook.model.phrase import AND, NOTHING, OR, Phrase, join_phrases, say
from rulebook.model.provisions.text import Passage
from rulebook.model.settings import Resolution
from rulebook.parameters.damage.detection import AMBIGUOUS
from rulebook.parameters.damage.splits import FigurePair
from rulebook.parameters.scanning.scanner import Scanner

_SEPARATOR = "rulebook add {path} --decimal-separator"


class FigureEvidence(NamedTuple):
    number: Decimal  # without sign and scale
    ground: Phrase


@dataclass(slots=True)
class Assessment:
    """What is known of one damaged figure: its candidates, and the one that it is settled as, if any."""

    code: str
    printed: str
    cause: Phrase
    candidates: tuple[str, ...]
    pairs: list[FigurePair]
    outcome: Ground | None = None  # recovered or decided
    text: str = ""  # the settled figure
    grounds: Phrase = NOTHING

    @property
    def severity(self) -> Severity:
        return Severity.WARNING if self.outcome else Severity.ERROR

    @property
    def _unsettled_ground(self) -> Ground:
        return Ground.NUMBER_AMBIGUOUS if self.code == AMBIGUOUS else Ground.FIGURE_DAMAGED

    @property
    def _misprint(self) -> Phrase:
        return say("“{}” is printed, and {}", self.printed, self.cause)

    def new_side(self) -> tuple[str, Ground, Phrase]:
        """Return the text of the new figure, the ground of its caveat, and the reason."""
        reason = join_phrases("; ", (self._misprint, self.grounds)) if self.grounds else self._misprint
        return self.text or self.printed, self.outcome or self._unsettled_ground, reason

    def old_side(self) -> tuple[str, Ground, Phrase]:
        """Return the same for the old figure, which is the other of the two that ran together."""
        others = {pair[1 - pair.index(self.text)] for pair in self.pairs if self.text in pair}
        if len(others) == 1:
            reason = say("“{}” is printed, and the new figure is {}", self.printed, self.text)
            return others.pop(), Ground.FIGURE_RECOVERED, reason
        if self.candidates == (self.printed,):
            return self.printed, Ground.FIGURE_RECOVERED, say("it is struck, so it is the old figure")
        return self.printed, self._unsettled_ground, self._misprint

    def message(self, count: int = 1) -> Phrase:
        if self.outcome:
            outcome = say("It is read as {}: {}.", self.text, self.grounds)
        elif len(self.candidates) < 2:
            outcome = say("Nothing tells what it should be.")
        else:
            either = join_phrases(OR, self.candidates)
            outcome = (
                say("It is {}, and {}.", either, self.grounds) if self.grounds else say("It is {}.", either)
            )
        message = say("“{}” cannot be taken as printed: {}. {}", self.printed, self.cause, outcome)
        return (
            say("{} The same goes for {} more in this table.", message, count - 1) if count > 1 else message
        )

    def advice(self, count: int = 1) -> Advice:
        """Return advice only where the usual one for its code does not do."""
        if count > 1:
            return say("Say which sign the decimals follow:"), f"{_SEPARATOR} .", f"{_SEPARATOR} ,"
        if self.outcome:
            return say("If that is right:"), HOW_TO_ACCEPT, say("If not:"), RESOLVE
        if self.code == AMBIGUOUS:
            return say("Add the file again with --decimal-separator, or say which is meant:"), RESOLVE
        return ()


def weigh_evidence(
    assessment: Assessment, evidence: list[FigureEvidence], passage: Passage, scanner: Scanner
) -> None:
    """Settle the figure if all evidence supports one candidate. Evidence for none casts doubt on all."""
    numbers = {each.number for each in evidence}
    by_number = {scanner.read_candidate(candidate, passage): candidate for candidate in assessment.candidates}
    grounds = list(dict.fromkeys(each.ground for each in evidence))
    if len(numbers) > 1:
        assessment.grounds = say("the evidence disagrees: {}", join_phrases("; ", grounds))
    elif numbers and ((number := numbers.pop()) in by_number or len(by_number) < 2):
        assessment.outcome = Ground.FIGURE_RECOVERED
        assessment.text = by_number.get(number) or format_number(number, scanner.separator(passage))
        assessment.grounds = join_phrases(AND, grounds[:3])


def apply_resolution(
    assessment: Assessment,
    resolution: Resolution,
    entry: InventoryEntry | None,
    passage: Passage,
    scanner: Scanner,
) -> bool:
    """Settle the figure as the user decided, and tell whether the decision fits.

    Its text is a figure as printed, or a candidate with the scale applied.
    """
    typed = resolution.text.strip() or assessment.text
    separator = scanner.separator(passage)
    numbers = {
        text: n for text in assessment.candidates if (n := scanner.read_candidate(text, passage)) is not None
    }
    scale = entry.figure.scale if entry and entry.figure else 1
    listed = {format_number(apply_scale(number, scale), "."): text for text, number in numbers.items()}
    number = scanner.read_candidate(typed, passage)
    own_scale = next((f.scale for f in scanner.scan(Passage(typed, passage.traces[:1])).figures), 1)
    if number is not None and own_scale > 1:
        number = apply_scale(number, own_scale) / scale
    text = (
        typed if typed in numbers else next((t for t, n in numbers.items() if n == number), listed.get(typed))
    )
    if text is None and entry and entry.figure and entry.figure.unit == "time":
        clock = as_numeral(typed, scanner.language)
        if not clock or clock.style is not NumeralStyle.TIME:
            return False
        text = format_time_of_day(number or Decimal(0)).removeprefix("0")
    if text is None and number is None:
        return False
    assessment.text = text or format_number(number or Decimal(0), separator)
    assessment.outcome, assessment.grounds = Ground.DECIDED, resolution.credit
    return True
