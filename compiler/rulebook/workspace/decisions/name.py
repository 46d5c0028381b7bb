"""The command `name`: gives a parameter a further name, or lets a name go on at another place."""

import shlex
from datetime import date, timedelta
from functools import cached_property

from msgspec.structs import replace

from rulebook.compare.values.parameters import make_name_error, matches_name, setting_at
from rulebook.emit.reports.formatting import one_line
from rulebook.model.errors import RulebookError
from rulebook.model.parameters.parameter import Parameter, ParameterSetting, Shape
from rulebook.model.settings import Continuation, Pointer
from rulebook.parameters.naming.automatic import NameRegister, find_name_problem
from rulebook.parameters.naming.pointer_writing import NamedPlaces
from rulebook.workspace.answers.results import Recorded
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.decisions.recorder import DecisionRecorder
from rulebook.workspace.system.layout import BOOK_FILE, LOCK_FILE, book_path
from rulebook.workspace.toml_files.book_edits import append_decision, append_pointer
from rulebook.workspace.toml_files.lock_file import read_lock

_SHAPES = {
    Shape.FIGURE: "a single figure",
    Shape.TABLE: "a column of a table",
    Shape.BANDS: "a table of bands",
    Shape.SECURITIES: "a list of securities",
    Shape.WORDS: "a list in prose",
    Shape.RECORDS: "a table of records",
}


def give_name(
    recorder: DecisionRecorder, book: str, name: str, new_name: str, first_day: date | None
) -> Recorded:
    request = _NameRequest(recorder, recorder.before.find_book(book), name, new_name)
    return request.continue_name(first_day) if first_day else request.add_name()


class _BookNames:
    """The names of one book in one build."""

    def __init__(self, compilation: Compilation, book: str) -> None:
        self._compilation, self.id = compilation, book
        self.compiled = compilation.book(book).whole
        self.settings = self.compiled.book.settings
        self.parameters = {name: p for p in self.compiled.parameters for name in (p.name, *p.aliases)}

    @cached_property
    def places(self) -> NamedPlaces:
        data = self._compilation.corpus_with_locks.read_book_file(self.id, LOCK_FILE)
        return NamedPlaces(self.compiled.book, read_lock(book_path(self.id, LOCK_FILE), data))

    def find(self, name: str) -> Parameter:
        if name in self.parameters:
            return self.parameters[name]
        if name in self.settings.names:
            raise RulebookError(f"{name} stands for no figure, since its pointer finds none in {self.id}")
        if below := [each for each in self.parameters if matches_name(name, each)]:
            raise RulebookError(f"{name} is a group; name one parameter, such as {below[0]}")
        raise make_name_error(self.compiled, name)

    def setting(self, name: str, day: date) -> ParameterSetting:
        return setting_at(self.compiled, self.find(name), self.compiled.book.on(day))

    def days_with_value(self, name: str) -> list[date]:
        """Return the first day of each version that sets the parameter, other than to unknown or absent."""
        versions = self.compiled.book.versions
        settings = self.parameters[name].settings if name in self.parameters else {}
        return [
            versions[n].start
            for n, own in settings.items()
            if n < len(versions) and not own.status.is_missing
        ]

    def is_there(self, name: str, day: date) -> bool:
        return name in self.parameters and not self.setting(name, day).status.is_missing

    def has_past(self, name: str, day: date) -> bool:
        return any(first < day for first in self.days_with_value(name))

    def next_start(self, name: str, day: date) -> date | None:
        return next((first for first in self.days_with_value(name) if first > day), None)

    def are_same(self, name: str, other: str, day: date) -> bool:
        return self.places.lineage_on(name, day) is self.places.lineage_on(other, day)


