"""Compares two texts by word. A figure is one word, and typesetting is no change.

The site's `scripts/diff.js` does the same, and one file of test vectors keeps the two equal.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, groupby, pairwise

from rulebook.align.tokens import tokenise
from rulebook.compare.text_diff.common_runs import align_runs, find_long_runs
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.answers.queries import LIST, Edit
from rulebook.model.provisions.text import OMISSION

_Run = tuple[bool, str, str]  # whether it is the same; the old text; the new text
# So many equal lines in a row are no chance, and need no closer look.
_SURE_LINES = 20


def diff_words(old: str, new: str) -> list[Edit]:
    """Return the text that stays, is deleted and is inserted. What stays is spelt as in `new`."""
    edits: list[Edit] = []
    for is_same, before, after in _diff_texts(_split_lines(old), _split_lines(new)):
        edits += [Edit("same", after)] if is_same else _make_replacement(before, after)
    return [
        Edit(kind, "".join(edit.text for edit in group))
        for kind, group in groupby((edit for edit in edits if edit.text), key=lambda edit: edit.kind)
    ]


def list_replacements(edits: Sequence[Edit]) -> Iterator[tuple[str, str]]:
    """Yield the old and the new words of each change."""
    for is_same, group in groupby(edits, key=lambda edit: edit.kind == "same"):
        if not is_same:
            changed = list(group)
            gone, come = ("".join(e.text for e in changed if e.kind == k) for k in ("deleted", "inserted"))
            yield gone, come


def is_omission(text: str) -> bool:
    return text.strip() == OMISSION


def _make_replacement(before: str, after: str) -> list[Edit]:
    """Return the edits. A leading space of both sides stays unmarked, unless they skip different cells."""
    old, new = (text[: len(text) - len(text.lstrip())] for text in (before, after))
    if not (old and new) or old.count("\t") != new.count("\t"):
        old = new = "\n" if before[:1] == after[:1] == "\n" else ""
    return [Edit("same", new), Edit("deleted", before[len(old) :]), Edit("inserted", after[len(new) :])]


def _split_lines(text: str) -> list[str]:
    """Return the lines, each with the line break before it."""
    first, *rest = text.split("\n")
    return [first, *map("\n".__add__, rest)]


def _diff_texts(old: list[str], new: list[str]) -> Iterator[_Run]:
    """Yield the runs. Long runs of identical lines, as in a table, are passed over without a closer look."""
    was = at = 0
    for old_start, new_start, length in find_long_runs(old, new, _SURE_LINES):
        yield from _diff_lines(old[was:old_start], new[at:new_start])
        was, at = old_start + length, new_start + length
        text = "".join(new[new_start:at])
        yield True, text, text
    yield from _diff_lines(old[was:], new[at:])


def _diff_lines(before: list[str], after: list[str]) -> Iterator[_Run]:
    old, new = "".join(before), "".join(after)
    if normalise_typesetting(old) == normalise_typesetting(new):
        yield True, old, new
        return
    for is_same, left, right in align_runs(
        [*map(normalise_typesetting, before)], [*map(normalise_typesetting, after)]
    ):
        gone, come = before[left], after[right]
        if is_same:
            yield from _keep_text("".join(gone), "".join(come))
        elif all(any("\t" in line for line in lines) for lines in (gone, come)):
            yield from _diff_rows(gone, come)
        else:
            yield from _diff_by_word("".join(gone), "".join(come))


def _keep_text(old: str, new: str) -> Iterator[_Run]:
    """Yield equal text. A leading space that only one side has joins the change before it."""
    if old[:1].isspace() and not new[:1].isspace():
        yield False, old[0], ""
    elif new[:1].isspace() and not old[:1].isspace():
        yield False, "", new[0]
        new = new[1:]
    yield True, old, new


def _diff_rows(old: list[str], new: list[str]) -> Iterator[_Run]:
    """Compare rows so that no change crosses from one into another, where it would misplace a figure.

    Rows that start alike are compared by word, and so is the text between them. Others go and come whole.
    """
    for is_same, left, right in align_runs([*map(_key_of_row, old)], [*map(_key_of_row, new)]):
        gone, come = old[left], new[right]
        if is_same or (len(gone) == len(come) == 1 and set(gone[0].split()[:1]) & set(come[0].split()[:1])):
            for before, after in zip(gone, come, strict=True):
                yield from _diff_by_word(before, after)
        else:
            yield from ((False, "".join(gone), ""), (False, "", "".join(come)))


def _key_of_row(line: str) -> str:
    return normalise_typesetting(line.strip().split("\t")[0]) if "\t" in line else ""


@lru_cache(maxsize=2048)  # the site compares a version for its log, its products and its page
def _diff_by_word(old: str, new: str) -> tuple[_Run, ...]:
    joined = []
    for is_same, group in groupby(_align_words(old, new), key=lambda run: run[0]):
        runs = list(group)
        gone, come = "".join(run[1] for run in runs), "".join(run[2] for run in runs)
        # Words can be split otherwise, as by a hyphen at a line's end. Digits cannot.
        is_split = (
            not is_same
            and normalise_typesetting(gone) == normalise_typesetting(come)
            and not re.search(r"\d", gone + come)
        )
        joined.append((is_same or is_split, gone, come))
    return tuple(joined)


def _align_words(old: str, new: str) -> Iterator[_Run]:
    before, after = _split_words(old), _split_words(new)
    by_column = old.count("\t") == new.count("\t") > 0 and "\n" not in old[1:] + new[1:]
    runs = align_runs(_make_word_keys(before, by_column), _make_word_keys(after, by_column))
    for index, (is_same, left, right) in enumerate(runs):
        gone, come = "".join(before[left]), "".join(after[right])
        # A lone "the" or comma between two changes of wording is chance, and would shred them.
        if is_same and 0 < index < len(runs) - 1 and re.fullmatch(rf" ?[^\s\d{LIST}]{{1,3}}", come):
            around = [w for _, a, b in (runs[index - 1], runs[index + 1]) for w in (*before[a], *after[b])]
            is_same = len(around) < 6 or any(re.search(r"[\d\[]", word) for word in around)
        yield from _keep_text(gone, come) if is_same else [(False, gone, come)]


def _make_word_keys(words: list[str], by_column: bool) -> list[str]:
    """Return what each word is compared by. With `by_column`, a word in another column is another word."""
    columns = accumulate(word.count("\t") * by_column for word in words)
    return [f"{column} {normalise_typesetting(word)}" for column, word in zip(columns, words, strict=True)]


def _split_words(text: str) -> list[str]:
    """Return the words, each with the space before it."""
    ends = sorted({0, *(token.end for token in tokenise(text)), len(text)})
    return [text[start:end] for start, end in pairwise(ends)]
