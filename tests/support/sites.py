"""Builds sites from a few lines of rule text. `fee_books` is the one that the browser walks through."""

import io

from msgspec.structs import replace

from drafting import document_of, full_text, ordinance
from rulebook.consolidate import consolidate
from rulebook.emit.site import DEFAULT_CONFIG, build_site, render_site
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.books.lock import Lock
from rulebook.model.settings import BookSettings
from rulebook.parameters import extract_parameters
from rulebook.read.pdf import render_clip

ENGLISH = """
§ 1 Scope
(1) These regulations apply to all participants. The fees are set out in § 2 (2).
(2) The field reads &lt;script&gt;alert(1)&lt;/script&gt; {{ x }} {% raw %} and nothing else.
§ 2 Fees
(1) The admission fee is EUR 500.
(2) The fee for each order is EUR 2.50.
§ 3 Discounts
Market makers get these discounts:
Product\tDiscount
FUTA\t10 %
OPTB\t12.5 %
§ 4 Securities
These securities are traded free of charge:
ISIN\tName
DE0007164600\tSample Software
DE0007236101\tSample Works
§ 5 Late payment
A reminder costs EUR 15.
"""
GERMAN = """
§ 1 Geltungsbereich
(1) Diese Ordnung gilt für alle Handelsteilnehmer. Die Gebühren stehen in § 2 Abs. 2.
(2) Das Feld enthält einen Text und sonst nichts.
§ 2 Gebühren
(1) Die Zulassungsgebühr beträgt 500 EUR.
(2) Die Gebühr für jeden Auftrag beträgt 2,50 EUR.
§ 3 Nachlässe
Market Maker erhalten diese Nachlässe:
Produkt\tNachlass
FUTA\t10 %
OPTB\t12,5 %
§ 4 Wertpapiere
Diese Wertpapiere werden kostenlos gehandelt:
ISIN\tName
DE0007164600\tSample Software
DE0007236101\tSample Works
§ 5 Verzug
Eine Mahnung kostet 15 EUR.
"""
FEES = (
    full_text(ENGLISH),
    full_text(GERMAN, language="de"),
    ordinance(
        """[...]
        § 2 Fees
        (1) The admission fee is EUR <del>500</del><ins>600</ins>.
        <ins>(2) The annual fee is EUR 1,200.</ins>
        (<del>2</del><ins>3</ins>) The fee for each order is EUR 2.50.
        [...]""",
        "2021-03-01",
        ordinal=1,
    ),
    ordinance(
        """[...]
        § 2 Gebühren
        (1) Die Zulassungsgebühr beträgt <del>500</del><ins>600</ins> EUR.
        <ins>(2) Die Jahresgebühr beträgt 1.200 EUR.</ins>
        (<del>2</del><ins>3</ins>) Die Gebühr für jeden Auftrag beträgt 2,50 EUR.
        [...]""",
        "2021-03-01",
        language="de",
        ordinal=1,
    ),
    ordinance(
        """[...]
        § 3 Nachlässe
        Market Maker erhalten diese Nachlässe:
        Produkt\tNachlass
        FUTA\t<del>10</del><ins>15</ins> %
        OPTB\t12,5 %
        [...]
        <del>§ 5 Verzug</del>
        <del>Eine Mahnung kostet 15 EUR.</del>""",
        "2022-01-03",
        language="de",
        ordinal=2,
    ),
    ordinance(
        """[...]
        § 2 Gebühren
        (1) Die Zulassungsgebühr beträgt <del>600</del><ins>750</ins> EUR.
        [...]""",
        "2023-07-03",
        language="de",
        ordinal=3,
    ),
)
TRADING = "Trading Rules for the Testbörse"
EXCERPT = ordinance(
    """[...]
    § 7 Limits
    (1) An order may have a value of at most EUR <del>4</del><ins>5</ins> million. § 30 remains unaffected.
    [...]
    (3) A quote may deviate by at most 2 53 0 ticks. Fees follow § 2 (1) of the Fee Regulations.
    [...]""",
    "2021-06-01",
    title=TRADING,
)


