"""What the fuzzer runs. A target takes a text, and may refuse it, but must not fail in any other way."""

import contextlib
import re
from datetime import date
from pathlib import Path

from drafting import document_from, document_of, full_text, ordinance
from office_files import cell, docx, paragraph, run, sheet_data, table, tracked, xlsx
from read.pdf.typesetting import raw_pdf
from rulebook.check import check_book
from rulebook.compare import diff_documents, list_parameters, show_text, trace_history
from rulebook.consolidate import consolidate, route
from rulebook.emit.exports import export
from rulebook.emit.package import render_package
from rulebook.emit.package.surface import PackageSurface
from rulebook.emit.site import render_site
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.books.lock import Lock
from rulebook.model.errors import RulebookError
from rulebook.model.settings import BookSettings, Filing
from rulebook.parameters import extract_parameters
from rulebook.parameters.rules import bind_rules
from rulebook.read.pdf.engine.objects.pdf_file import PdfFile
from rulebook.read.pdf.engine.pages import read_page
from rulebook.read.pdf.layout.document import assemble_reading
from rulebook.workspace.toml_files.book_file import read_book_file
from rulebook.workspace.toml_files.lock_file import read_lock

ROOT = Path(__file__).parents[2]
SAMPLE = ROOT / "corpus/musterboerse"
NEXT = "\n=====\n"  # between the files of one input
TOKENS = (
    *("<ins>", "</ins>", "<del>", "</del>", "~~", "[...]", "<td rowspan=3>", "\t", "\n", "\n\n", ":", ";"),
    *("§ 2", "§§ 1 bis 3", "(1)", "(2)", "1.", "a)", "aa)", "Artikel 2", "Anlage", "Satz 2", "(weggefallen)"),
    *("0", "-", ",", "%", "9999", "31.12.9999", "01.01.0001", "1.000", "²", "٣", "Mio.", "über 5", "<= 3"),
    *("„", "“", '"', "{{", "\x1b", '"""', "\\"),
)


def _text_of(path):
    return path.read_text("utf-8")


def compile_files(files, settings=None, lock=None):
    """Through every stage and every kind of output."""
    documents = [document_of(data, f"{number:012}") for number, data in enumerate(files)]
    dated = {d.id: Filing(effective=date(2021, 1, 4)) for d in documents if d.format == "sheet"}
    settings = settings or BookSettings("test/fees", filings=dated)
    for portions in route(
        documents, {d.id: settings.id for d in documents}, [settings], []
    ).portions.values():
        extraction = extract_parameters(consolidate(settings, portions)[0], lock or Lock())
        rules, _ = bind_rules(
            extraction.book, extraction.parameters, PackageSurface(extraction.book, extraction.parameters)
        )
        book = CompiledBook(extraction.book, extraction.parameters, extraction.mentions, rules)
        check_book(book, [])
        for path, source in render_package([book], "generated").items():
            if path.endswith(("values.py", "parameters.pyi")):
                compile(source, path, "exec")
        render_site([book], lambda document: b"")
        diff_documents(book, book.book.documents)
        list_parameters(book, date(2030, 1, 1))
        trace_history(book, None, None, None)
        show_text(book, None, date(2030, 1, 1), None, None, True)
        for form in ("csv", "akn", "ics"):
            export(book, form)


def text(source):
    compile_files([piece.encode() for piece in source.split(NEXT)[:3]])


def word(source):
    body, _, numbering = source.partition(NEXT)
    compile_files([docx(body, numbering=numbering)])


def sheet(source):
    compile_files([xlsx({"Sizes": source}) if source.startswith("<") else source.encode()])


def pdf(source):
    """Each piece is a page's content stream. PDFium runs in this process, so that the fuzzer sees it all."""
    files = (PdfFile(raw_pdf(piece.encode("cp1252", "ignore"))) for piece in source.split(NEXT)[:4])
    pages = []
    for number, file in enumerate(files, 1):
        with contextlib.closing(file):
            pages.append(read_page(file[0], number))
    compile_files([document_from(assemble_reading(pages, ""))])


def toml(source):
    book, lock, rules, *_ = (piece.encode() for piece in (*source.split(NEXT), "", ""))
    settings = read_book_file("test/fees", "corpus", book, rules).settings
    files = [(SAMPLE / f"trading-rules/{day}.en.txt").read_bytes() for day in ("2024-01-02", "2024-07-01")]
    compile_files(files, settings, read_lock("book.lock", lock))


