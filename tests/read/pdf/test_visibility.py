import zlib

import pytest

from read.pdf.producers import CHROMIUM, print_with_chromium
from read.pdf.typesetting import raw_form, raw_pdf
from rulebook.read import read_document
from rulebook.read.pdf.streams import may_have_layers
from rulebook.read.printing import marked_lines

pytestmark = pytest.mark.slow

# In Helvetica at 10 points, the digits of "Fee 250" begin at 120, 125.56 and 131.12, and end at 136.68.
FEE = b"BT /F 10 Tf 100 700 Td (Fee 25) Tj ET "
ZERO = b"BT /F 10 Tf 131.12 700 Td (0) Tj ET "
WHOLE = b"BT /F 10 Tf 100 700 Td (Fee 250) Tj ET "
STRIKE = b"131.12 702.6 5.56 .6 re f "
STATES = (
    "/ExtGState<</Clear<</ca 0/CA 0>>/Half<</ca .4>>/Faint<</ca .07>>/Multiply<</BM/Multiply>>"
    "/Screen<</BM/Screen>>/Masked<</SMask<</S/Luminosity/G 8 0 R>>>>>>"
    "/Properties<</Off 6 0 R/On 7 0 R>>/XObject<</X 9 0 R>>"
    "/Shading<</Dark<</ShadingType 2/ColorSpace/DeviceGray/Coords[0 0 595 0]"
    "/Function<</FunctionType 2/Domain[0 1]/N 1/C0[0]/C1[.3]>>>>>>"
)


def read(content, form=b"null", annotation="", **options):
    layers = [b"<</Type/OCG/Name(Draft)>>", b"<</Type/OCG/Name(Final)>>"]
    mask = raw_form(b"1 g 0 0 50 50 re f", "/BBox[0 0 595 842]/Group<</S/Transparency/CS/DeviceGray>>")
    options["page"] = options.get("page", "") + f"/Annots[{annotation}]"
    catalog = "/OCProperties<</OCGs[6 0 R 7 0 R]/D<</OFF[6 0 R]>>>>"
    return read_document(
        raw_pdf(content, catalog=catalog, resources=STATES, more=[*layers, mask, form], **options)
    )


def quietly(content, **options):
    reading = read(content, **options)
    assert reading.notices == ()
    return marked_lines(reading.blocks)


def doubts(content, **options):
    return [(notice.code, notice.is_grave) for notice in read(content, **options).notices]


def picture(box, grey):
    left, bottom, width, height = box
    return b"q %g 0 0 %g %g %g cm BI /W 1 /H 1 /BPC 8 /CS /G ID %c EI Q " % (
        width,
        height,
        left,
        bottom,
        grey,
    )


HIDING = {
    "clip": b"q 0 0 5 5 re W n %s Q ",
    "clip with a hole": b"q 0 0 595 842 re 131 690 20 30 re W* n %s Q ",
    "slanted clip": b"q 0 0 m 595 0 l 595 842 l h W n %s Q ",
    "transparent": b"q /Clear gs %s Q ",
    "soft mask": b"q /Masked gs %s Q ",
    "blend mode": b"q 1 g 90 690 90 30 re f 0 g /Screen gs %s Q ",
    "white": b"q 1 g %s Q ",
    "nearly white": b"q .99 g %s Q ",
    "colour of its ground": b"q .6 .8 1 rg 90 690 90 30 re f %s Q ",
    "white box": b"%s q 1 g 131 697 8 13 re f Q ",
    "white stroke": b"%s q 1 G 13 w 131 703 m 140 703 l S Q ",
    "white picture": b"%s " + picture((131, 697, 8, 13), 255),
    "layer": b"/OC /Off BDC %s EMC ",
}


@pytest.mark.parametrize("hiding", HIDING.values(), ids=HIDING)
def test_hidden_digit_is_not_read(hiding):
    assert quietly(hiding % ZERO + FEE) == ["Fee 25"]


@pytest.mark.parametrize("hiding", HIDING.values(), ids=HIDING)
def test_hidden_strike_is_no_mark(hiding):
    assert quietly(hiding % STRIKE + WHOLE) == ["Fee 250"]


@pytest.mark.parametrize("state", [b"3 Tr", b"7 Tr", b"1 Tr 1 G", b"2 Tz"])
def test_digit_that_its_mode_leaves_unpainted_is_not_read(state):
    assert quietly(FEE + b"q %s %s Q" % (state, ZERO)) == ["Fee 25"]


def test_speck_is_not_read_but_a_shrunken_page_is():
    assert quietly(FEE + ZERO.replace(b"10 Tf", b"2 Tf")) == ["Fee 25"]
    assert quietly(b".2 0 0 .2 0 0 cm " + WHOLE) == ["Fee 250"]


@pytest.mark.parametrize("entries", ["/BBox[0 0 131 842]", "/BBox[0 0 595 842]/OC 6 0 R"])
def test_form_hides_what_lies_outside_its_box_or_is_on_its_layer(entries):
    assert quietly(FEE + b"/X Do", form=raw_form(ZERO, entries)) == ["Fee 25"]