def pdf_of(text):
    from reportlab.pdfgen.canvas import Canvas

    file = io.BytesIO()
    canvas = Canvas(file, invariant=True)
    for number, line in enumerate(text.split("\n")):
        canvas.drawString(70, 780 - 14 * number, line)
    canvas.save()
    return file.getvalue()


def compiled_of(*texts, settings=None):
    """The book, and its documents' bytes by id."""
    documents = [document_of(text) for text in texts]
    portions = [(document, portion) for document in documents for portion in document.portions]
    book, findings = consolidate(settings or BookSettings("test/fees"), portions)
    found = extract_parameters(book, Lock())
    findings = tuple(replace(finding, book=book.id) for finding in (*findings, *found.findings))
    originals = {d.id: t.encode() if isinstance(t, str) else t for d, t in zip(documents, texts, strict=True)}
    return CompiledBook(found.book, tuple(found.parameters), found.mentions, (), findings), originals


def files_of(*books):
    originals = {key: data for _, own in books for key, data in own.items()}
    return render_site(
        [compiled for compiled, _ in books],
        originals.__getitem__,
        lambda document, places: render_clip(originals[document], places),
    )


def write(folder, files):
    folder.mkdir(exist_ok=True)
    if not (folder / "mkdocs.yml").exists():
        (folder / "mkdocs.yml").write_text(DEFAULT_CONFIG)
    for path, content in files.items():
        (folder / "docs" / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / "docs" / path).write_bytes(content)


def built(folder, *books):
    write(folder, files_of(*books))
    build_site(folder)
    return folder / "build"


def fee_books():
    listing = full_text(
        "§ 1 Deposit\n(1) An issuer deposits EUR 7,000.\n§ 2 Refund\nIt is refunded.",
        title="Listing Rules for the Testbörse",
    )
    return (
        compiled_of(*FEES),
        compiled_of(EXCERPT, settings=BookSettings("test/trading")),
        compiled_of(pdf_of(listing), settings=BookSettings("test/listing", binding="en")),
    )


PRICES = """§ 1 Scope
It applies.
§ 2 Data
<table><tr><th>Service</th><th>Currency</th><th>Annual fee</th><th>Monthly fee</th></tr>{}</table>
¹ The live fee includes &lt;late&gt; data.
§ 3 Products
Product\tProduct ID\tContract size\tSettlement
{}
§ 4 Admission
Product ID\tSettlement\tAdmitted
FAAA\tcash\tyes
FBBB\tphysical\tno
§ 5 Hours
Product ID\tClose
FAAA\t17:30 CET
FBBB\t22:00 CET"""


def price_list():
    """Groups, a footnote and an "n.a.". An amendment renames a row, inserts one, and changes three cells."""

    def text(changed):
        def change(old, new):
            return f"<del>{old}</del><ins>{new}</ins>" if changed else old

        rows = [
            ("<b>Redistribution</b>", "", "", ""),
            ("Live¹", "EUR", change("9,000", "9,500"), "800"),
            ("Late", "EUR", "4,000", change("350", "n.a.")),
            ("<b>Internal use</b>", "", "", ""),
            ("Live¹", "EUR", "2,000", "n.a."),
            ("Late", "EUR", "800", "70"),
            *[[f"<ins>{cell}</ins>" for cell in ("Archive", "EUR", "120", "12.50")]] * changed,
        ]
        table = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
        products = (
            f"{change('Sample Works', 'Example Group')}\tSWOF\t100\tcash\n"
            f"Sample Software\tSSOF\t50\t{change('cash', 'physical')}"
        )
        return PRICES.format(table, products)

    return compiled_of(full_text(text(False)), ordinance(text(True), "2021-03-01"))
