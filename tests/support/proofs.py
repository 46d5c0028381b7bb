"""Documents for proof pages, and those pages as a built site has them."""

import io
import re

from lxml import html

from commands import FIRST
from rulebook.workspace.caching.fingerprints import content_id

_LINE_HEIGHT = 16


def pdf_of(*pages, rotation=0, crop=None):
    """Each page is a text. <ins> is drawn underlined, <del> struck, and <b> in blue."""
    from reportlab.pdfgen.canvas import Canvas

    file = io.BytesIO()
    canvas = Canvas(file, pagesize=(700, 700), invariant=True, cropBox=crop)
    for page in pages:
        canvas.setPageRotation(rotation)
        for number, line in enumerate(page.split("\n")):
            x, y = 70, 620 - _LINE_HEIGHT * number
            for tag, marked, plain in re.findall(r"<(ins|del|b)>(.*?)</\1>|([^<]+)", line):
                canvas.setFont("Helvetica", 10)
                canvas.setFillColorRGB(0, 0, tag == "b")
                canvas.drawString(x, y, marked or plain)
                end = x + canvas.stringWidth(marked or plain)
                if height := {"ins": -1.5, "del": 3}.get(tag):
                    canvas.setLineWidth(0.5)
                    canvas.line(x, y + height, end, y + height)
                x = end
        canvas.showPage()
    canvas.save()
    return file.getvalue()


# The change is on the second of three pages.
FIRST_AS_PDF = pdf_of(*re.split(r"\n\n(?=§ 2|Article 2)", FIRST))


def add(desk, content, *flags, name="arrived"):
    """Adds a document and builds the site. Returns its id."""
    file = desk.file(name, content)
    desk.ok("add", file, *flags)
    return content_id(file.read_bytes())


def proof_of(desk, document):
    return html.parse(str(desk.root / "site/build/proofs" / f"{document}.html")).getroot()


def words_of(element):
    return " ".join(element.text_content().split())


def spots(page, kind):
    return page.xpath("//*[@id][@class=$name]", name=f"k-{kind}")


def note_on(spot):
    (note,) = spot.xpath("//li[contains(concat(' ', @data-of, ' '), $id)]", id=f" {spot.get('id')} ")
    return note


def notes(page, kind):
    return [words_of(note_on(spot)) for spot in spots(page, kind)]