@pytest.mark.parametrize("state", [b"/Clear gs", b"0 0 9 9 re W n"])
def test_form_is_hidden_as_a_whole(state):
    assert quietly(FEE + state + b" /X Do", form=raw_form(ZERO)) == ["Fee 25"]


def test_digit_beyond_the_crop_box_is_not_read():
    assert quietly(WHOLE, page="/CropBox[0 0 131 842]") == ["Fee 25"]


@pytest.mark.parametrize("turn", ["1 0 0 1 0 0", "0 1 -1 0 800 0", "-1 0 0 -1 500 800"])
@pytest.mark.parametrize("page", ["/Rotate 90", "/Rotate 180/CropBox[20 30 580 830]"])
def test_cover_is_found_on_a_turned_page(turn, page):
    assert quietly(f"{turn} cm ".encode() + HIDING["white box"] % WHOLE, page=page) == ["Fee 25"]


@pytest.mark.parametrize("new", [b"270", b"250", b"950"])
def test_figure_printed_over_a_white_box_keeps_the_digits_that_it_shares_with_the_old(new):
    patch = b"1 g 119 697 20 13 re f 0 g BT /F 10 Tf 120 700 Td (%s) Tj ET" % new
    assert quietly(WHOLE + patch) == [f"Fee {new.decode()}"]


@pytest.mark.parametrize("hiding", HIDING.values(), ids=HIDING)
def test_text_that_is_drawn_hidden_and_then_shown_is_read_once(hiding):
    assert quietly(hiding % ZERO + ZERO + FEE) == ["Fee 250"]


def test_spaces_of_hidden_text_do_not_part_a_number():
    assert quietly(b"q 3 Tr BT /F 10 Tf 114 700 Td (a b c d) Tj ET Q " + WHOLE) == ["Fee 250"]


@pytest.mark.parametrize(
    "content",
    [
        pytest.param(b"0 0 .4 rg 90 690 90 30 re f 1 g %s", id="white on a dark cell"),
        pytest.param(b"q 90 690 90 30 re W n /Dark sh Q 1 g %s", id="white on a shading"),
        pytest.param(picture((90, 690, 90, 30), 40) + b"1 g %s", id="white on a picture"),
        pytest.param(b"1 1 0 rg 119 697 19 12 re f 0 g %s", id="highlight below"),
        pytest.param(b"%s /Multiply gs 1 1 0 rg 119 697 19 12 re f", id="highlight above"),
        pytest.param(b"%s /Half gs 1 0 0 rg 90 690 90 30 re f", id="translucent stamp"),
        pytest.param(b"%s /OC /Off BDC 1 g 90 690 90 30 re f EMC", id="cover on a layer that is off"),
        pytest.param(b"%s 90 690 90 30 re 92 692 86 26 re f*", id="frame"),
        pytest.param(b"/OC /On BDC %s EMC", id="layer that is on"),
        pytest.param(b"/Half gs %s", id="translucent"),
        pytest.param(b"1 Tr .3 w 1 g %s", id="outlined"),
        pytest.param(b"90 690 m 200 690 l 190 730 l 80 730 l h W n %s", id="inside an odd clip"),
        pytest.param(b"1 0 0 rg 90 690 90 30 re f 0 .5 0 rg %s", id="green on red"),
    ],
)
def test_what_shows_is_read(content):
    assert quietly(content % WHOLE) == ["Fee 250"]


@pytest.mark.parametrize(
    ("content", "is_grave"),
    [
        pytest.param(WHOLE + b"1 g 131 704.6 8 9 re f", False, id="top covered"),
        pytest.param(b"0 0 133.3 842 re W n " + WHOLE, True, id="mostly cut off"),
        pytest.param(WHOLE + b"131 697 8 13 re f", True, id="one digit blacked out"),
        pytest.param(FEE + b"/Faint gs " + ZERO, False, id="faint"),
        pytest.param(FEE + b"7 Tr " + ZERO + b"131 697 8 13 re f", False, id="window to a later fill"),
    ],
)
def test_digit_that_hardly_shows_is_doubted(content, is_grave):
    assert doubts(content) == [("unsure-reading", is_grave)]


def test_letter_that_the_edge_of_a_cell_cuts_raises_no_doubt():
    assert quietly(b"0 0 114.5 842 re W n " + WHOLE) == ["Fee"]


@pytest.mark.parametrize("cut", [b"q 131.12 0 99 842 re W n %s Q ", b"%s 1 g 119 700 12.12 6 re f 0 g "])
def test_strike_marks_only_as_far_as_it_shows(cut):
    assert quietly(cut % b"120 702.6 16.68 .6 re f" + WHOLE) == ["Fee 25<del>0</del>"]


@pytest.mark.parametrize("state", [b"", b"/Half gs "])
def test_underline_that_skips_a_descender_is_whole(state):
    line = b"0 0 595 842 re 125 698 7 1.7 re W* n 120 698.4 16.68 .7 re f"
    assert quietly(WHOLE + state + line) == ["Fee <ins>250</ins>"]


def test_white_strike_on_a_dark_cell_is_a_mark():
    assert quietly(b"90 690 90 30 re f 1 g " + WHOLE + STRIKE) == ["Fee 25<del>0</del>"]


