"""The ways in which an answer can get worse, each with its kind of break and its words."""

from enum import Enum
from typing import NamedTuple

from rulebook.emit.package.reader import LookupOutcome
from rulebook.model.answers.breaks import BreakKind
from rulebook.model.status import Status


class BreakCause(Enum):
    """A kind of break and its words.

    The words follow a subject. After "it", `find(s)` is "finds" and `(is|are)` is "is". After "2 keys", they
    are "find" and "are".
    """

    UNIT = BreakKind.UNIT_CHANGED, "(is|are) {detail}"
    PER_OR_ZONE = BreakKind.UNIT_CHANGED, "(is|are) given {detail}"
    BAND_UNIT = BreakKind.UNIT_CHANGED, "is looked up by a number {detail}"
    SUCCEEDED = BreakKind.UNIT_CHANGED, "ends and raises NotInForce, because its unit changes {detail}"
    COMPARATOR = BreakKind.COMPARATOR_CHANGED, "(has|have) {detail}"
    OTHER_ROW = BreakKind.KEY_MOVED, "find(s) another row"
    DEFAULT_ROW = BreakKind.KEY_MOVED, "fall(s) to the row for all others"
    NO_NAME = BreakKind.NAME_GONE, "is no longer a name in the package"
    ENDED = BreakKind.NAME_GONE, "ends and raises NotInForce"
    SHAPE = BreakKind.NAME_GONE, "is {detail}"
    NO_ROW = BreakKind.KEY_GONE, "no longer find(s) a row"
    BAND_GAP = BreakKind.KEY_GONE, "no longer find a band"
    AMBIGUOUS = BreakKind.KEY_AMBIGUOUS, "fit(s) several rows, and raise(s) TypeError"
    TO_REVIEW = BreakKind.RULE_AFFECTED, "raises NeedsReview"
    RULE_SILENT = BreakKind.RULE_AFFECTED, "stops answering"
    NO_RULE = BreakKind.RULE_AFFECTED, "is no longer a rule in the package"
    UNKNOWN = BreakKind.NOW_UNKNOWN, "(is|are) unknown, and raise(s) Unknown"
    NOT_APPLICABLE = BreakKind.NOW_UNKNOWN, "(is|are) not applicable, and raise(s) NotApplicable"
    INCOMPLETE = BreakKind.NOW_UNKNOWN, "is not complete, so `in` and `get` raise for a key that no row has"
    UNRESOLVED = BreakKind.NOW_DOUBTFUL, "(is|are) unresolved, and raise(s) Unresolved"
    INFERRED = BreakKind.NOW_DOUBTFUL, "(is|are) only inferred, which strict=True refuses"

    def __init__(self, kind: BreakKind, words: str) -> None:
        self.kind, self.words = kind, words


# These hit a row by whichever key it is found.
CELL_CAUSES = (
    BreakCause.UNIT,
    BreakCause.PER_OR_ZONE,
    BreakCause.COMPARATOR,
    BreakCause.UNKNOWN,
    BreakCause.NOT_APPLICABLE,
    BreakCause.UNRESOLVED,
    BreakCause.INFERRED,
)


class Symptom(NamedTuple):
    """One look-up that got worse. Those of a name with the same `cause` and `detail` make one break."""

    cause: BreakCause
    detail: str = ""
    key: tuple[str, ...] = ()
    row: tuple[str, ...] = ()  # the full key of the row that it found
    hint: str = ""  # what the key does now
    reason: str = ""  # why the book says so
    is_of_every_row: bool = False


_CAUSE_BY_STATUS = {
    Status.ABSENT: BreakCause.ENDED,
    Status.UNKNOWN: BreakCause.UNKNOWN,
    Status.UNRESOLVED: BreakCause.UNRESOLVED,
}


def compare_outcomes(old: LookupOutcome, new: LookupOutcome, reason: str) -> list[Symptom]:
    """Return the ways in which an answer got worse. Another number is not one of them.

    `reason` is why the new outcome has its status.
    """
    if not new.status.has_value:
        if new.is_not_applicable:
            return [Symptom(BreakCause.NOT_APPLICABLE)] if old.status.has_value else []
        # For a cell that says "n.a.", `get` gave its default, as it does for a row that is absent.
        had_answer = old.status.has_value or (old.is_not_applicable and new.status is not Status.ABSENT)
        return [Symptom(_CAUSE_BY_STATUS[new.status], reason=reason)] if had_answer else []
    if not old.status.has_value:
        return []
    symptoms = []
    if (old.unit, old.per, old.zone) != (new.unit, new.per, new.zone):
        cause = BreakCause.PER_OR_ZONE if old.unit == new.unit else BreakCause.UNIT
        symptoms.append(Symptom(cause, f"in {format_unit(new)}, and no longer in {format_unit(old)}"))
    if old.comparator != new.comparator:
        now = f"the comparator {new.comparator}" if new.comparator else "no comparator"
        symptoms.append(Symptom(BreakCause.COMPARATOR, f"{now}, where there was {old.comparator or 'none'}"))
    if new.status is Status.INFERRED and old.status is not Status.INFERRED:
        symptoms.append(Symptom(BreakCause.INFERRED, reason=reason))
    return symptoms


def format_unit(outcome: LookupOutcome) -> str:
    """Return the unit in words, such as "EUR per contract" or "CET"."""
    unit = outcome.zone or ("time with no zone" if outcome.unit == "time" else outcome.unit)
    return (unit or "plain numbers") + (f" per {outcome.per}" if outcome.per else "")
