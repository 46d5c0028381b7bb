"""`add` on a file just past each stated limit, under a cap of 1 GB. It must refuse within 10 seconds."""

import resource
import subprocess
import sys
import time
import zlib
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from measuring import RULEBOOK, cost, report

from rulebook.read.files import limits
from rulebook.read.pdf import limits as pdf

sys.path += [str(Path(__file__).resolve().parents[1] / name) for name in ("tests", "tests/support")]
from office_files import docx, paragraph, run, xlsx, zipped
from read.pdf.typesetting import raw_pdf

CAP_BYTES, CAP_SECONDS = 10**9, 10
CELL = "<c><v>1</v></c>"


def page(body: str, style: str = "") -> str:
    return f"<html><head><style>{style}</style></head><body>{body}</body></html>"


def sheet(rows: str) -> bytes:
    return xlsx({"A": f"<sheetData>{rows}</sheetData>"})


def drawn(content: bytes, pages: int = 1) -> bytes:
    text = b"BT /F 10 Tf 100 700 Td (Fee) Tj ET "
    return raw_pdf(zlib.compress(text + content), pages=pages, stream="/Filter/FlateDecode")


def lines(count: int, length: int) -> bytes:
    return b"".join(
        b"BT /F 5 Tf 20 Tz 9 %.2f Td (%b) Tj ET " % (9 + n * 800 / count, b"a" * length) for n in range(count)
    )


def grid(size: int) -> bytes:
    end = 10 * size + 10
    rules = (
        b"10 %d m %d %d l S %d 10 m %d %d l S " % (at, end, at, at, at, end) for at in range(10, end + 1, 10)
    )
    return raw_pdf(b"".join(rules) + lines(50, 90), page=f"/MediaBox[0 0 {end + 10} {end + 10}]")


FILES: dict[str, Callable[[], str | bytes]] = {
    "file": lambda: b"a " * (limits.FILE_BYTES // 2 + 1),
    "HTML file": lambda: page("a " * (limits.MARKUP_BYTES // 2)),
    "Word file, unpacked": lambda: docx(" " * limits.MARKUP_BYTES),
    "workbook, unpacked": lambda: sheet(" " * limits.SHEET_BYTES),
    "parts": lambda: zipped({str(n): "" for n in range(limits.PARTS + 1)}),
    "characters": lambda: "a " * (limits.TEXT_CHARACTERS // 2 + 1),
    "characters in HTML": lambda: page(f"<p>{'a ' * 1000}</p>" * (limits.TEXT_CHARACTERS // 1990)),
    "characters in Word": lambda: docx(paragraph(run("a " * 1000)) * (limits.TEXT_CHARACTERS // 1990)),
    "lines": lambda: "Fee.\n" * (limits.LINES + 1),
    "Word paragraphs": lambda: docx(paragraph(run("Fee.")) * (limits.LINES + 1)),
    "pieces of markup": lambda: "<u>a</u> " * (limits.INLINE_MARKS // 2 + 1),
    "HTML elements": lambda: page("<p>a</p>" * limits.PAGE_ELEMENTS),
    "elements": lambda: docx("<w:p/>" * limits.ELEMENTS),
    "elements in a sheet": lambda: sheet(f"<row>{'<c/>' * 999}</row>" * (limits.STREAMED_ELEMENTS // 999)),
    "style comparisons": lambda: page(
        "<p>a</p>" * 3000, "".join(f"p:not(.c{n}) {{ color: red }}" for n in range(2000))
    ),
    "style sheets": lambda: page("a", "p { color: red }" * (limits.STYLE_TOKENS // 9 + 1)),
    "lists": lambda: "Fee Rules\n\nAs of 2 January 2020\n\n§ 1 Fees\n\n" + "(1) Fee.\n\n" * 1001,
    "nesting": lambda: page("<div>" * (limits.NESTING + 1) + "a"),
    "columns": lambda: ("a;" * limits.COLUMNS + "a\n") * 3,
    "cells in CSV": lambda: "a;b;c;d;e;f\n" + "A1;1;2;3;4;5\n" * (limits.CELLS // 6),
    "cells in a workbook": lambda: sheet(f"<row>{CELL * 10}</row>" * (limits.CELLS // 10 + 1)),
    "rows": lambda: xlsx(dict.fromkeys("AB", f'<sheetData><row r="1048576">{CELL * 2}</row></sheetData>')),
    "PDF file": lambda: drawn(b"") + b" " * pdf.FILE_BYTES,
    "PDF pages": lambda: drawn(b"", pdf.PAGES + 1),
    "PDF characters": lambda: drawn(lines(100, 900), pdf.CHARACTERS // 90_000 + 1),
    "PDF characters on a page": lambda: drawn(lines(pdf.CHARACTERS_ON_A_PAGE // 900 + 1, 900)),
    "PDF shapes on a page": lambda: drawn(b"9 9 m 20 9 l S " * (pdf.SHAPES_ON_A_PAGE + 1)),
    "PDF cells on a page": lambda: grid(230),
    "PDF stream": lambda: drawn(b" " * (pdf.PROCESS_BYTES + 1)),
}


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_DATA, (CAP_BYTES, CAP_BYTES))


def main() -> None:
    with TemporaryDirectory() as folder:
        cost(RULEBOOK, "-C", folder, "init")
        file = Path(folder, "file")
        for name in sys.argv[1:] or FILES:
            content = FILES[name]()
            file.write_bytes(content.encode() if isinstance(content, str) else content)
            del content
            start = time.perf_counter()
            done = subprocess.run(
                [RULEBOOK, "-C", folder, "add", file], capture_output=True, text=True, preexec_fn=cap_memory
            )
            report(f"Past the limit of {name}: seconds", time.perf_counter() - start, at_most=CAP_SECONDS)
            if done.returncode != 2 or not any(words in done.stderr for words in ("limit", "more than")):
                print(f"  MISSED: exit {done.returncode}, {done.stderr.strip()[-200:]}")


if __name__ == "__main__":
    main()