def _text_seeds():
    for language in ("de", "en"):
        first, *later = map(_text_of, sorted(SAMPLE.glob(f"trading-rules/*.{language}.txt")))
        yield from (NEXT.join((first, amendment)) for amendment in later)
    yield from map(_text_of, SAMPLE.glob("fee-regulations/*.txt"))
    for path in sorted((ROOT / "tests/consolidate/instructions/cases").iterdir()):
        book, *amendments = _text_of(path).split("\n=== ")
        for amendment in amendments[::3]:
            body = re.sub(r"(?m)^(?:---|!!!).*", "", amendment.partition("\n")[2])
            language = path.stem[-2:]
            yield NEXT.join(
                (full_text(book, language=language), ordinance(body, language=language, legend=False))
            )


_PAGE = """<html><head><style>.gone { text-decoration: line-through }
p > u { color: red } :root { --up: -.5em } li::before { content: counter(list-item, lower-roman) ") " }
@layer a { @media (min-width: 40em) { td:nth-of-type(2n):not([id^=x]) { opacity: calc(1 / 2) } } }
p { display: flex; gap: 1em; & i { position: relative; top: var(--up); font: 75%/0 serif } }
</style></head><body>
<h1>Fee Regulations for the Testbörse</h1><p>As of 2 January 2020</p><h2>§ 1 Fees</h2>
<ol start="2" type="a"><li value="3">EUR <span class="gone">5</span><ins>6</ins></li>
<li><ol><li>3 %</li></ol></li></ol>
<table><tr><th colspan="2">Size</th></tr>
<tr><td rowspan="2">FAAA</td><td>1</td></tr><tr><td>2</td></tr></table>
<p>EUR 7<i>1</i><a href="#fn1">1</a><math><mfrac><mn>1</mn><mn>2</mn></mfrac></math></p><p id="fn1">Net.</p>
</body></html>"""
_NUMBERED = '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>'
_BODY = "\n".join(
    (
        *(
            paragraph(run(line))
            for line in ("Fee Regulations for the Testbörse", "As of 2 January 2020", "§ 1 Fees")
        ),
        paragraph(run("EUR "), tracked("del", "5"), tracked("ins", "6"), properties=_NUMBERED),
        paragraph(run("It is 3 %.", "<w:strike/>"), properties=_NUMBERED),
        table(
            cell(paragraph(run("Size")), properties='<w:gridSpan w:val="2"/>'), cell(paragraph(run("1"))) * 2
        ),
    )
)
_NUMBERING = """<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/>
<w:numFmt w:val="lowerLetter"/><w:lvlText w:val="(%1)"/></w:lvl></w:abstractNum>
<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>"""
_ROWS = (
    ("ISIN", "Name", "Size in EUR"),
    ("XS000MUST018", "Beispiel", 2.5),
    ("XS000MUST034", "Probe", "1.200"),
)
_STATUTE = """<?xml version="1.0" encoding="UTF-8"?><dokumente builddate="20200102120000">
<norm><metadaten><jurabk>TestGebG</jurabk><langue>Gesetz über Testgebühren</langue></metadaten></norm>
<norm><metadaten><gliederungseinheit><gliederungsbez>Teil 1</gliederungsbez>
<gliederungstitel>Gebühren</gliederungstitel></gliederungseinheit></metadaten></norm>
<norm><metadaten><enbez>§ 1</enbez><titel>Höhe</titel></metadaten><textdaten><text><Content>
<P>(1) <SUP class="Rec">1</SUP>Sie beträgt 5 Euro<FnR ID="f"/> je m<SUP>2</SUP> für
<DL><DT>1.</DT><DD><LA>Aktien <DL><DT>a)</DT><DD><LA>bis 3 Prozent,</LA></DD></DL></LA></DD>
<DT>2.</DT><DD><LA>CO<SUB>2</SUB> <IMG SRC="formel.jpg"/> 1<SUP>1</SUP>/<SUB>2</SUB> Jahre.</LA></DD></DL></P>
<P>(2) <table><tgroup cols="2"><colspec colname="a"/><colspec colname="b"/><tbody>
<row><entry namest="a" nameend="b">Gebühr in Euro</entry></row>
<row><entry morerows="1">Handel</entry><entry>1 200</entry></row>
<row><entry>2,50<BR/>3</entry></row></tbody></tgroup></table></P>
</Content><Footnotes><Footnote ID="f" FnZ="1">Ohne Steuer.</Footnote></Footnotes></text></textdaten></norm>
</dokumente>"""


