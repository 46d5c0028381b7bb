"""Applies each amending instruction exactly, or reports it and changes no word."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import count

from msgspec.structs import replace

from rulebook.align.books.headings import has_headings
from rulebook.consolidate.instructions.context import (
    EditContext,
    RejectedEditError,
    SeveralListsError,
    UnknownTextError,
)
from rulebook.consolidate.instructions.edits.dispatch import apply_edits
from rulebook.consolidate.instructions.edits.numbering import finish_lists
from rulebook.consolidate.instructions.rejected_edits import INSERTIONS, mark_unresolved, weaken_touched
from rulebook.consolidate.instructions.verification import find_discrepancy
from rulebook.consolidate.provisions.wordings import weaken_subtree
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.address import Address, format_address
from rulebook.model.documents.document import Document
from rulebook.model.documents.instruction import Instruction, TextUnit, address_of
from rulebook.model.findings.advice import ADD
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, report
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Provision
from rulebook.model.status import Language

_ADVICE_IF_UNKNOWN = (say("Add a full text from before this amendment:"), ADD)


def apply_instructions(
    root: Provision,
    instructions: Sequence[Instruction],
    language: Language,
    document: Document,
    new_id: Callable[[Address], str],
) -> tuple[Provision, list[Finding]]:
    """Return the book after the instructions, and the findings. What they leave alone is shared with `root`.

    One that does not fit, or whose result is not what its sentence says, gives `not-applied` and changes no
    word, and the wordings that it touches become unresolved.
    """
    context = EditContext(root, language, document.id, new_id)
    findings = []
    for instruction in (each for each in instructions if each.edits):
        try:
            context = _apply_trying_each_list(context, instruction)
        except RejectedEditError as error:
            findings.append(_not_applied_finding(instruction, document, error))
            before = context.root
            weaken_touched(
                context, instruction.edits, Caveat(Ground.NOT_APPLIED, findings[-1].key, error.why)
            )
            # An instruction cannot name a heading yet, so it may mean any of them.
            if has_headings(root.children) or (context.root is before and _has_no_place(instruction, error)):
                context.root = weaken_subtree(context.root, Caveat(Ground.MAY_BE_AMENDED, findings[-1].key))
                findings[-1] = replace(findings[-1], provision="")
    for path, cause in finish_lists(context, root):
        address = context.address(path)
        clash = RejectedEditError(cause)
        findings.append(_not_applied_finding(_find_cause(instructions, address), document, clash))
        mark_unresolved(
            context, list(context.paths_below(path)), Caveat(Ground.NOT_APPLIED, findings[-1].key, cause)
        )
    return context.root, findings


def _apply_trying_each_list(context: EditContext, instruction: Instruction) -> EditContext:
    """Apply an instruction. An item that several lists have is that of the only list in which it fits."""
    try:
        return _apply_trying_each_count(context, instruction)
    except SeveralListsError as error:
        fitting = []
        for nth in range(error.count):
            with suppress(RejectedEditError):
                fitting.append(_apply_trying_each_count(context, instruction, nth))
        if len(fitting) != 1:
            raise
        return fitting[0]


def _apply_trying_each_count(
    context: EditContext, instruction: Instruction, nth_list: int | None = None
) -> EditContext:
    """Apply an instruction under each way to count sentences. It fits if those that work give one result.

    "Satz 3" can mean several: sentences may have moved, and a full stop may or may not end one.
    """
    legs = (leg for edit in instruction.edits for place in edit.places for leg in place)
    is_open = any(leg.unit is TextUnit.SENTENCE and not (leg.former or leg.fresh) for leg in legs)
    readings = (False, True) if is_open and context.so_far.sentences else (False,)
    ids = _RepeatableIds(context.new_id)
    results: list[EditContext] = []
    errors: list[RejectedEditError] = []
    is_unsure = False
    for unsure_ends in (None, True, False):
        for as_before in readings if unsure_ends is None or is_unsure else ():
            trial = EditContext(
                context.root,
                context.language,
                context.document,
                ids.restart(),
                context.so_far.copy(),
                unsure_ends,
                nth_list,
            )
            try:
                apply_edits(trial, instruction, as_before)
                results.append(trial)
            except RejectedEditError as error:
                errors.append(error)
            is_unsure = is_unsure or trial.has_unsure_count
    if not results:
        raise errors[0]
    if any(result.root != results[0].root for result in results[1:]):
        raise RejectedEditError(
            say("a full stop may or may not end a sentence, so the sentences cannot be counted")
            if is_unsure
            else say("it does not say whether it counts the sentences as they were or as they now stand")
        )
    if discrepancy := find_discrepancy(instruction, context.root, results[0].root, context.language):
        raise RejectedEditError(discrepancy)
    return EditContext(results[0].root, context.language, context.document, context.new_id, results[0].so_far)


class _RepeatableIds:
    """Gives each reading of an instruction the same ids, so that their results can be compared."""

    def __init__(self, new_id: Callable[[Address], str]) -> None:
        self._nth_id = cache(lambda address, _: new_id(address))

    def restart(self) -> Callable[[Address], str]:
        asked: defaultdict[Address, Iterator[int]] = defaultdict(count)
        return lambda address: self._nth_id(address, next(asked[address]))


def _has_no_place(instruction: Instruction, error: RejectedEditError) -> bool:
    """Tell whether a rejected instruction's place is unknown, for another reason than unknown text."""
    is_insertion = all(edit.action in INSERTIONS for edit in instruction.edits)
    return not (isinstance(error, UnknownTextError) or is_insertion)


def _find_cause(instructions: Sequence[Instruction], address: Address) -> Instruction:
    """Return the last instruction that works beside `address`."""
    beside = [one for one in instructions if one.target[: len(address) - 1] == address[:-1]]
    naming = [one for one in beside if any(address_of(p) == address for e in one.edits for p in e.named)]
    return (naming or beside or instructions)[-1]


def _not_applied_finding(instruction: Instruction, document: Document, error: RejectedEditError) -> Finding:
    printed = instruction.printed
    provision = format_address(instruction.target) if instruction.target else ""
    name = say("Instruction {}", " ".join(instruction.item)) if instruction.item else say("An instruction")
    return report(
        "not-applied",
        Severity.ERROR,
        say("{} was not applied: {}.", name, error.why),
        provision=provision,
        source=document.source(printed, 0, len(printed.text), provision),
        advice=_ADVICE_IF_UNKNOWN if isinstance(error, UnknownTextError) else (),
        key=f"{document.id} {' '.join(instruction.item)} {provision} {normalise_typesetting(printed.text)}",
        former_key=f"{document.id} {printed.trace(0)[1]} {provision}",
    )
