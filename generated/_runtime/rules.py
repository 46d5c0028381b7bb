"""The decorator and the functions with which a book's `rules.py` is written."""

from collections.abc import Callable, Sequence
from decimal import Context, localcontext
from typing import Any, Concatenate, Generic, NamedTuple, ParamSpec, Self, TypeVar, overload

from .errors import NoAnswer
from .figure import Entry, Figure, exact, show_number
from .reading import Reader
from .snapshot import Snapshot
from .stored_rows import Fields

_Arguments = ParamSpec("_Arguments")
_Answer = TypeVar("_Answer")

# A rule's answer must not depend on the precision that the calling program has set.
_ARITHMETIC = Context(prec=60)


class Explanation(NamedTuple, Generic[_Answer]):
    """A rule's answer, with the provisions that it implements and all that it read from them."""

    rule: str
    answer: _Answer
    provisions: tuple[str, ...]
    used: tuple[Figure | Entry, ...]

    def __str__(self) -> str:
        lines = (f"  {value.describe()}" for value in self.used)
        answer = (
            show_number(self.answer, self.answer.unit) if isinstance(self.answer, Figure) else self.answer
        )
        return "\n".join((f"{self.rule}: {answer} ({', '.join(self.provisions)})", *lines))


class Rule(Generic[_Arguments, _Answer]):
    """A decorated function. A call runs the version that applies, if that fits the wording.

    That holds for a call from another rule too.
    """

    def __init__(self, function: Callable[..., _Answer], name: str) -> None:
        self.function = function
        self.name = name or function.__name__
        self.__doc__ = function.__doc__

    def __call__(self, p: Snapshot, /, *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Answer:
        version, _ = self.applicable(p)
        function: Callable[..., _Answer] = self.function.__globals__[version["function"]].function
        with localcontext(_ARITHMETIC):
            return function(
                p, *map(_convert_argument, args), **{k: _convert_argument(v) for k, v in kwargs.items()}
            )

    def applicable(self, p: Snapshot) -> tuple[Fields, Fields]:
        """Return the rule's version for the snapshot, and its fit to the wording.

        Raise if it does not fit.
        """
        view = p._view
        reader = Reader(view, self.name)
        versions = view.book.rules.get(self.name, ())
        begun = [version for version in versions if version["since"] <= view.rules_of]
        if not begun:
            reason = f"it is written from {versions[0]['since']} on" if versions else "it was not compiled"
            raise reader.refusal({"status": "unknown", "reason": reason}, advice="See the book's rules.py.")
        fit = view.book.latest_change(begun[-1]["changes"], view.version)
        if fit["status"] == "needs-review":
            advice = f'If it still fits, run: rulebook review {view.book.id} {self.name} --reason "..."'
            raise reader.refusal(fit, advice=advice)
        reader.require(fit)
        return begun[-1], fit

    @overload
    def __get__(self, p: None, owner: type) -> Self: ...
    @overload
    def __get__(self, p: Snapshot, owner: type) -> "BoundRule[_Arguments, _Answer]": ...
    def __get__(self, p: Snapshot | None, owner: type) -> "Self | BoundRule[_Arguments, _Answer]":
        return self if p is None else BoundRule(self, p)


class BoundRule(Generic[_Arguments, _Answer]):
    """A rule as a method of `on(date)`. Each use makes a new one."""

    def __init__(self, rule: Rule[_Arguments, _Answer], snapshot: Snapshot) -> None:
        self._rule = rule
        self._snapshot = snapshot
        self.__doc__ = rule.__doc__

    def __call__(self, *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Answer:
        return self._rule(self._snapshot, *args, **kwargs)

    def explain(self, *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> Explanation[_Answer]:
        """Call the rule, and return its answer with the figures that it used and their citations."""
        used: list[Figure | Entry] = []
        recording = type(self._snapshot)(self._snapshot._view._replace(used=used))
        answer = self._rule(recording, *args, **kwargs)
        _, fit = self._rule.applicable(recording)
        distinct = {value.describe(): value for value in used}
        return Explanation(self._rule.name, answer, tuple(fit["provisions"]), tuple(distinct.values()))

    def __reduce__(self) -> tuple[Any, ...]:
        return getattr, (self._snapshot, self._rule.name)


def rule(
    *provisions: str,
    written_for: str | Sequence[str] = (),
    wordings: Sequence[str] = (),
    since: str = "",
    name: str = "",
) -> Callable[[Callable[Concatenate[Any, _Arguments], _Answer]], Rule[_Arguments, _Answer]]:
    """Make a function a method of `on(date)`. The compiler reads these arguments, so they are literals.

    provisions: what the rule implements, as cited on the first `written_for` date.
    written_for: a date, or several, on which the wording was the one that the rule implements.
    wordings: fingerprints of such wordings, for a rule that is shared between workspaces.
    since: the first day on which this version of the rule applies.
    name: the rule of which this function is a version. By default, the function's own name.
    """
    return lambda function: Rule(function, name)


def all_of(*conditions: Callable[[], bool]) -> bool:
    """Return the `and` of the conditions. Raise only if none that can be decided is false."""
    return not _has_outcome(False, conditions)


def any_of(*conditions: Callable[[], bool]) -> bool:
    """Return the `or` of the conditions. Raise only if none that can be decided is true."""
    return _has_outcome(True, conditions)


def _has_outcome(decisive: bool, conditions: Sequence[Callable[[], bool]]) -> bool:
    refusal = None
    for condition in conditions:
        try:
            if bool(condition()) is decisive:
                return True
        except NoAnswer as error:
            refusal = refusal or error
    if refusal:
        raise refusal
    return False


def _convert_argument(argument: Any) -> object:
    """Turn a float into a `Decimal`, and NumPy's scalars into Python's, which a `Decimal` compares with."""
    if getattr(argument, "shape", None) == () and type(argument).__module__ == "numpy":
        kind = argument.dtype.kind
        return exact(argument) if kind == "f" else argument.item() if kind in "biu" else argument
    return exact(argument) if isinstance(argument, float) else argument


BUILD = "980a28c540c7"