def _page(number, *drawn):
    """Between a running header and a page number. A tuple is x, y, size and text; a string is operators."""
    pieces = ((70, 800, 8, "Testbörse"), *drawn, (290, 40, 8, str(number)))
    return "\n".join(
        p if isinstance(p, str) else "BT /F {2} Tf {0} {1} Td ({3}) Tj ET".format(*p) for p in pieces
    )


_PAGES = (
    _page(
        1,
        (70, 760, 14, "Fee Regulations for the Testbörse"),
        (70, 740, 10, "As of 2 January 2020"),
        (70, 710, 10, "§ 1 Fees"),
        (70, 690, 10, "(1) The fee is EUR 75"),
        (168, 694, 6, "1"),
        (70, 678, 10, "(2) It is at most 3 4 % of the yearly turn-"),
        (70, 666, 10, "over of a member."),
        "140 681 6 0.5 re f 149 676 6 0.5 re f",
        "q 70 640 20 12 re W n BT /F 10 Tf 70 642 Td (2500 EUR) Tj ET Q",
        "BT 3 Tr /F 10 Tf 70 620 Td (900) Tj 0 Tr 4 Ts [(1) -200 (2)] TJ 0 Ts ET",
        "1 g 68 618 30 12 re f 0 g 70 92 m 200 92 l S",
        (70, 83, 6, "1"),
        (76, 80, 8, "Without tax."),
    ),
    _page(
        2,
        (70, 760, 10, "§ 2 Sizes"),
        *(f"{x} {y} 100 16 re S" for x in (68, 168) for y in (724, 708, 692)),
        *((70, 728, 10, "Product"), (170, 728, 10, "Size"), (70, 712, 10, "FAAA"), (170, 712, 10, "1,200")),
        *((70, 696, 10, "FBBB"), (178, 696, 10, "0.75"), "171 699 m 176 699 l S"),
        *((x, 660 - 12 * row, 10, f"{5 * row + x}") for row in range(3) for x in (70, 200, 330)),
    ),
    _page(
        3,
        *((30, 760 - 12 * row, 10, str(row + 1)) for row in range(8)),
        *(
            (x, 760 - 12 * row, 10, "Members pay within 30 days of the day and")
            for x in (70, 320)
            for row in range(8)
        ),
    ),
)
_STORED = ("book.toml", "book.lock", "rules.py")

TARGETS = {
    "text": (text, list(_text_seeds())),
    "html": (text, [_PAGE]),
    "word": (word, [NEXT.join((_BODY, _NUMBERING))]),
    "sheet": (sheet, [sheet_data(*_ROWS), *map(_text_of, SAMPLE.glob("block-sizes/*.csv"))]),
    "pdf": (pdf, [NEXT.join(_PAGES), *_PAGES]),
    "statute": (text, [_STATUTE]),
    "toml": (
        toml,
        [
            NEXT.join(_text_of(folder / name) for name in _STORED)
            for folder in (SAMPLE / "trading-rules", ROOT / "tests/workspace/format-1/corpus/testboerse/fees")
        ],
    ),
}


def attempt(name, source):
    with contextlib.suppress(RulebookError):
        TARGETS[name][0](source)


def mutated(source, name, chance):
    """By lines, words and numbers, since random bytes seldom get past the frame."""
    for _ in range(chance.randint(1, 4)):
        pattern = chance.choice((r"[^\n]*\n", r"[^\n]*\n", r"<[^<>]*>|\w+|\W", r"\d+"))
        places = [match.span() for match in re.finditer(pattern, source)] or [(0, 0)]
        start, end = chance.choice(places)
        borrowed = chance.choice(re.findall(pattern, chance.choice(TARGETS[name][1])) or [""])
        own, token, tag = source[start:end], chance.choice(TOKENS), chance.choice(("ins", "del"))
        options = ("", own * 2, borrowed, borrowed + own, token, token + own, f"<{tag}>{own}</{tag}>")
        source = source[:start] + chance.choice(options) + source[end:]
    return source
