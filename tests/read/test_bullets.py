"""A bullet is drawn with no mark of its own, and changes with its line."""

import pytest

from readings import read
from rulebook.parse.blocks.legend import Legend, apply_legend
from rulebook.read.printing import marked_lines


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("<p>▪ <u>EUR 1 per point</u>", "<ins>▪ EUR 1 per point</ins>"),
        ("<p>– <s>EUR 1 per point</s>", "<del>– EUR 1 per point</del>"),
        ("<p>▪ <s>EUR 1</s><u>EUR 2</u>", "▪ <del>EUR 1</del><ins>EUR 2</ins>"),
        ("<p>▪ <u>EUR 1</u> per point", "▪ <ins>EUR 1</ins> per point"),
        ("<table><tr><td>Kinds<td>• Shares<br>• <u>Bonds</u></table>", "Kinds\t• Shares <ins>• Bonds</ins>"),
        ("<table><tr><td>Rebate<td>– <u>0.25</u></table>", "Rebate\t– <ins>0.25</ins>"),
    ],
)
def test_bullet_changes_with_its_line_only_if_all_of_the_line_does(written, meant):
    assert marked_lines(apply_legend(read(f"<html>{written}</html>").blocks, Legend(True))) == [meant]
