from io import BytesIO

import pytest
from PIL import Image

from read.pdf.typesetting import raw_pdf
from rulebook.model.errors import UnreadableError
from rulebook.read import read_document
from rulebook.read.pdf import render_clip

BLUE_DIGIT = b"BT /F 10 Tf 100 700 Td (1,) Tj 0 0 1 rg (9) Tj 0 g (200) Tj ET"


def places(image, is_wanted):
    pixels = image.load()
    return [(x, y) for y in range(image.height) for x in range(image.width) if is_wanted(*pixels[x, y])]


@pytest.mark.parametrize("page", ["", "/Rotate 90", "/CropBox[50 50 590 800]"])
def test_outline_surrounds_the_character_and_is_the_same_every_time(page):
    data = raw_pdf(BLUE_DIGIT, page=page)
    reading = read_document(data)
    clip = (1, reading.source_map.box(reading.blocks[0].text.origin(2)))
    (png,) = render_clip(data, [clip])
    image = Image.open(BytesIO(png))
    xs, ys = zip(*places(image, lambda *colour: colour == (0xE8, 0x59, 0x0C)), strict=True)
    digit = places(image, lambda red, green, blue: blue > red + 100)
    assert digit
    assert all(min(xs) < x < max(xs) and min(ys) < y < max(ys) for x, y in digit)
    assert max(xs) - min(xs) < 40
    assert render_clip(data, [clip, clip]) == [png, png]


def test_page_that_does_not_exist_is_refused():
    with pytest.raises(UnreadableError, match="no page 2"):
        render_clip(raw_pdf(BLUE_DIGIT), [(2, (0, 0, 10, 10))])
