"""Turns the clauses of a command into edits."""

from msgspec.structs import replace

from rulebook.language.structure.labels import read_item_labels
from rulebook.language.text.footnotes import raise_digits
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import TOP_KINDS
from rulebook.model.documents.instruction import InstructionPath, Operation, OperationKind, PathStep, TextUnit
from rulebook.model.provisions.numbering import romans_to_digits
from rulebook.model.provisions.text import Passage
from rulebook.model.reading.blocks import Paragraph, Role
from rulebook.model.reading.marked_text import MarkedText
from rulebook.parse.instructions.clauses import (
    INSERTING,
    CommandClause,
    NotUnderstoodError,
    split_command_clauses,
)
from rulebook.parse.instructions.legs import DEPTH
from rulebook.parse.instructions.new_text import NewText
from rulebook.parse.instructions.places import join_paths, shared_prefix
from rulebook.parse.instructions.tokens import CommandToken

Paths = tuple[InstructionPath, ...]
_MOST_PLACES = 1000
_SECTION_SIGNS = ("§", *Vocabulary("amending_items").listed("SECTION"))


def resolve_paths(context: Paths, paths: Paths) -> Paths:
    """Return each of the paths as it is meant inside each place of `context`."""
    if len(context) * len(paths) > _MOST_PLACES:
        raise NotUnderstoodError
    return tuple(
        dict.fromkeys(_normalise_path(join_paths(outer, path)) for outer in context for path in paths)
    )


def _normalise_path(path: InstructionPath) -> InstructionPath:
    """Return the path with the units and labels that the rule graph has."""
    legs: list[PathStep] = []
    for leg in path:
        in_appendix = bool(legs) and legs[0].unit is TextUnit.APPENDIX
        if leg.unit in (TextUnit.NUMBER, TextUnit.DECIMAL) and "." in leg.label:
            is_top = (
                not legs
                or legs[-1].unit in (TextUnit.DIVISION, TextUnit.DECIMAL)
                or legs[0].unit is TextUnit.NUMBER
            )
            leg = replace(leg, unit=TextUnit.DECIMAL if is_top else TextUnit.NUMBER)
        elif leg.unit in (TextUnit.ARTICLE, TextUnit.DIVISION):
            leg = replace(
                leg, label=romans_to_digits(leg.label), last=leg.last and romans_to_digits(leg.last)
            )
        elif leg.unit is TextUnit.APPENDIX and not leg.label.startswith("to"):
            leg = replace(leg, label=leg.label.partition(" to ")[0])
        if leg.unit is TextUnit.DIVISION and legs and legs[-1].unit is TextUnit.DIVISION:
            stem = legs[-1].label
            leg = replace(leg, label=f"{stem}.{leg.label}", last=leg.last and f"{stem}.{leg.last}")
            leg = replace(leg, former=leg.former or legs[-1].former, fresh=leg.fresh or legs[-1].fresh)
            legs.pop()
        # Sections may count from 1 in each article.
        in_article = leg.unit is TextUnit.SECTION and [above.unit for above in legs] == [TextUnit.ARTICLE]
        legs = [leg] if leg.unit.kind in TOP_KINDS and not (in_appendix or in_article) else [*legs, leg]
    return tuple(legs)


def _anchor_beside(action: OperationKind, scope: Paths, new: PathStep) -> tuple[OperationKind, Paths]:
    """Return the action and the anchors for a new provision that the place added to cannot hold.

    It then goes beside that place. For any other, there are no anchors.
    """
    own = scope[0][-1] if scope[0] else PathStep(TextUnit.WORDING)
    if own.unit is new.unit is TextUnit.DIVISION and own.noun != new.noun:  # the first or last of its parts
        edge = (PathStep(TextUnit.HEADING),) if action is OperationKind.PREPEND else ()
        return OperationKind.INSERT_AFTER, tuple(path + edge for path in scope)
    is_beside = own.unit is new.unit or (own.unit, new.unit) == (TextUnit.SECTION, TextUnit.DIVISION)
    if action is OperationKind.PREPEND and is_beside:  # "Der Nummer 1 wird folgende Nummer 1 vorangestellt"
        return OperationKind.INSERT_BEFORE, scope
    return action, ()


