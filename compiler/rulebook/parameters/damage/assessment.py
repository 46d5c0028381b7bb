"""Weighs the evidence on one suspect stretch, and words the finding."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from rulebook.language.numbers import print_number
from rulebook.language.numerals import Style, as_numeral
from rulebook.model.advice import RESOLVE
from rulebook.model.caveat import Ground
from rulebook.model.comparison import time_of_day
from rulebook.model.figure import scaled
from rulebook.model.finding import HOW_TO_ACCEPT, Severity
from rulebook.model.inventory import Entry
from rulebook.model.settings import Resolution
from rulebook.model.text import Passage
from rulebook.parameters.damage.splits import Pair
from rulebook.parameters.damage.spotting import AMBIGUOUS
from rulebook.parameters.scanning import Scanner

_SEPARATOR = "rulebook add {path} --decimal-separator"


class Evidence(NamedTuple):
    number: Decimal  # without sign and scale
    ground: str


@dataclass(slots=True)
class Assessment:
    code: str
    printed: str
    cause: str
    candidates: tuple[str, ...]
    pairs: list[Pair]
    outcome: Ground | None = None  # recovered or decided
    text: str = ""  # the settled figure
    grounds: str = ""

    @property
    def severity(self) -> Severity:
        return Severity.WARNING if self.outcome else Severity.ERROR

    @property
    def _unsettled(self) -> Ground:
        return Ground.NUMBER_AMBIGUOUS if self.code == AMBIGUOUS else Ground.FIGURE_DAMAGED

    def new_side(self) -> tuple[str, Ground, str]:
        """The text, the ground of its caveat, and the reason."""
        reason = f"“{self.printed}” is printed, and {self.cause}" + f"; {self.grounds}" * bool(self.grounds)
        return self.text or self.printed, self.outcome or self._unsettled, reason

    def old_side(self) -> tuple[str, Ground, str]:
        """The other of the two figures."""
        others = {pair[1 - pair.index(self.text)] for pair in self.pairs if self.text in pair}
        if len(others) == 1:
            reason = f"“{self.printed}” is printed, and the new figure is {self.text}"
            return others.pop(), Ground.FIGURE_RECOVERED, reason
        if self.candidates == (self.printed,):
            return self.printed, Ground.FIGURE_RECOVERED, "it is struck, so it is the old figure"
        return self.printed, self._unsettled, f"“{self.printed}” is printed, and {self.cause}"

    def message(self, count: int = 1) -> str:
        more = f" The same goes for {count - 1} more in this table." if count > 1 else ""
        if self.outcome:
            outcome = f"It is read as {self.text}: {self.grounds}."
        elif len(self.candidates) > 1:
            outcome = (
                f"It is {' or '.join(self.candidates)}{f', and {self.grounds}' if self.grounds else ''}."
            )
        else:
            outcome = "Nothing tells what it should be."
        return f"“{self.printed}” cannot be taken as printed: {self.cause}. {outcome}{more}"

    def advice(self, count: int = 1) -> str:
        """Only where the advice for its code does not do."""
        if count > 1:
            return f"Say which sign the decimals follow:\n{_SEPARATOR} .\n{_SEPARATOR} ,"
        if self.outcome:
            return f"If that is right:\n{HOW_TO_ACCEPT}\nIf not:\n{RESOLVE}"
        if self.code == AMBIGUOUS:
            return f"Add the file again with --decimal-separator, or say which is meant:\n{RESOLVE}"
        return ""


def weigh(assessment: Assessment, evidence: list[Evidence], passage: Passage, scanner: Scanner) -> None:
    """Settles it where all evidence is for one candidate. A witness for none of them casts doubt on all."""
    numbers = {each.number for each in evidence}
    by_number = {scanner.number(candidate, passage): candidate for candidate in assessment.candidates}
    if len(numbers) > 1:
        assessment.grounds = "the evidence disagrees: " + "; ".join(
            dict.fromkeys(each.ground for each in evidence)
        )
    elif numbers and ((number := numbers.pop()) in by_number or len(by_number) < 2):
        assessment.outcome = Ground.FIGURE_RECOVERED
        assessment.text = by_number.get(number) or print_number(number, scanner.separator(passage))
        assessment.grounds = " and ".join(list(dict.fromkeys(each.ground for each in evidence))[:3])


def decide(
    assessment: Assessment, resolution: Resolution, entry: Entry | None, passage: Passage, scanner: Scanner
) -> bool:
    """Whether the decision fits. Its text is a figure as printed, or a candidate with the scale applied."""
    typed = resolution.text.strip() or assessment.text
    separator = scanner.separator(passage)
    numbers = {text: n for text in assessment.candidates if (n := scanner.number(text, passage)) is not None}
    scale = entry.figure.scale if entry and entry.figure else 1
    listed = {print_number(scaled(number, scale), "."): text for text, number in numbers.items()}
    number = scanner.number(typed, passage)
    own_scale = next((f.scale for f in scanner.scan(Passage(typed, passage.traces[:1])).figures), 1)
    if number is not None and own_scale > 1:
        number = scaled(number, own_scale) / scale
    text = (
        typed if typed in numbers else next((t for t, n in numbers.items() if n == number), listed.get(typed))
    )
    if text is None and entry and entry.figure and entry.figure.unit == "time":
        clock = as_numeral(typed, scanner.language)
        if not clock or clock.style is not Style.TIME:
            return False
        text = time_of_day(number or Decimal(0)).removeprefix("0")
    if text is None and number is None:
        return False
    assessment.text = text or print_number(number or Decimal(0), separator)
    assessment.outcome, assessment.grounds = Ground.DECIDED, resolution.credit
    return True
