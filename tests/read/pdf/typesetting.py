"""Small PDFs for tests: drawn by hand, or typeset by reportlab."""

from io import BytesIO

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Frame, PageTemplate, Paragraph, Table

from read.pdf.redlines import markup
from rulebook.model.reading.marked_text import STRUCK, UNDERLINED
from rulebook.read import read_document
from rulebook.read.printing import marked_lines

WIDTH, HEIGHT = 595, 842
LEFT = 70


class Pen:
    """Draws with y counted from the top. Each line goes below the one before."""

    def __init__(self, **options):
        self._file = BytesIO()
        self.canvas = Canvas(self._file, (WIDTH, HEIGHT), invariant=True, **options)
        self.y = 100

    def text(self, x, y, text, size=10, font="Helvetica"):
        self.canvas.setFont(font, size)
        self.canvas.drawString(x, HEIGHT - y, text)
        return x + stringWidth(text, font, size)

    def lines(self, *lines, x=LEFT, step=12, **style):
        for line in lines:
            self.y += step
            self.text(x, self.y, line, **style)
        return self

    def row(self, xs, *cells, step=12):
        self.y += step
        for x, cell in zip(xs, cells, strict=True):
            self.text(x, self.y, cell)
        return self

    def rule(self, x0, y0, x1, y1):
        self.canvas.setLineWidth(0.5)
        self.canvas.line(x0, HEIGHT - y0, x1, HEIGHT - y1)

    def grid(self, xs, *rows):
        """A ruled table. A line break in a cell wraps it."""
        for row in rows:
            top = self.y
            self.y += 4 + 12 * max(cell.count("\n") + 1 for cell in row)
            for x, cell in zip(xs, row, strict=False):
                for number, line in enumerate(cell.split("\n"), 1):
                    self.text(x + 3, top + 12 * number, line)
            for y in (top, self.y):
                self.rule(xs[0], y, xs[-1], y)
            for x in xs:
                self.rule(x, top, x, self.y)
        return self

    def new_page(self):
        self.canvas.showPage()
        self.y = 100
        return self

    def data(self):
        self.canvas.save()
        return self._file.getvalue()

    def read(self):
        return read_document(self.data())

    def printed(self):
        return marked_lines(self.read().blocks)


def raw_pdf(content, *, page="", stream="", pages=1, catalog="", fonts="", resources="", more=()):
    """A file with this content stream, and `more` objects from number 6. PDFium needs no table of offsets."""
    objects = [
        b"<</Type/Catalog/Pages 2 0 R%s>>" % catalog.encode(),
        b"<</Type/Pages/Count %d/Kids[%s]>>" % (pages, b"3 0 R " * pages),
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R%s"
        b"/Resources<</Font<</F 5 0 R%s>>%s>>>>" % (page.encode(), fonts.encode(), resources.encode()),
        b"<</Length %d%s>>stream\n%s\nendstream" % (len(content), stream.encode(), content),
        b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>",
        *more,
    ]
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % pair for pair in enumerate(objects, 1))
    return b"%PDF-1.7\n" + body + b"trailer<</Root 1 0 R>>\n%%EOF\n"


def raw_form(content, entries="/BBox[0 0 595 842]"):
    """A form XObject for `raw_pdf`, with the same font."""
    head = f"<</Subtype/Form{entries}/Resources<</Font<</F 5 0 R>>>>/Length {len(content)}>>"
    return head.encode() + b"stream\n%s\nendstream" % content


def typeset(blocks, *, font, size, columns, spacing, ruled):
    """A redline of `redlines.random_redline` on small pages, with a running header and footer.

    It is never justified: there reportlab draws its underlines shorter than the words.
    """
    body = ParagraphStyle("body", fontName=font, fontSize=size, leading=1.25 * size, spaceAfter=spacing)
    bold = {"Helvetica": "Helvetica-Bold", "Times-Roman": "Times-Bold"}[font]
    heading = ParagraphStyle("heading", body, fontName=bold, spaceBefore=size)
    tags = {0: "{}", UNDERLINED: "<u>{}</u>", STRUCK: "<strike>{}</strike>"}
    story = []
    for kind, content in blocks:
        if kind == "table":
            rows = [[Paragraph(markup(runs, tags), body) for runs in row] for row in content]
            rules = [("GRID", (0, 0), (-1, -1), 0.5, "black")] if ruled else []
            story.append(Table(rows, 68, style=rules, repeatRows=1, spaceBefore=size, spaceAfter=size))
        else:
            story.append(Paragraph(markup(content, tags), heading if kind == "heading" else body))

    def furnish(canvas, document):
        canvas.setFont(font, 8)
        canvas.drawString(56, 570, "Musterordnung, Stand 27.12.2016")
        canvas.drawString(500, 25, f"Seite {document.page}")

    width = 495 / columns
    frames = [Frame(50 + width * index, 50, width - 8, 490) for index in range(columns)]
    file = BytesIO()
    template = PageTemplate(frames=frames, onPage=furnish, pagesize=(WIDTH, 600))
    BaseDocTemplate(file, pageTemplates=[template], pagesize=(WIDTH, 600), invariant=True).build(story)
    return file.getvalue()