class _NameRequest:
    def __init__(self, recorder: DecisionRecorder, book: str, name: str, new_name: str) -> None:
        self._recorder, self._book, self._name, self._new = recorder, book, name, new_name
        self._names = _BookNames(recorder.before, book)
        self._text = recorder.read_book_file(book)

    def _format_command(self, name: str, new_name: str, day: object = None) -> str:
        return shlex.join(
            ["rulebook", "name", self._book, name, new_name, *(["--from", str(day)] if day else [])]
        )

    def _record_nothing(self, summary: str) -> Recorded:
        return self._recorder.record_files({}, lambda _: summary)

    def add_name(self) -> Recorded:
        name, new, names = self._name, self._new, self._names
        parameter = names.find(name)
        if names.parameters.get(new) is not parameter:
            self._require_free()
        elif new in (name, parameter.name) or new in names.settings.names:
            listed = "" if new == parameter.name else f" It is listed as {parameter.name}."
            return self._record_nothing(f"{new} is a name of {name} already.{listed}")
        pointer = self._make_pointer(date.min)
        self._text = append_pointer(self._text, new, pointer, one_line(self._recorder.reason))
        self._copy_continuations(date.min)

        def summarise(after: Compilation) -> str:
            now = _BookNames(after, self._book).parameters
            if new not in now or now[new] is not now.get(name):
                raise RulebookError(f"{new} would not give what {name} gives; see its lines in {BOOK_FILE}")
            label = f", “{parameter.label}”" if parameter.label else ""
            shares = (setting.shared for setting in now[new].settings.values())
            moved = sorted({each.listed_as for each in shares if each} - {now[new].name})
            listed = f" Lists give it as {' or '.join(moved)} while that name goes on there." * bool(moved)
            return f"{new} now names {name}{label}. The old name keeps working.{listed}"

        return self._recorder.record_files({book_path(self._book, BOOK_FILE): self._text}, summarise)

    def _require_free(self) -> None:
        new, names = self._new, self._names
        if objection := find_name_problem(new):
            raise RulebookError(
                f"{new!r} is no name: {objection}. Join identifiers of ASCII letters, digits and underscores "
                "with dots, each starting with a letter, as in fees.order"
            )
        if new in names.parameters or new in names.settings.names:
            raise RulebookError(
                f"the name {new} is taken: {self._describe_holder()}. Choose another, or let it go on at "
                f"{self._name} with --from:\n  {self._format_command(self._name, new, self._suggest_day())}"
            )
        if obstacle := NameRegister([*names.parameters, *names.settings.names]).obstacle(new):
            relation = "starts with" if new.startswith(obstacle) else "is the start of"
            raise RulebookError(f"{new} {relation} the name {obstacle}, and one would hide the other")
        if (first := new.partition(".")[0]) in {rule.name for rule in names.compiled.rules}:
            raise RulebookError(f"{first} is the name of a rule of {self._book}; choose another")

    def _describe_holder(self) -> str:
        new, names = self._new, self._names
        if new not in names.parameters:
            whose = "the preset's" if names.settings.names[new].optional else "its"
            return f"{whose} pointer cites {names.settings.names[new].provision}, though it finds nothing yet"
        if not names.days_with_value(new):
            return "it is retired, and programs may still ask for its old figure"
        label = names.parameters[new].label
        return f"it stands for “{label}”" if label else "it stands for another figure"

    def _suggest_day(self) -> object:
        """Return the day on which the figure starts if the new name is older, or else "DATE"."""
        own, theirs = (self._names.days_with_value(each) for each in (self._name, self._new))
        return own[0] if own and not (theirs and own[0] <= theirs[0]) else "DATE"

    def _make_pointer(self, day: date) -> Pointer:
        """Return a pointer to the figure that `name` gives on that day."""
        pointer = self._names.places.compose(self._name, day)
        if pointer is None and day == date.min and self._names.days_with_value(self._name):
            pointer = self._names.settings.names.get(self._name)  # it has a figure only where it goes on
        if pointer is None:
            raise RulebookError(
                f"{self._name} cannot be pointed at: no document has it as a figure of its own"
            )
        return pointer

    def _add_continuation(self, day: date, pointer: Pointer) -> None:
        recorder = self._recorder
        decision = Continuation(
            by=recorder.by,
            on=recorder.today,
            reason=recorder.reason,
            name=self._new,
            first_day=day,
            to=pointer,
        )
        self._text = append_decision(self._text, "continuations", decision)

    def _copy_continuations(self, after: date) -> None:
        """Let the new name go on wherever `name` itself does after that day."""
        own = {
            decision.first_day: decision.to
            for decision in self._names.settings.continuations
            if decision.name == self._name
        }
        for day in sorted(day for day in own if day > after):
            self._add_continuation(day, own[day])

    def continue_name(self, day: date) -> Recorded:
        self._require_both()
        if self._names.are_same(self._name, self._new, day):
            return self._record_nothing(f"{self._new} gives the figure {self._name} on {day} already.")
        lead = ""
        if not self._takes_back(day):
            if cause := self._explain_other_order(day):
                lead = f"{cause}, so it is {self._name} that goes on.\n"
                self._name, self._new = self._new, self._name
            else:
                self._require_this_order(day)
            self._require_fit(day)
        self._add_continuation(day, replace(self._make_pointer(day), keys=()))
        self._copy_continuations(day)
        return self._recorder.record_files(
            {book_path(self._book, BOOK_FILE): self._text},
            lambda after: lead + self._summarise_move(after, day),
        )

    def _takes_back(self, day: date) -> bool:
        """Tell whether this undoes a continuation of that day, so that the name stays where it was."""
        names = self._names
        if not any(
            (decision.name, decision.first_day) == (self._new, day)
            for decision in names.settings.continuations
        ):
            return False
        return names.places.lineage_on(self._name, day) is names.places.lineage_on(
            self._new, day - timedelta(1)
        )

    def _require_both(self) -> None:
        name, new, names = self._name, self._new, self._names
        if name not in names.settings.names or new not in names.parameters:
            names.find(name)
        if new not in names.parameters and new not in names.settings.names:
            raise RulebookError(
                f"{make_name_error(names.compiled, new)!s} With --from, NEW_NAME is a name that exists. "
                f"To give a new one:\n  {self._format_command(name, new)}"
            )

    def _explain_other_order(self, day: date) -> str:
        """Return why the two names must be meant the other way round, or "" if they need not be."""
        name, new, names = self._name, self._new, self._names
        if name not in names.parameters:
            return f"{name} stands for no figure"
        if not (names.has_past(name, day) and (names.is_there(new, day) or names.next_start(new, day))):
            return ""
        if not (names.is_there(name, day) or names.next_start(name, day)):
            return f"{name} is {names.setting(name, day).status} on {day}"
        is_usual_order = new in names.settings.names and name not in names.settings.names
        return "" if names.has_past(new, day) or is_usual_order else f"Only {name} has a value before {day}"

    def _require_this_order(self, day: date) -> None:
        """Raise if a user's name comes first and an automatic one second, which is mostly a slip."""
        name, new, names = self._name, self._new, self._names
        parameter, chosen = names.find(name), names.settings.names
        automatic = [each for each in (parameter.name, *parameter.aliases) if each not in chosen]
        if name in chosen and new not in chosen and automatic and names.is_there(new, day):
            raise RulebookError(
                f"this would take the automatic name {new} from its own figure. The figure at the new place "
                "comes first, and then the name that goes on there. Did you mean the other order?\n"
                f"  {self._format_command(new, name, day)}\n"
                f"If not:\n  {self._format_command(automatic[0], new, day)}"
            )

    def _require_fit(self, day: date) -> None:
        """Raise unless the figure has the name's shape, and a value on that day."""
        name, new, names = self._name, self._new, self._names
        shape = names.find(name).shape
        if new in names.parameters and (own := names.find(new).shape) is not shape:
            raise RulebookError(
                f"{new} is {_SHAPES[own]}, and {name} is {_SHAPES[shape]}. A name keeps its shape, so that "
                "programs can go on reading it; give the new figure a name of its own"
            )
        if not names.is_there(name, day):
            later = names.next_start(name, day)
            hint = (
                f". It has a value from {later}:\n  {self._format_command(name, new, later)}" if later else ""
            )
            status = names.setting(name, day).status
            raise RulebookError(
                f"{name} is {status} on {day}, so {new} cannot go on there from that day{hint}"
            )

    def _summarise_move(self, after: Compilation, day: date) -> str:
        name, new, now = self._name, self._new, _BookNames(after, self._book)
        if new not in now.parameters or not now.are_same(name, new, day):
            raise RulebookError(f"{new} would not give {name} from {day}; see its lines in {BOOK_FILE}")
        later = [
            decision.first_day for decision in self._names.settings.continuations if decision.name == new
        ]
        end = min((first for first in later if first > day), default=None)
        setting = now.setting(name, day)
        sentences = [
            f"From {day}{f' until before {end}' if end else ''}, {new} gives the figure {name}"
            + (f", “{setting.label}”." if setting.label else "."),
            "Earlier days keep their values.",
        ]
        if not self._takes_back(day):
            sentences.append(f"{name} keeps working, and lists give the figure as {new}.")
        return " ".join(sentences)
