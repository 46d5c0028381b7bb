"""For each finding code a small corpus that raises it, and what a user would put into its advice's blanks."""

import shutil
import zlib

from commands import Desk
from drafting import full_text, ordinance
from fault_desks import fault
from office_files import docx, paragraph
from read.pdf.typesetting import raw_pdf
from read.workbooks import Styled, workbook
from rulebook.workspace.caching.fingerprints import content_id


def marked(old, new):
    return f"<del>{old}</del><ins>{new}</ins>"


def fees(*paragraphs, **frame):
    return full_text("\n".join(("§ 1 Fees", *paragraphs, "§ 2 Scope", "It applies to all.")), **frame)


def raising(old=500, new=600, effective="2021-03-01", **frame):
    return ordinance(f"§ 1 Fees\n(1) The fee is EUR {marked(old, new)}.\n[...]", effective, **frame)


def instructing(sentence):
    return ordinance(f"1. {sentence}", legend=False)


def page(fee, head="", end="</body></html>"):
    lines = "".join(f"<p>{line}</p>" for line in fees(f"(1) The fee is EUR {fee}.").split("\n\n"))
    return f"<html><head>{head}</head><body>{lines}{end}"


def pdf(before=b"", pack=bytes, **parts):
    lines = enumerate(fees("(1) The fee is EUR 500.").strip().encode("cp1252").split(b"\n\n"))
    text = b"".join(b"BT /F 10 Tf 100 %d Td (%s) Tj ET " % (700 - 30 * at, line) for at, line in lines)
    return raw_pdf(pack(before + text), **parts)


def with_odd_font():
    """On its second page, the font does not tell its letters."""
    second = (
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 7 0 R/Resources<</Font<</G 8 0 R>>>>>>"
    )
    content = b"<</Length 92>>stream\nBT /G 10 Tf 100 400 Td (%s) Tj ET \nendstream" % (b"A" * 60)
    font = b"<</Type/Font/Subtype/Type1/BaseFont/Odd/Encoding<</Differences[65/g1]>>>>"
    return pdf(more=(second, content, font)).replace(b"1/Kids[3 0 R ", b"2/Kids[3 0 R 6 0 R")


def sheet(value, **settings):
    return workbook(["Product", "Fee in EUR", "Size"], ["FUTA", value, 5], ["FUTB", 2, 6], **settings)


def letter(words, number="007/21", day="10 February 2021", title="Fees"):
    return f"Testbörse Circular {number}\n\nDate: {day}\n\n{title}\n\n{words}\n"


def deciding(kind, fields):
    return f'{kind} = [{{by = "desk-a", on = 2021-01-04, {fields}}}]\n'


def lose_amendment(desk):
    (desk.root / desk.add(raising(), "--json").json["documents"][0]["path"]).unlink()


def ask_for_approval(desk):
    config = desk.root / "rulebook.toml"
    config.write_text(f"approvals = 1\n{config.read_text('utf-8')}", "utf-8")


def merge_two_insertions(desk):
    """Each side names a new figure, and the lock keeps the lines of both."""
    desk.ok("build", "--no-site")
    other = Desk(desk.root.parent, "other")
    shutil.copytree(desk.root, other.root)
    for side, words, day in (desk, "A copy costs EUR 9.", "03"), (other, "Each seal is EUR 4.", "04"):
        side.add(ordinance(f"§ 1 Fees\n(1) The fee is EUR 500. <ins>{words}</ins>\n[...]", f"2021-{day}-01"))
    ours, theirs = (side.book_file("book.lock").read_text("utf-8").splitlines(True) for side in (desk, other))
    shutil.copytree(other.root / "corpus", desk.root / "corpus", dirs_exist_ok=True)
    end = next(at for at, line in enumerate(ours) if "eur_2" in line)
    ours[end:end] = [line for line in theirs if "eur_2" in line]
    desk.book_file("book.lock").write_text("".join(ours), "utf-8")


