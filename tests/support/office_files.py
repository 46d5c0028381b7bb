"""Small Word files and workbooks, written from their XML, and LibreOffice as a real producer."""

import io
import shutil
import subprocess
import zipfile
from xml.sax.saxutils import escape

_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_OFFICE = "http://schemas.microsoft.com/office/word/2010"
_WORD = (
    f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" xmlns:r="{_RELATION}" '
    f'xmlns:m="{_SCHEMAS}/officeDocument/2006/math" xmlns:mc="{_SCHEMAS}/markup-compatibility/2006" '
    f'xmlns:a="{_SCHEMAS}/drawingml/2006/main" xmlns:wp="{_SCHEMAS}/drawingml/2006/wordprocessingDrawing" '
    f'xmlns:w14="{_OFFICE}/wordml" xmlns:wps="{_OFFICE}/wordprocessingShape" '
    'xmlns:v="urn:schemas-microsoft-com:vml"'
)
_SHEET = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main" xmlns:r="{_RELATION}"'
_WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"
SOFFICE = shutil.which("soffice")


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _relations(targets):
    listed = "".join(
        f'<Relationship Id="r{index}" Type="{_RELATION}/{kind}" Target="{target}"/>'
        for index, (kind, target) in enumerate(targets)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


def docx(body, background="", **parts):
    """`parts` are the contents of styles, numbering, footnotes, endnotes, settings, theme or header."""
    roots = {kind: "hdr" if kind == "header" else kind for kind in parts}
    types = "".join(f'<Override PartName="/word/{k}.xml" ContentType="{_WORD_TYPE}.{k}+xml"/>' for k in parts)
    return zipped(
        {
            "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
            '<Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Override PartName="/word/document.xml" ContentType="{_WORD_TYPE}.document.main+xml"/>'
            f"{types}</Types>",
            "_rels/.rels": _relations([("officeDocument", "word/document.xml")]),
            "word/document.xml": f"<w:document {_WORD}>{background}<w:body>{body}</w:body></w:document>",
            "word/_rels/document.xml.rels": _relations((kind, f"{kind}.xml") for kind in parts),
            **{f"word/{k}.xml": f"<w:{roots[k]} {_WORD}>{xml}</w:{roots[k]}>" for k, xml in parts.items()},
        }
    )


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def tracked(tag, text):
    content = (
        run(text).replace("w:t ", "w:delText ").replace("w:t>", "w:delText>") if tag == "del" else run(text)
    )
    return f'<w:{tag} w:id="1" w:author="Legal">{content}</w:{tag}>'


def field(code, result=None):
    step = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'.format
    code = (
        code if code.startswith("<") else f'<w:r><w:instrText xml:space="preserve">{code}</w:instrText></w:r>'
    )
    return step("begin") + code + ("" if result is None else step("separate") + result) + step("end")


def shape(content="", fill="<a:noFill/>", anchor=None, left=0, height=14):
    """A text box, or a bare shape. It is inline unless it has the attributes of an `anchor`."""
    frame = "inline" if anchor is None else "anchor"
    place = "".join(
        f'<wp:position{way} relativeFrom="{origin}">'
        f"<wp:posOffset>{points * 12700}</wp:posOffset></wp:position{way}>"
        for way, origin, points in (("H", "column", left), ("V", "paragraph", 0))
    )
    box = content and f"<wps:txbx><w:txbxContent>{content}</w:txbxContent></wps:txbx>"
    return (
        f"<w:r><w:drawing><wp:{frame} {anchor or ''}>{'' if anchor is None else place}"
        f'<wp:extent cx="900000" cy="{height * 12700}"/>{"" if anchor is None else "<wp:wrapNone/>"}'
        f'<wp:docPr id="1" name="Box"/><a:graphic><a:graphicData uri="{_OFFICE}/wordprocessingShape">'
        f'<wps:wsp><wps:spPr><a:prstGeom prst="rect"/>{fill}</wps:spPr>{box}<wps:bodyPr/></wps:wsp>'
        f"</a:graphicData></a:graphic></wp:{frame}></w:drawing></w:r>"
    )


def style(name, characters="", kind="character", more=""):
    return (
        f'<w:style w:type="{kind}" w:styleId="{name}"><w:name w:val="{name}"/>'
        f"<w:rPr>{characters}</w:rPr>{more}</w:style>"
    )


def paragraph(*content, properties=""):
    inner = "".join(piece if piece.startswith("<") else run(piece) for piece in content)
    return f"<w:p><w:pPr>{properties}</w:pPr>{inner}</w:p>"


def cell(*content, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{paragraph(*content)}</w:tc>"


def table(*rows, properties=""):
    return (
        f"<w:tbl><w:tblPr>{properties}</w:tblPr>"
        + "".join(f"<w:tr>{row}</w:tr>" for row in rows)
        + "</w:tbl>"
    )


def xlsx(sheets, styles="", strings="", state=""):
    """`sheets` has each sheet's XML by its name. `state` is that of the last one."""
    listed = "".join(
        f'<sheet name="{name}" r:id="r{index}" {state if index == len(sheets) - 1 else ""}/>'
        for index, name in enumerate(sheets)
    )
    targets = [("worksheet", f"s{index}.xml") for index in range(len(sheets))]
    return zipped(
        {
            "_rels/.rels": _relations([("officeDocument", "xl/workbook.xml")]),
            "xl/workbook.xml": f"<workbook {_SHEET}><sheets>{listed}</sheets></workbook>",
            "xl/_rels/workbook.xml.rels": _relations(
                [*targets, ("styles", "styles.xml"), ("sharedStrings", "/xl/strings.xml")]
            ),
            "xl/styles.xml": f"<styleSheet {_SHEET}>{styles}</styleSheet>",
            "xl/strings.xml": f"<sst {_SHEET}>{strings}</sst>",
            **{
                f"xl/s{i}.xml": f"<worksheet {_SHEET}>{xml}</worksheet>"
                for i, xml in enumerate(sheets.values())
            },
        }
    )


def sheet_data(*rows):
    """A string is stored as text, unless it is a cell's XML; a number as a number; None leaves a gap."""

    def stored(value):
        if not isinstance(value, str):
            return "<c/>" if value is None else f"<c><v>{value!r}</v></c>"
        return value if value.startswith("<c") else f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'

    return "<sheetData>" + "".join(f"<row>{''.join(map(stored, row))}</row>" for row in rows) + "</sheetData>"


def converted_by_libreoffice(sources, target):
    """Files of one folder as LibreOffice saves them in the format `target`: "pdf", "csv:FILTER:OPTIONS"."""
    folder = sources[0].parent
    profile = f"-env:UserInstallation={(folder.parent / 'libreoffice').as_uri()}"
    command = [SOFFICE, profile, "--headless", "--convert-to", target, "--outdir", "saved", *sources]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=180)
    suffix = "." + target.partition(":")[0]
    return [(folder / "saved" / source.name).with_suffix(suffix).read_bytes() for source in sources]


def saved_by_libreoffice(folder, name, content, target):
    (folder / name).write_bytes(content)
    return converted_by_libreoffice([folder / name], target)[0]
