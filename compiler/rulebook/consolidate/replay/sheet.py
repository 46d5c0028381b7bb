"""Replaces the table of one appendix of a rulebook with a spreadsheet."""

import re
from collections.abc import Hashable
from itertools import product

from msgspec.structs import replace

from rulebook.align.tokens import content_words, words_of
from rulebook.consolidate.amendments.replay_step import ReplayStep
from rulebook.consolidate.provisions.wordings import note_mark, weaken_subtree
from rulebook.language.structure.citations import find_citations, parse_address
from rulebook.model.address import Kind, Step
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Severity, report
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Gap, Grid
from rulebook.model.status import Status


def replace_appendix(root: Provision, step: ReplayStep, named: str) -> Provision:
    """Put each sheet in the appendix that the user or the title names, or else the one with its columns."""
    sheets = step.portion.new.children if step.portion.new else ()
    for sheet in sheets:
        wording = sheet.wordings[step.language]
        label = _find_named_appendix(named if len(sheets) == 1 else "", wording, step)
        label = label or _find_similar_appendix(root, wording)
        if label is None:
            step.findings.append(
                report(
                    "not-applied",
                    Severity.ERROR,
                    say("The spreadsheet does not say which appendix it replaces."),
                    source=step.source(wording, ()),
                    advice=(
                        say("Name it, or give the sheet a --book of its own:"),
                        "rulebook add {path} --appendix 'APPENDIX NAME'",
                    ),
                    key=f"{step.document.id} {sheet.label}",
                )
            )
            caveat = Caveat(Ground.MAY_BE_AMENDED, step.findings[-1].key)
            tops = (
                weaken_subtree(top, caveat) if top.kind is Kind.APPENDIX else top for top in root.children
            )
            root = replace(root, children=tuple(tops))
        else:
            root = _put_table(root, label, wording, step)
    return root


def _find_named_appendix(named: str, wording: Wording, step: ReplayStep) -> Step | None:
    if named:
        address = parse_address(named)
        return address[0] if address and address[0].kind is Kind.APPENDIX else Step(Kind.APPENDIX, named)
    titles = [wording.heading.text if wording.heading else "", step.portion.title]
    targets = (
        t for title in titles for citation in find_citations(title, step.language) for t in citation.targets
    )
    return next((t.address[0] for t in targets if t.address and t.address[0].kind is Kind.APPENDIX), None)


def _table_signatures(wording: Wording) -> set[Hashable]:
    """Return the subject of each column, paired with the first heading and with the name of each row."""

    def subject(heading: str) -> Hashable:
        return content_words(words_of(heading.replace("_", " "))), tuple(re.findall(r"[%‰€$£]|\d+", heading))

    found: set[Hashable] = set()
    for rows in (part.rows for part in wording.parts if isinstance(part, Grid) and part.rows):
        names = [words_of(row[0].passage.text) for row in rows if row]
        columns = [subject(cell.passage.text) for cell in rows[0][1:]]
        found.update(product(columns, names) if columns else names[:1])
    return found


def _find_similar_appendix(root: Provision, sheet: Wording) -> Step | None:
    wanted = _table_signatures(sheet)
    appendices = [child for child in root.children if child.kind is Kind.APPENDIX]
    alike = [
        a for a in appendices if any(_table_signatures(wording) & wanted for wording in a.wordings.values())
    ]
    return alike[0].step if len(alike) == 1 else None


def _put_table(root: Provision, label: Step, sheet: Wording, step: ReplayStep) -> Provision:
    base = next((child for child in root.children if child.step == label), None)
    if base is None:
        node = Provision(
            step.assign_id((label,)),
            label.kind,
            label.label,
            {step.language: sheet},
            open_before=root.open_end,
        )
        step.shown.add(node.id)
        return replace(root, children=(*root.children, node))
    wanted = _table_signatures(sheet)
    # Column headings may be too short to tell their language, so those of the appendix decide.
    alike = (language for language, wording in base.wordings.items() if _table_signatures(wording) & wanted)
    language = next(alike, step.language if step.language in base.wordings else next(iter(base.wordings)))
    step.portion = replace(step.portion, language=language)
    before = base.wordings[language]
    tables = [index for index, part in enumerate(before.parts) if isinstance(part, Grid)]
    keeps_text = len(tables) == 1 and before.status is Status.STATED and not before.stale
    marks = {note_mark(part) for part in sheet.parts} - {""}
    parts = (
        (
            *before.parts[: tables[0]],
            *sheet.parts,
            *(p for p in before.parts[tables[0] + 1 :] if note_mark(p) not in marks),
        )
        if keeps_text
        else sheet.parts
    )
    wording = replace(
        sheet,
        label=before.label,
        heading=before.heading,
        parts=tuple(p for p in parts if not isinstance(p, Gap)),
    )
    node = replace(base, wordings={**base.wordings, language: wording}, open_end=False)
    step.shown.add(node.id)
    return replace(root, children=tuple(node if child is base else child for child in root.children))
