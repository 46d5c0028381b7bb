"""Parses colours, names them as a legend would, and tells whether text shows on its background."""

import colorsys
import operator
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import Colour

Rgb = tuple[int, int, int]

BLACK: Rgb = (0, 0, 0)
WHITE: Rgb = (255, 255, 255)
CLEAR = 0.05  # opacity, up to which nothing shows

_SAME_SHADE = 12  # of 255, in each channel
_HEX = lazy_regex(r"#?(?P<digits>[0-9a-f]{6}|[0-9a-f]{3})")
_RGB = lazy_regex(r"rgba?\(\s*(\d{1,3})[\s,]+(\d{1,3})[\s,]+(\d{1,3})")
_BARE_HEX = lazy_regex(r"[0-9a-f]{6}")
_XYZ_TO_RGB = ((3.2406, -1.5372, -0.4986), (-0.9689, 1.8758, 0.0415), (0.0557, -0.204, 1.057))
_NAMED = {
    **dict.fromkeys(("red", "darkred", "maroon", "crimson", "firebrick"), Colour.RED),
    **dict.fromkeys(("green", "darkgreen", "lime", "forestgreen", "seagreen"), Colour.GREEN),
    **dict.fromkeys(("blue", "darkblue", "navy", "mediumblue", "royalblue"), Colour.BLUE),
    **dict.fromkeys(("cyan", "aqua", "teal", "turquoise", "darkcyan"), Colour.CYAN),
    **dict.fromkeys(("purple", "violet", "orange", "fuchsia", "magenta", "olive", "yellow"), Colour.OTHER),
}


class Contrast(IntEnum):
    NONE = 0
    FAINT = 1  # at half its strength the text would not show
    GOOD = 2


def parse_hex_colour(written: str) -> Rgb | None:
    """Parse a colour such as "#c00" or "C00000"."""
    if not (found := _HEX.fullmatch(written.lower())):
        return None
    digits = found["digits"]
    red, green, blue = bytes.fromhex(digits if len(digits) == 6 else "".join(digit * 2 for digit in digits))
    return red, green, blue


def name_written_colour(written: str) -> Colour:
    """Name a colour that is written as "red", "#c00", "C00000" or "rgb(192, 0, 0)"."""
    written = written.strip().lower()
    if match := _RGB.match(written):
        return name_colour(*(min(255, int(channel)) for channel in match.groups()))
    return name_colour(*rgb) if (rgb := parse_hex_colour(written)) else _NAMED.get(written, Colour.NONE)


@lru_cache(maxsize=1024)
def name_colour(red: int, green: int, blue: int) -> Colour:
    """Return the colour as a legend would name it. Black, grey and white are `Colour.NONE`."""
    if max(red, green, blue) - min(red, green, blue) < 60:
        return Colour.NONE
    degrees = 360 * colorsys.rgb_to_hsv(red, green, blue)[0]
    if degrees < 20 or degrees > 335:
        return Colour.RED
    if 170 <= degrees < 200:
        return Colour.CYAN
    return Colour.GREEN if 75 < degrees < 170 else Colour.BLUE if 200 <= degrees < 260 else Colour.OTHER


def is_unreadable_on(text: Rgb, background: Rgb) -> bool:
    """Tell whether text cannot be told from its background. Pale grey on white can."""
    return all(abs(ink - paper) <= _SAME_SHADE for ink, paper in zip(text, background, strict=True))


def blend_colours(over: Rgb, under: Rgb, share: float) -> Rgb:
    red, green, blue = (round(share * one + (1 - share) * two) for one, two in zip(over, under, strict=True))
    return red, green, blue


@lru_cache(maxsize=1024)
def contrast_of(ink: Rgb, background: Rgb, opacity: float = 1) -> Contrast:
    if opacity <= CLEAR or is_unreadable_on(blend_colours(ink, background, opacity), background):
        return Contrast.NONE
    is_faint = is_unreadable_on(blend_colours(ink, background, opacity / 2), background)
    return Contrast.FAINT if is_faint else Contrast.GOOD


def tint_colour(colour: Rgb, factor: float, offset: float = 0) -> Rgb:
    """Scale a colour's lightness and then add to it, as Office makes the tints and shades of a theme."""
    hue, light, saturation = colorsys.rgb_to_hls(*(channel / 255 for channel in colour))
    channels = colorsys.hls_to_rgb(hue, min(1, light * factor + offset), saturation)
    red, green, blue = (round(255 * channel) for channel in channels)
    return red, green, blue


class Ink(NamedTuple):
    """A colour with its opacity."""

    rgb: Rgb
    alpha: float = 1

    def blend_over(self, background: Rgb) -> Rgb:
        return blend_colours(self.rgb, background, self.alpha)


@lru_cache(maxsize=1024)
def parse_css_colour(written: str) -> Ink | None:
    """Parse a CSS colour. Return None if it is invalid, or is mixed from other colours."""
    from tinycss2.color4 import parse_color

    try:
        colour = parse_color(f"#{written}" if _BARE_HEX.fullmatch(written) else written)
        if colour is None or isinstance(colour, str):
            return None
        if colour.space.startswith("ok"):
            xyz = colour.to("xyz-d65").coordinates
            linear = [sum(map(operator.mul, row, xyz)) for row in _XYZ_TO_RGB]
            channels = [1.055 * max(share, 0) ** (1 / 2.4) - 0.055 for share in linear]
        else:
            channels = colour.to("srgb").coordinates
        red, green, blue = (round(255 * min(max(share, 0), 1)) for share in channels)
    except (NotImplementedError, ValueError, OverflowError, IndexError):
        return None
    return Ink((red, green, blue), colour.alpha)