BASE = fees("(1) The fee is EUR 500.", "(2) A reminder costs EUR 3.")
GERMAN = full_text(
    "§ 1 Gebühren\n(1) Die Gebühr beträgt 500 EUR.\n(2) Eine Mahnung kostet 3 EUR.\n"
    "§ 2 Geltung\nSie gilt für alle.",
    language="de",
)
STARTS = "This ordinance takes effect on 01.03.2021."
COVER = letter(
    "The Fee Regulations will be amended with effect from 1 March 2021. The changes are in the attachment.",
    title="Amendment to the Fee Regulations for the Testbörse",
)
ATTACHMENT = (
    "Attachment 1 to Testbörse Circular 007/21\n\nFee Regulations for the Testbörse\n\nInsertions are "
    f"underlined, deletions are crossed out.\n\n§ 1 Fees\n\n(1) The fee is EUR {marked(500, 600)}.\n\n[...]\n"
)
SUMMARY = "\n| Fee | Old | New |\n|---|---|---|\n| § 1 (1) | EUR 500 | EUR 700 |\n\n"
NOTICE = letter("On 30 December 2021, trading in the product FUTA ends at 14:00.", title="Early close")
FRENCH = fees("(1) Les frais sont de 500 EUR pour les membres et ils sont dus dans le mois avec une facture.")
RULE = 'from ... import rule\n\n\n@rule("§ 1 (1)", written_for="2020-01-02")\ndef fee(p):\n    return 1\n'
OVERRIDE = deciding("overrides", 'name = "section_1.para_1.eur", value = "9", first_day = 2021-02-01')
CONTINUATION = deciding(
    "continuations", 'name = "section_1.para_1.eur", first_day = 2021-02-01, to = {provision = "§ 1 (2)"}'
)
CITED = OVERRIDE.replace("name", 'notice = "0123456789ab", name')
MISFIT = deciding("corrections", f'document = "{content_id(BASE.encode())}", old = "EUR 550", new = "EUR 5"')
POINTER = '[names]\n"fee" = {provision = "§ 1 (1)", on = 2021-06-01}\n'
CITING = BASE.replace("It applies to all.", "§ 1 Paragraph 2 applies to refunds.")
SWAP = "§ 1 Orders\nThe {} may waive it.\n§ 2 Quotes\nThe {} may waive it."
PICTURE = b"q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q 3 Tr "