class CommandParser:
    """Reads one command into `edits`. `opens` is where its sub-items apply, if it has any."""

    def __init__(self, tokens: list[CommandToken], context: Paths, content: NewText) -> None:
        self.edits: list[Operation] = []
        self.opens: Paths = ()
        self._context = self._scope = context
        self._subject: Paths = ()  # what "und wie folgt gefasst" goes on to speak of
        self._content = content
        self._is_content_used = not content.blocks
        for clause in split_command_clauses(tokens):
            self._read_clause(clause)
        if not self._is_content_used or not (self.edits or self.opens):
            raise NotUnderstoodError

    def _read_clause(self, clause: CommandClause) -> None:
        for number, paths in enumerate(clause.scopes):
            self._scope = resolve_paths(self._scope, paths) if number else self._resolve_beside_scope(paths)
        if clause.verb == "recount":
            self.edits.append(Operation(OperationKind.RECOUNT, self._parents()))
        elif clause.verb == "delete" and ("label" in clause.flags or self._find_labelled_provision(clause)):
            places = self._find_labelled_provision(clause) or resolve_paths(self._scope, clause.places[-1])
            self._scope = self._subject = places
            self.edits.append(Operation(OperationKind.RENUMBER, places, ((PathStep(TextUnit.WORDING),),)))
        elif clause.named and clause.words and clause.words.words and not self._content.blocks:
            # folgender Satz „...“
            self._content = self._content._replace(blocks=[Paragraph(clause.words.words)])
            self._change_provisions(clause)
        elif (
            clause.named
            and clause.words
            and clause.words.words
            and clause.named[0][-1].unit is TextUnit.SECTION
        ):
            self._take_heading(clause.named[0][-1].label, clause.words.words)
            self._change_provisions(clause)
        elif clause.by and not clause.words and clause.verb == "replace" and self._names_piece(clause):
            if clause.by.words:  # "Der Satzteil vor Nummer 1 wird durch die Wörter „...“ ersetzt"
                self._content = self._content._replace(blocks=[Paragraph(clause.by.words)])
            self._change_provisions(clause)
        elif (
            clause.words
            and clause.verb == "replace"
            and not clause.by
            and self._is_running_text(clause.named)
        ):
            clause.by = CommandToken("words")  # "wird der Punkt durch folgenden Halbsatz ersetzt:"
            self._change_words(clause)
        elif clause.words or clause.by or (clause.anchor and not clause.anchor.paths):
            self._change_words(clause)
        elif clause.verb == "renumber":
            self._renumber(clause)
        else:
            self._change_provisions(clause)

    def _names_piece(self, clause: CommandClause) -> bool:
        is_given_once = bool(clause.by and clause.by.words) != bool(self._content.blocks)
        return is_given_once and any(
            path and not path[-1].unit.kind for paths in clause.places for path in paths
        )

    @staticmethod
    def _is_running_text(named: Paths) -> bool:
        return bool(named and named[0]) and named[0][-1].unit in (TextUnit.SENTENCE, TextUnit.HALF_SENTENCE)

    def _find_labelled_provision(self, clause: CommandClause) -> Paths:
        """Find the provision whose label the words are: "In Absatz 1 wird die Angabe „(1)“ gestrichen"."""
        words = clause.words.words.text if clause.words and clause.words.words and not clause.anchor else ""
        labels = [label for label in read_item_labels(words) if label.end == len(words)]
        if not labels or len(self._scope) > 1 or not self._scope[0]:
            return ()
        last = self._scope[0][-1]
        if (last.unit.kind, last.label) == labels[0][:2]:
            return self._scope
        is_first = words == "(1)" and last.unit.kind in TOP_KINDS
        return resolve_paths(self._scope, ((PathStep(TextUnit.PARAGRAPH, "1"),),)) if is_first else ()

    def _take_heading(self, label: str, heading: MarkedText) -> None:
        """Put the heading in "folgender § 5a „Gebühren“" above the new text, unless that has one."""
        if not self._content.line().text.startswith(_SECTION_SIGNS):
            line = Paragraph(heading.stand_in(0, f"§ {label} ") + heading, Role.HEADING)
            self._content = self._content._replace(blocks=[line, *self._content.blocks])

    def _resolve_beside_scope(self, paths: Paths) -> Paths:
        """Resolve the places of a later clause, such as "in Satz 2" after "in Absatz 1 Satz 1"."""
        unit = paths[0][0].unit if paths[0] else None
        if self._scope != self._context and unit and DEPTH[unit] <= DEPTH[TextUnit.PARAGRAPH]:
            is_own_heading = unit is TextUnit.HEADING and self._subject
            outer = (
                self._scope if is_own_heading else tuple(shared_prefix(path, unit) for path in self._scope)
            )
            return resolve_paths(outer, paths)
        return resolve_paths(self._scope, paths)

    def _resolve_in_clause(self, clause: CommandClause, paths: Paths) -> Paths:
        return resolve_paths(self._scope, paths) if clause.scopes else self._resolve_beside_scope(paths)

    def _parents(self) -> Paths:
        return tuple(path[:-1] for path in self._subject) or self._scope

    def _take_words(self, token: CommandToken | None) -> MarkedText:
        """Return the token's quoted words, or else the text after the colon."""
        if token and token.words is not None:
            if not token.words:
                raise NotUnderstoodError
            return raise_digits(token.words)
        if not self._content.blocks:
            raise NotUnderstoodError
        self._is_content_used = True
        return self._content.line()

    def _change_words(self, clause: CommandClause) -> None:
        for paths in filter(None, (*clause.places, clause.to)):
            self._scope = self._resolve_in_clause(clause, paths)
        anchor = self._take_words(clause.anchor).text if clause.anchor and not clause.anchor.paths else ""
        edit = Operation(
            OperationKind.REPLACE_WORDS,
            self._scope,
            at_end="end" in clause.flags,
            every="every" in clause.flags,
        )
        if clause.verb in INSERTING:
            edit = replace(edit, nth=clause.anchor.nth if clause.anchor else 0)
            if clause.words and clause.by:
                raise NotUnderstoodError
            if clause.anchor and clause.anchor.paths:
                edit = replace(edit, places=resolve_paths(self._scope, clause.anchor.paths))
            is_first = clause.side == "before" or clause.verb == "prepend" or "start" in clause.flags
            if clause.verb == "insert" and not (clause.anchor or is_first or edit.at_end):
                raise NotUnderstoodError
            action = OperationKind.INSERT_WORDS_BEFORE if is_first else OperationKind.INSERT_WORDS_AFTER
            new = self._content.passage(self._take_words(clause.words or clause.by))
            self._add_words(replace(edit, action=action, old=anchor, new=new))
            return
        is_deletion = clause.verb == "delete" and not clause.by
        is_replacement = clause.verb in ("replace", "substitute", "amend", "recast", "renumber")
        old = self._take_words(clause.words).text if clause.words else ""
        is_beside = anchor and clause.side and clause.anchor and not clause.anchor.nth
        if not old or not (is_deletion or is_replacement) or (clause.anchor and not is_beside):
            raise NotUnderstoodError
        self.edits.append(
            replace(
                edit,
                old=old,
                nth=clause.words.nth if clause.words else 0,
                after=anchor if clause.side == "after" else "",
                before=anchor if clause.side == "before" else "",
                new=None if is_deletion else self._content.passage(self._take_words(clause.by)),
            )
        )

    def _add_words(self, edit: Operation) -> None:
        """Add an edit of words. What is appended after a change of the closing mark joins that change."""
        last = self.edits[-1] if self.edits else edit
        follows_mark = last.action is OperationKind.REPLACE_WORDS and (last.at_end or last.old == ".")
        is_appended = edit.action is OperationKind.INSERT_WORDS_AFTER and not edit.old
        if follows_mark and is_appended and last.places == edit.places and edit.new:
            pieces = (last.new, Passage(" "), edit.new) if last.new else (edit.new,)
            self.edits[-1] = replace(last, new=Passage.concat(pieces))
        else:
            self.edits.append(edit)

    def _renumber(self, clause: CommandClause) -> None:
        sides = [*clause.places, *filter(None, [clause.to])]
        if len(sides) != 2 or not all(sides[0]) or not all(sides[1]):
            raise NotUnderstoodError
        if self._subject and not clause.scopes:
            self._scope = self._parents()
        old = self._resolve_in_clause(clause, sides[0])
        is_wording = old[0][-1].unit in (TextUnit.WORDING, TextUnit.SENTENCE)
        unit = sides[1][0][0].unit
        is_inside = is_wording and len(sides[1][0]) == 1 and all(leg.unit is not unit for leg in old[0][:-1])
        outer = old[0][:-1] if is_inside or unit is old[0][-1].unit else self._path_above(old[0], unit)
        new = resolve_paths((outer,), sides[1])
        self.edits.append(Operation(OperationKind.RENUMBER, old, new))
        if new[0][-1].unit is TextUnit.SENTENCE:  # its number is not printed, so it is found by its old one
            self._scope = tuple((*path[:-1], replace(path[-1], former=True)) for path in old)
        else:
            self._scope = tuple((*path[:-1], replace(path[-1], fresh=True)) for path in new)
        self._subject = self._scope

    @staticmethod
    def _path_above(path: InstructionPath, unit: TextUnit) -> InstructionPath:
        return path[: max((i for i, leg in enumerate(path) if leg.unit is unit), default=-1)]

    def _change_provisions(self, clause: CommandClause) -> None:
        if clause.verb in INSERTING:
            self._insert(clause)
            return
        if len(clause.places) > 1 or clause.anchor or clause.to:
            raise NotUnderstoodError
        places = self._resolve_in_clause(clause, clause.places[0]) if clause.places else self._scope
        if clause.verb == "amend" and not self._content.blocks:
            self.opens = places
        elif not all(places) or not (clause.places or self._subject or clause.verb != "delete"):
            raise NotUnderstoodError
        elif clause.verb == "delete" and not clause.named:
            self.edits.append(Operation(OperationKind.REPEAL, places))
        elif clause.verb in ("recast", "replace", "substitute", "amend"):
            named = resolve_paths((places[0][:-1],), clause.named) if clause.named else ()
            if clause.verb != "replace":
                named = places
            edit = Operation(
                OperationKind.RECAST,
                places,
                named,
                every="every" in clause.flags,
                loose=clause.verb == "amend",
            )
            self._add_with_new_text(edit, (named or places)[0])
        else:
            raise NotUnderstoodError
        self._subject = places

    def _insert(self, clause: CommandClause) -> None:
        places, named = list(clause.places), clause.named
        if "as" in clause.flags:  # "folgender Satz wird als Satz 3 angefügt"
            named = clause.to
        elif clause.to:
            places.insert(0, clause.to)
        is_container = clause.verb == "supplement" or bool(clause.to)
        if not named and places and (len(places) > 1 or clause.anchor or not is_container):
            named = places.pop()
        division = self._content.division()
        if division and named and named[0][-1].unit is TextUnit.HEADING:
            named = ((PathStep(TextUnit.DIVISION, division),),)
        scope = self._scope
        for paths in places:
            scope = resolve_paths(scope, paths)
        if clause.anchor:
            if not all(clause.anchor.paths):
                raise NotUnderstoodError
            action = OperationKind.INSERT_AFTER if clause.side == "after" else OperationKind.INSERT_BEFORE
            scope = resolve_paths(scope, clause.anchor.paths)
            named = (
                resolve_paths((self._path_above(scope[0], named[0][0].unit),), named)
                if named and all(named)
                else ()
            )
        else:
            action = (
                OperationKind.PREPEND
                if clause.verb == "prepend" or "start" in clause.flags
                else OperationKind.APPEND
            )
            if named and all(named):
                action, anchors = _anchor_beside(action, scope, named[0][-1])
                named = resolve_paths(scope, named)
                scope = anchors or tuple(dict.fromkeys(path[:-1] for path in named))
        if not all(named):
            raise NotUnderstoodError
        self._add_with_new_text(
            Operation(action, scope, named), named[0] if named else (*scope[0], PathStep(TextUnit.WORDING))
        )

    def _add_with_new_text(self, edit: Operation, path: InstructionPath) -> None:
        if not self._content.blocks:
            raise NotUnderstoodError
        self._is_content_used = True
        if path[-1].unit is TextUnit.HEADING:
            self.edits.append(replace(edit, label=self._content.label(), new=self._content.heading()))
        elif path[-1].unit is TextUnit.HALF_SENTENCE and edit.action is OperationKind.APPEND:
            new = self._content.passage(self._content.line())
            self._add_words(Operation(OperationKind.INSERT_WORDS_AFTER, edit.places, new=new))
        else:
            self.edits.append(
                replace(edit, content=self._content.parse_as_provisions(path), omits=self._content.omits())
            )
