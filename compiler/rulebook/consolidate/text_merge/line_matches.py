"""Adds to the match of a redline's lines with the base: insertions that are there, rows in wrong groups."""

from collections.abc import Iterator, Mapping, Sequence

from rulebook.align.matcher import Basis, by_key, match
from rulebook.align.wordings.excerpt_steps import find_positions
from rulebook.align.wordings.row_groups import RowGroups, count_empty_leading_cells
from rulebook.align.wordings.segments import Segment, SegmentSort, text_of
from rulebook.consolidate.text_merge.lines import RedlineLine


def find_already_inserted(
    groups: RowGroups, lines: Sequence[RedlineLine], places: dict[int, int], is_out_of_order: bool
) -> dict[int, int]:
    """Return the place of each unmatched line whose new side the base already has.

    It may have come with a full text or a second announcement.
    """
    base = groups.segments
    rest = [(number, line.new) for number, line in enumerate(lines) if line.new and number not in places]
    if not rest:
        return {}
    alike = find_positions(base, text_of, {new.text for _, new in rest})
    left = sorted({at for some in alike.values() for at in some} - set(places.values()))
    again = match(
        [base[at] for at in left], [new for _, new in rest], by_key(Basis.TEXT, lambda s: s.text or None)
    )
    is_repeat = not any(line.omission for line in lines) or is_out_of_order
    found = dict(places)

    def is_in_its_group(number: int, at: int) -> bool:
        """Tell whether the base's row stands under the group that the redline shows above the line."""
        for above in reversed(range(number)) if groups.opener_above(at) is not None else ():
            if above in found:
                section = groups.section_around(found[above])
                return base[at].is_group or section is None or at in section
            if lines[above].segment.is_group:
                return False
        return True

    for index, old in sorted(again.old_of.items()):
        (number, new), at = rest[index], left[old]
        is_telling = is_repeat or lines[number].old or len(alike[new.text]) == 1
        if new.sort is not SegmentSort.ROW or (is_telling and is_in_its_group(number, at)):
            found[number] = at
    return {number: at for number, at in found.items() if number not in places}


def find_rows_in_wrong_group(
    groups: RowGroups, lines: Sequence[RedlineLine], places: Mapping[int, int]
) -> Iterator[tuple[int, int]]:
    """Find the changed rows whose old figures are in one group, while the excerpt shows them under another.

    Yield the line of each, and the place of the row with its name in the group or merged block shown above.
    """
    base, taken = groups.segments, set(places.values())
    above: int | None = None  # the place of the last row that is in its right group
    group = range(0)
    for number, at in sorted(places.items()):
        line = lines[number]
        if line.old and line.old.is_body and line.is_marked and above is not None and not groups.opens(at):
            depth = count_empty_leading_cells(line.old)
            home = groups.rest_of_block(above, depth) if depth else group
            name = _row_name(base[at], depth)
            rivals = (n for n in home if n not in taken and _row_name(base[n], depth) == name)
            if at not in home and (rival := next(rivals, None)) is not None:
                yield number, rival
                continue
        above = at if base[at].is_body else None
        # An unchanged row of a later group shows that the excerpt has gone on to it.
        group = groups.section(at) if groups.opens(at) else group if at in group else range(0)


def _row_name(row: Segment, depth: int) -> list[str]:
    return (row.outline or "").split("\t")[1 + depth :]