def test_strike_on_a_layer_that_is_on_is_a_mark():
    assert quietly(b"/OC /On BDC " + WHOLE + STRIKE + b"EMC") == ["Fee 25<del>0</del>"]


def test_rule_that_is_lost_in_a_dark_heading_still_parts_its_cells():
    rules = b"".join(b"%d %d .5 20 re f " % (x, y) for x in (90, 140, 190) for y in (675, 695))
    rules += b"".join(b"90 %d 100 .5 re f " % y for y in (675, 695, 715))
    cells = b"BT /F 10 Tf 95 680 Td (Entry) Tj 50 0 Td (5) Tj 1 g -50 20 Td (Service) Tj 50 0 Td (Fee) Tj ET"
    assert quietly(b"90 695 100 20 re f " + rules + cells) == ["Service\tFee", "Entry\t5"]


STRIKE_OUT = "<</Subtype/StrikeOut/Rect[131 697 137 709]%s>>"


@pytest.mark.parametrize("entries", ["/F 2", "/F 32", "/CA 0"])
def test_annotation_that_no_viewer_shows_is_no_mark(entries):
    assert quietly(WHOLE, annotation=STRIKE_OUT % entries) == ["Fee 250"]


def test_annotation_on_a_layer_puts_its_digits_in_doubt():
    assert doubts(WHOLE, annotation=STRIKE_OUT % "/OC 6 0 R") == [("unsure-reading", False)]


def test_white_box_laid_on_as_an_annotation_hides():
    box = "<</Subtype/Square/Rect[130 695 145 712]/IC[1 1 1]/C[1 1 1]>>"
    assert quietly(WHOLE, annotation=box) == ["Fee 25"]


def test_comment_is_noticed_beside_a_figure_and_grave_over_it():
    comment = "<</Subtype/FreeText/Contents(300)/Rect[%d 697 170 712]>>"
    assert doubts(WHOLE, annotation=comment % 140) == [("unread-text", False)]
    assert ("unsure-reading", True) in doubts(WHOLE, annotation=comment % 119)


STRIPES = b"q 90 0 0 30 90 690 cm BI /W 8 /H 1 /BPC 8 /CS /G ID \xff\0\xff\0\xff\0\xff\0 EI Q "
PAGE = picture((0, 0, 595, 842), 230)


@pytest.mark.parametrize(
    "content",
    [
        pytest.param(PAGE + b"3 Tr " + WHOLE, id="invisible"),
        pytest.param(PAGE + b"/Clear gs " + WHOLE, id="transparent"),
        pytest.param(WHOLE + PAGE, id="under the picture"),
        pytest.param(STRIPES + b"3 Tr " + WHOLE.replace(b"0)", b"0 )"), id="pasted in"),
    ],
)
def test_hidden_text_of_a_scan_is_read_with_a_doubt(content):
    reading = read(content)
    assert marked_lines(reading.blocks) == ["Fee 250"]
    assert [(notice.code, notice.is_grave) for notice in reading.notices] == [("scanned-page", False)]


def test_invisible_text_on_a_letterhead_is_not_read():
    hidden = b"3 Tr BT /F 10 Tf 100 680 Td (Annual fee 900) Tj ET"
    assert quietly(picture((0, 600, 595, 242), 245) + WHOLE + hidden) == ["Fee 250"]


def test_layers_are_found_in_a_packed_catalogue():
    def packed(objects):
        return b"1 0 obj\n<</Type/ObjStm/Filter/FlateDecode>>stream\n%s\nendstream" % zlib.compress(
            objects * 9
        )

    assert may_have_layers(packed(b"<</Type/Catalog/OCProperties 2 0 R>>"))
    assert not may_have_layers(packed(b"<</Type/Catalog>>"))


@pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
def test_page_from_a_browser_reads_as_it_looks(tmp_path):
    white = "color:white;padding:4px;background:"
    lines = {
        f'<p style="{white}linear-gradient(navy,teal)">Entry costs 11 euros.</p>': "Entry costs 11 euros.",
        f'<p style="{white}#222;border-radius:9px;overflow:hidden">Exit costs <s>12</s>13.</p>': (
            "Exit costs <del>12</del>13."
        ),
        '<p>A copy costs <span style="color:white">9</span>14 euros.</p>': "A copy costs 14 euros.",
        '<p style="opacity:.6">Pay 1,500.25 (i.e. 7 %).</p>': "Pay 1,500.25 (i.e. 7 %).",
        '<p>A desk costs <span style="position:relative">160<span style="position:absolute;left:0;'
        'background:white">170</span></span> euros.</p>': "A desk costs 170 euros.",
        '<p style="font:1em monospace;width:14ch;overflow:hidden;white-space:nowrap">A key costs 189</p>': (
            "A key costs 18"
        ),
    }
    (source := tmp_path / "page.html").write_text(
        "<style>p{margin:2em 0;print-color-adjust:exact}</style>" + "".join(lines)
    )
    reading = read_document(print_with_chromium(source))
    assert " ".join(marked_lines(reading.blocks)) == " ".join(lines.values())
    assert reading.notices == ()
