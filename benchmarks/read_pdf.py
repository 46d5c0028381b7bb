"""The PDF reader's speed against pdfplumber's, its memory, and how well it reads real redlines.

Run `python benchmarks/read_pdf.py` with the `benchmark` extra installed and the test documents in ../shared.
`--missing` lists the marked sentences that are not in the policy.
"""

import re
import sys
from pathlib import Path

from measuring import SHARED, cost, report

from rulebook.model.reading.blocks import texts_of
from rulebook.model.reading.marked_text import STRUCK, UNDERLINED
from rulebook.read import read_document

REDLINES = SHARED / "redlines"
OURS = """
import pathlib, sys
from rulebook.read import read_document
from rulebook.read.printing import marked_lines
marked_lines(read_document(pathlib.Path(sys.argv[1]).read_bytes()).blocks)
"""
PDFPLUMBER = """
import sys, pdfplumber
with pdfplumber.open(sys.argv[1]) as pdf:
    for page in pdf.pages:
        page.chars, page.lines, page.rects
        page.close()
"""
# Each change proposal, with the policy before it and the policy after it.
CHANGES = {"1801": ("1.27", "1.28"), "2102": ("2.1", "2.2"), "2304": ("2.4", "2.5"), "2403": (None, "2.7")}


def cost_of(program: str, file: Path) -> tuple[float, float]:
    return cost(sys.executable, "-c", program, file)[1:]


def letters(text: str) -> str:
    return re.sub(r"\W+", "", text).lower()


def share_found(change: str, version: str, mark: int) -> tuple[int, int, list[str]]:
    """Marked letters found in a policy, marked letters in all, and the sentences not found."""
    policy, redline = (
        read_document((REDLINES / "fpki" / name).read_bytes())
        for name in (f"policy_v{version}.pdf", f"change_{change}.pdf")
    )
    whole = letters(" ".join(text.text for text in texts_of(policy.blocks)))
    # Struck text that is underlined too, such as a link, is not on the new side.
    texts = [text.without(STRUCK) if mark == UNDERLINED else text for text in texts_of(redline.blocks)]
    passages = [text.text[start:end] for text in texts for start, end in text.spans(mark)]
    sentences = [sentence for passage in passages for sentence in re.split(r"(?<=[.;:]) ", passage)]
    missing = [sentence for sentence in sentences if letters(sentence) not in whole]
    total = sum(len(letters(sentence)) for sentence in sentences)
    return total - sum(len(letters(sentence)) for sentence in missing), total, missing


def main() -> None:
    dense = REDLINES / "dense-200-pages.pdf"
    (ours, megabytes), (theirs, _) = cost_of(OURS, dense), cost_of(PDFPLUMBER, dense)
    print(f"{dense.name}: {ours:.1f} s of CPU time, and {theirs:.1f} s with pdfplumber")
    report("Reading it, against pdfplumber: times as fast", theirs / ours, at_least=7)
    print(f"largest process: {megabytes:.0f} MB")
    for name, mark, side in (("struck", STRUCK, 0), ("underlined", UNDERLINED, 1)):
        versions = {change: old_and_new[side] for change, old_and_new in CHANGES.items()}
        results = [share_found(change, version, mark) for change, version in versions.items() if version]
        found, total = sum(result[0] for result in results), sum(result[1] for result in results)
        print(f"{name} text found in the policy: {found / total:.1%} of {total:,} letters")
        if "--missing" in sys.argv:
            print(*(f"    {sentence}" for result in results for sentence in result[2]), sep="\n")


if __name__ == "__main__":
    main()
