"""One text in each format, and what a workspace makes of a few such documents.

Each line is a paragraph, and lines with tabs are a table. The tags are <u>, <s> and <font color="#rrggbb">.
"""

import json
import re
from io import BytesIO
from itertools import groupby
from typing import NamedTuple

from reportlab import platypus
from reportlab.lib.styles import ParagraphStyle

import office_files
import rulebook

_TAG = re.compile(r'(</?u>|</?s>|<font color="#\w+">|</font>)')


def _groups(text):
    lines = [line.strip(" ") for line in text.splitlines() if line.strip()]
    for is_table, group in groupby(lines, lambda line: "\t" in line):
        alike = list(group)
        yield from [[line.split("\t") for line in alike]] if is_table else alike


def as_text(text):
    def table(rows):
        lines = ["| " + " | ".join(row) + " |" for row in rows]
        return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])

    return "\n\n".join(each if isinstance(each, str) else table(each) for each in _groups(text)).encode()


def as_html(text):
    def table(rows):
        return f"<table>{''.join('<tr><td>' + '</td><td>'.join(row) + '</td></tr>' for row in rows)}</table>"

    body = "".join(f"<p>{each}</p>" if isinstance(each, str) else table(each) for each in _groups(text))
    return f'<html><head><meta charset="utf-8"></head><body>{body}</body></html>'.encode()


def as_word(text):
    def runs(line):
        looks = {}
        for piece in filter(None, _TAG.split(line)):
            if not _TAG.fullmatch(piece):
                yield office_files.run(piece, "".join(looks.values()))
            elif piece[1] == "/":
                del looks[piece[2]]
            else:
                colour = f'<w:color w:val="{piece[-8:-2]}"/>'
                looks[piece[1]] = {"u": '<w:u w:val="single"/>', "s": "<w:strike/>", "f": colour}[piece[1]]

    def table(rows):
        return office_files.table(*("".join(office_files.cell(*runs(cell)) for cell in row) for row in rows))

    blocks = (office_files.paragraph(*runs(e)) if isinstance(e, str) else table(e) for e in _groups(text))
    return office_files.docx("".join(blocks))


def as_pdf(text):
    style = ParagraphStyle("body", fontSize=10, leading=12, spaceAfter=9)

    def paragraph(line):
        return platypus.Paragraph(line.replace("<s>", "<strike>").replace("</s>", "</strike>"), style)

    def table(rows):
        grid = [("GRID", (0, 0), (-1, -1), 0.5, "black"), ("VALIGN", (0, 0), (-1, -1), "TOP")]
        return platypus.Table([list(map(paragraph, row)) for row in rows], style=grid, spaceAfter=9)

    file = BytesIO()
    story = [paragraph(each) if isinstance(each, str) else table(each) for each in _groups(text)]
    platypus.SimpleDocTemplate(file, invariant=True).build(story)
    return file.getvalue()


FORMATS = (as_text, as_html, as_word, as_pdf)


def _data(answer):
    return json.loads(rulebook.render(answer, "json"))


class Standing(NamedTuple):
    workspace: rulebook.Workspace
    book: str

    def figures(self, on="2025-06-01", book=None):
        """By provision. A value that is not stated has its status behind it."""
        found = {}
        for entry in self.parameters(on, book):
            status = "" if entry["status"] == "stated" else f" {entry['status']}"
            found.setdefault(entry["provision"], []).append(f"{entry['value']}{status}")
        return {provision: " ".join(values) for provision, values in found.items()}

    def parameters(self, on="2025-06-01", book=None):
        entries = _data(self.workspace.params(book or self.book, on=on))["parameters"]
        return [entry for entry in entries if entry["value"] is not None]

    def codes(self, *severities):
        findings = _data(self.workspace.check())["findings"]
        return sorted({f["code"] for f in findings if f["severity"] in (severities or ("warning", "error"))})

    def shown(self, provision, on="2025-06-01"):
        return rulebook.render(self.workspace.show(self.book, provision, on=on), "text")


def standing(folder, *documents, **flags):
    """The book of the first document. The last is added with the flags."""
    workspace = rulebook.Workspace.init(folder / "desk")
    books = []
    for number, document in enumerate(documents, 1):
        path = folder / f"document-{number}"
        path.write_bytes(as_text(document) if isinstance(document, str) else document)
        added = workspace.add(path, site=False, **(flags if number == len(documents) else {}))
        books += _data(added)["documents"][0]["books"]
    return Standing(workspace, books[0])