FAULTS = [
    # Damaged copies
    fault("markup-lost", BASE, raising().replace(marked(500, 600), "~~500~~ 600"), FILE=raising()),
    fault("damaged-figure", ordinance("§ 1 Fees\n(1) The fee is EUR 2 53 0.\n[...]")),
    fault(
        "damaged-figure", fees("(1) The fee is EUR 250."), ordinance("§ 1 Fees\n(1) The fee is EUR 2 53 0.")
    ),
    fault(
        "damaged-label",
        ordinance("§ 1 Fees\n[...]\n(32) One ~~small~~ fee."),
        correct=("(32)", f"({marked(3, 2)})"),
    ),
    fault("ambiguous-number", fees("(1) The fee is EUR 1.500.", "(2) The cap is EUR 2.000.000.")),
    fault("ambiguous-number", "Product;Fee\nFUTA;1.500\nFUTB;2,500\n"),
    fault("invalid-isin", fees("ISIN\tName\nDE0007164601\tOne\nDE0007236101\tTwo"), TRUE_TEXT="DE0007164600"),
    fault(
        "band-overlap",
        fees("Volume\tFee\nup to 30\t1\nover 20 up to 50\t2\nover 50\t3"),
        TRUE_TEXT="over 30 up to 50",
    ),
    fault(
        "band-gap",
        fees("Volume\tFee\nup to 10\t1\nover 20 up to 50\t2\nover 50\t3"),
        TRUE_TEXT="over 10 up to 50",
    ),
    fault("duplicate-key", fees("Product\tFee\nFUTA\t1\nFUTB\t2\nFUTA\t3"), TRUE_TEXT="FUTC"),
    fault("copies-differ", BASE, BASE.replace("500", "50")),
    # Left over by the audit
    fault(
        "unread-number",
        BASE.replace("§ 1 Fees", "Price: EUR 12\n\n§ 1 Fees"),
        correct=("Price: EUR 12", "Prices"),
    ),
    fault(
        "unread-table",
        fees("ID\tSize\tID\tSize\nFUTA\t250\tFUTC\t2000\nFUTB\t100\tFUTD\t3000"),
        correct=("\tID\tSize\nFUTA\t250\tFUTC\t2000\nFUTB\t100\t", "\nFUTA\t250\nFUTC\t2000\nFUTB\t100\n"),
    ),
    fault("partial-figure", fees("(1) The fee is EUR 10⁶."), TRUE_TEXT="EUR 10", correct=("10⁶", "10")),
    fault("partial-figure", fees("(1) Trading ends at 4:00.", "(2) It starts at 9 a.m.")),
    fault(
        "partial-figure",
        ordinance("§ 1 Fees\n(1) The fee is EUR <del>70,000.0</del>0 <ins>80,000.00</ins>.\n[...]"),
        correct=("</del>0", "0</del>"),
    ),
    fault(
        "partial-figure",
        fees("Product\tFee\nFUTA\t1/2\nFUTB\t3/15\nFUTC\t3"),
        correct=("1/2", "0.5"),
    ),
    fault(
        "date-unused", BASE, raising(commencement=f"{STARTS} The go-live is 01.04.2021."), DATE="2021-04-01"
    ),
    fault(
        "date-unused",
        BASE,
        raising(commencement=f"{STARTS} The sunset date is 30.06.2021."),
        FIRST_DAY="2021-03-01",
        LAST_DAY="2021-06-30",
    ),
    fault(
        "date-unused",
        BASE,
        f"{COVER}\n{ATTACHMENT}",
        letter("The changes of Circular 007/21 may be postponed.", "009/21", "20 February 2021"),
        DATE="2021-04-01",
    ),
    fault(
        "ambiguous-date",
        BASE,
        fees("(1) The fee is EUR 600.").replace("02.01.2020", "04/05/2021"),
        DATE="2021-04-05",
    ),
    fault(
        "date-unused",
        BASE,
        ordinance(
            f"§ 1 Fees\n(1) The fee is EUR {marked(500, 600)}. "
            "<ins>The sunset date is 30.06.2021.</ins>\n[...]"
        ),
        correct=("sunset date is 30.06.2021", "fee is net"),
    ),
    fault("ambiguous-date", BASE, letter("Trading ends early on 04/05/2021.", title="Early close")),
    fault("attachment-missing", BASE, COVER, FILE=ATTACHMENT),
    fault("book-unclear", BASE, later=[raising(title="Cash Market Fee Regulations for the Testbörse")]),
    fault(
        "other-title",
        BASE,
        full_text(
            "§ 1 Ships\nEvery ship needs a pilot.", "2021-01-04", title="Harbour Rules for the Testbörse"
        ),
        toml='titles = ["Fee Regulations for the Testbörse", "Harbour Rules for the Testbörse"]\n',
    ),
    fault("other-language", FRENCH),
    fault("draft", BASE, f"DRAFT\n\n{raising()}", DATE="2021-03-01"),
    # Dates and history
    fault("date-inferred", BASE, raising(commencement="It is published."), DATE="2021-03-01"),
    fault("date-conflict", BASE, f"{COVER.replace('March', 'April')}\nAttachment 1\n\n{raising()}"),
    fault(
        "date-unknown",
        BASE,
        raising(commencement="It takes effect when the new trading system starts."),
        DATE="2021-03-01",
    ),
    fault(
        "expiry-unknown",
        BASE,
        raising(commencement=f"{STARTS} It shall cease to apply when the migration ends."),
        FIRST_DAY="2021-03-01",
        LAST_DAY="2021-06-30",
    ),
    fault(
        "amended-meanwhile",
        BASE,
        raising(commencement=f"{STARTS} It shall cease to apply at the end of 30.06.2021."),
        raising(600, 700, "2021-05-03"),
    ),
    fault(
        "missing-amendment",
        BASE,
        raising(ordinal=1),
        raising(700, 800, "2021-09-01", ordinal=3),
        FILE=raising(600, 700, "2021-06-01", ordinal=2),
    ),
    fault(
        "base-mismatch",
        BASE,
        raising(550, 600),
        FILE=raising(500, 550, "2020-06-01"),
        correct=("<del>550", "<del>500"),
    ),
    fault(
        "not-applied",
        BASE,
        instructing('In § 1 (1), "EUR 50O" is replaced by "EUR 600".'),
        correct=("50O", "500"),
    ),
    fault(
        "not-applied",
        ordinance(f"§ 2 Scope\nIt applies to {marked('all', 'members')}.\n[...]", "2020-06-01"),
        instructing('In § 1 (1), "EUR 500" is replaced by "EUR 600".'),
        FILE=BASE,
    ),
    fault(
        "not-applied",
        f"{BASE}\nAppendix 1 Fees\n\nProduct\tFee in EUR\nShares\t2\nBonds\t3\n",
        "Product,Minimum order value in EUR\nShares,5000\nBonds,9000\n",
        APPENDIX_NAME="Appendix 1",
    ),
    fault("document-gone", BASE, then=lose_amendment, FILE=raising()),
    fault("out-of-date", BASE),
    # The text
    fault(
        "opposite-changes",
        ordinance(SWAP.format(marked("Board", "Council"), marked("Council", "Board"))),
        correct=(marked("Council", "Board"), marked("Board", "Council")),
    ),
    fault("cover-mismatch", BASE, COVER + SUMMARY + ATTACHMENT, correct=("<ins>600", "<ins>700")),
    fault(
        "translation-stale",
        BASE,
        GERMAN,
        raising(),
        FILE=ordinance(f"§ 1 Gebühren\n(1) Die Gebühr beträgt {marked(500, 600)} EUR.\n[...]", language="de"),
    ),
    fault("translation-mismatch", BASE.replace("500", "560"), GERMAN, correct=("560", "500")),
    fault(
        "stale-citation",
        CITING,
        ordinance(
            f"§ 1 Fees\n[...]\n<ins>(2) Fees bear tax.</ins>\n({marked(2, 3)}) A reminder costs EUR 3.\n[...]"
        ),
        FILE=ordinance(f"[...]\n§ 2 Scope\n§ 1 Paragraph {marked(2, 3)} applies to refunds.", "2021-06-01"),
    ),
    # Names, rules and decisions
    fault(
        "unclear-name",
        fees("The fee is EUR 5."),
        later=[fees("The fee is EUR 6 for shares and EUR 7 for bonds.", as_of="2021-01-04")],
    ),
    fault("unit-changed", fees("(1) The fee is EUR 5.", "(2) It is due in 30 days."), toml=CONTINUATION),
    fault("pointer-not-found", BASE, toml=POINTER.replace("§ 1", "§ 9"), edit=("§ 9", "§ 1")),
    fault("invalid-name", BASE, toml=POINTER.replace('"fee"', '"class"'), edit=("class", "fee")),
    fault(
        "heading-moved",
        fees("Product\tFee\nFGLD\t1\nFTIN\t2"),
        later=[
            ordinance(
                f"§ 1 Fees\nProduct\t{marked('Fee', 'Reduced fee')}\t<ins>Fee</ins>\n"
                "FGLD\t1\t<ins>7</ins>\nFTIN\t2\t<ins>8</ins>\n[...]"
            )
        ],
    ),
    fault(
        "pointer-moved",
        BASE,
        toml=POINTER.replace("(1)", "(2)"),
        later=[
            ordinance(
                f"§ 1 Fees\n[...]\n<ins>(2) A quote costs EUR 8.</ins>\n"
                f"({marked(2, 3)}) A reminder costs EUR 3.\n[...]"
            )
        ],
        edit=("(2)", "(3)"),
    ),
    fault("rule-needs-review", BASE, raising().replace("The fee", "The <ins>yearly </ins>fee"), rules=RULE),
    fault("invalid-rule", BASE, rules=RULE.replace("(p):", "(p)"), edit=("(p)", "(p):")),
    fault("invalid-rule", BASE, rules=RULE.replace("n 1", "n p.fee_"), edit=("fee_", "section_1.para_1.eur")),
    fault(
        "rule-needs-review",
        BASE,
        fees("(1) Quotes cost EUR 9.", as_of="2021-03-01"),
        rules=RULE.replace("§ 1 (1)", "§ 2").replace("n 1", "n p.section_1.para_1.eur"),
    ),
    fault("figure-in-rule", BASE, rules=RULE.replace("n 1", "n 500"), edit=("500", "p.section_1.para_1.eur")),
    fault("rule-unbound", BASE, rules=RULE.replace("§ 1", "§ 9"), edit=("§ 9", "§ 1")),
    fault("override-amended", BASE, raising(), toml=OVERRIDE, edit=("01}", "01, last_day = 2021-02-28}")),
    fault(
        "override-called-off",
        BASE,
        toml=CITED,
        edit=(CITED, ""),
    ),
    fault("name-moved", BASE, then=merge_two_insertions),
    fault("unapproved", BASE, then=ask_for_approval),
    fault("stale-correction", BASE, toml=MISFIT, edit=(MISFIT, "")),
    fault("stale-decision", BASE, toml=OVERRIDE.replace("para_1", "para_9"), edit=("para_9", "para_1")),
    # Parts of a file that were not read
    fault("scanned-page", pdf(PICTURE)),
    fault("unreadable-text", with_odd_font()),
    fault("unread-text", pdf(page="/Annots[<</Subtype/FreeText/Contents(300)/Rect[300 607 340 622]>>]")),
    fault(
        "damaged-file",
        pdf(
            pack=lambda text: zlib.compress(text, 0).replace(b"to all", b"to any"),
            stream="/Filter/FlateDecode",
        ),
    ),
    fault("unpaired-mark", BASE, raising().replace("</ins>.", ".")),
    fault(
        "unpaired-mark",
        BASE,
        ordinance(
            "Additions are underlined; deletions are in brackets.\n"
            "§ 1 Fees\n(1) The fee is EUR [500 <u>600</u>.",
            legend=False,
        ),
        correct=("[500 ", "[500]"),
    ),
    fault(
        "unread-object",
        docx("".join(map(paragraph, BASE.split("\n\n"))) + paragraph("<w:r><w:object/></w:r>")),
    ),
    fault("cut-off", page(500, end="")),
    fault("style-sheet-missing", page("<span class=deleted>9</span>", "<link rel=stylesheet href=site.css>")),
    fault("hidden-content", sheet(1, before='<cols><col min="3" max="3" hidden="1"/></cols>')),
    fault("ragged-row", "Product;Fee\nFUTA;1\nFUTB;2;7\nFUTC;3\n"),
    fault("rounded-number", sheet(Styled("<f>1.1*1.19</f><v>1.309</v>", "0.00")), correct=("1.309", "1.31")),
    fault("unread-format", sheet(Styled(7, "[>10]0;[<0]0")), correct=("7", "70")),
    fault("unlike-digits", page("50<font size=1>1</font>"), correct=("501", "50")),
    fault("unsure-reading", page("<span style=color:#eee>1500</span>"), correct=("1500", "500")),
    fault("cell-error", sheet('<c t="e"><v>#N/A</v></c>')),
]
