"""Finds a redline's changes that have no sure place, and weakens what they may be about.

Struck text that still stands in the book shows that a change went to the wrong place.
"""

from collections.abc import Iterator, Sequence

from rulebook.align.books.headings import has_headings
from rulebook.align.wordings.segments import SegmentSort, split_segments
from rulebook.consolidate.amendments.replay_step import ReplayStep
from rulebook.consolidate.provisions.wordings import note_mark, weaken_by_id
from rulebook.language.text.footnotes import marks_in, split_note
from rulebook.model.address import TOP_KINDS, format_address
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Severity, finding_id, report
from rulebook.model.phrase import join_phrases, say
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Part, Passage, passages_of
from rulebook.model.provisions.tree import pair_differing, walk
from rulebook.model.status import Language

LinesByText = dict[str, Passage]  # by the words of each sentence and row, its first passage
UnplacedChange = tuple[Wording, list[Provision]]  # a change that was not applied, and where it may belong


def index_lines(parts: Sequence[Part], language: Language) -> LinesByText:
    """Index the sentences and rows by their words, without a note's mark, which an excerpt may lose."""
    bare = [p.slice(len(p.text) - len(split_note(p.text)[1])) if isinstance(p, Passage) else p for p in parts]
    segments = (
        each
        for each in split_segments(bare, language)
        if each.sort in (SegmentSort.SENTENCE, SegmentSort.ROW)
    )
    return {each.text: next(filter(lambda p: p.text, each.passages), Passage()) for each in segments}


def index_own_lines(provision: Provision, language: Language, with_items: bool = False) -> LinesByText:
    holders = [placed.provision for placed in walk(provision)] if with_items else [provision]
    return index_lines(
        [part for each in holders if language in each.wordings for part in each.wordings[language].parts],
        language,
    )


def index_all_lines(shown: Provision | None, language: Language) -> LinesByText:
    return index_own_lines(shown, language, with_items=True) if shown else {}


def footnotes_of(provision: Provision, language: Language) -> list[Passage]:
    parts = provision.wordings[language].parts if language in provision.wordings else ()
    return [part for part in parts if isinstance(part, Passage) and note_mark(part)]


def find_left_behind(root: Provision, result: Provision, step: ReplayStep) -> Iterator[UnplacedChange]:
    """Yield the struck text that still stands, and the provisions that have a mark whose note has gone.

    `root` and `result` are the book before and after the redline.
    """
    language, portion = step.language, step.portion
    changed = [(old.provision, new and new.provision) for old, new in pair_differing(root, result) if old]
    for old, new in changed:
        if new and _has_lost_a_note(old, new, language):
            yield Wording(step.document.id), [new]
    # A number says where a change belongs. Without one, a redline that does not fit may be about any table.
    tops = [top for top in (portion.new.children if portion.new else ()) if top.kind in TOP_KINDS]
    has_no_numbers = has_headings(root.children) or not tops
    fits_badly = has_no_numbers and bool(step.findings or (root.open_end and has_headings(root.children)))
    near = [root] if has_no_numbers else [old for old, _ in changed if old.kind in TOP_KINDS]
    if not (
        fits_badly or any(footnotes_of(placed.provision, language) for top in near for placed in walk(top))
    ):
        return

    def searched(provision: Provision | None) -> LinesByText:
        if provision is None:
            return {}
        return (
            index_own_lines(provision, language)
            if fits_badly
            else index_lines(footnotes_of(provision, language), language)
        )

    kept = index_all_lines(portion.new, language)
    struck = {text: line for text, line in index_all_lines(portion.old, language).items() if text not in kept}
    replaced: LinesByText = {}
    for old, new in changed if struck else ():
        before = searched(old)
        replaced |= {text: before[text] for text in (struck.keys() & before.keys()) - searched(new).keys()}
    for _, provision in walk(result) if struck else ():
        for text, line in searched(provision).items():
            # One note can serve several tables. An equal one with a source of its own is another note.
            if text in struck and (text not in replaced or replaced[text].traces[:1] == line.traces[:1]):
                yield Wording(step.document.id, parts=(struck[text],)), [provision]


def find_struck_elsewhere(
    misplaced: Sequence[Provision], result: Provision, step: ReplayStep
) -> Iterator[UnplacedChange]:
    """Yield the struck text of the `misplaced` provisions that the book still has under other labels."""
    language = step.language
    kept = index_all_lines(step.portion.new, language) if misplaced else {}
    shown = {text: line for old in misplaced for text, line in index_all_lines(old, language).items()}
    struck = {text: line for text, line in shown.items() if text not in kept}
    for _, provision in walk(result) if struck else ():
        for text in filter(struck.__contains__, index_own_lines(provision, language)):
            yield Wording(step.document.id, parts=(struck[text],)), [provision]


def _has_lost_a_note(old: Provision, new: Provision, language: Language) -> bool:
    """Tell whether a footnote has gone while its mark is still there."""
    before, after = ({note_mark(note) for note in footnotes_of(each, language)} for each in (old, new))
    passages = passages_of(new.wordings[language].parts) if before - after else ()
    return any(mark in before - after for p in passages if not p.footnote for mark in marks_in(p.text))


def report_unplaced(root: Provision, unplaced: Sequence[UnplacedChange], step: ReplayStep) -> Provision:
    """Report the changes that have no sure place, and weaken each provision that they may be about."""
    ids = {provision.id for _, places in unplaced for provision in places}
    if not ids:
        return root
    addresses = [placed.address for placed in walk(root) if placed.provision.id in ids]
    names = [say("“{}”", format_address(address)) for address in addresses[:4]]
    finding = report(
        "not-applied",
        Severity.ERROR,
        say(
            "The excerpt does not show clearly where this change belongs. It may be about {}.",
            join_phrases(", ", [*names, "…"] if len(addresses) > 4 else names),
        ),
        provision=format_address(addresses[0]) if len(addresses) == 1 else "",
        source=step.source(unplaced[0][0], ()),
        key=f"{step.document.id} {step.language} unplaced",
        may_be_harmless=True,
    )
    step.findings.append(finding)
    if step.settings.accepts(finding_id(finding.code, step.settings.id, finding.key)):
        return root
    caveat = Caveat(Ground.MAY_BE_AMENDED, finding.key)
    ids |= {placed.provision.id for top in root.children if top.id in ids for placed in walk(top)}
    return weaken_by_id(root, ids, caveat)
