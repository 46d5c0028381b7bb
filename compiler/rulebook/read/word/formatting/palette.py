"""Resolves the colours of text and its background, whether written out or named by the file's theme."""

from rulebook.model.patterns import lazy_regex
from rulebook.read.files.markup import Element, name_of
from rulebook.read.typography.colours import BLACK, WHITE, Rgb, blend_colours, parse_hex_colour, tint_colour
from rulebook.read.word.elements import DRAWING, W, child_of, parse_unsigned

WHOLE = 100_000  # a drawing's 100 %

_BYTE = lazy_regex(r"[0-9A-Fa-f]{2}")
_NAMED = {
    "black": "000000", "white": "ffffff", "windowtext": "000000", "window": "ffffff",
    "red": "ff0000", "green": "00ff00", "blue": "0000ff", "yellow": "ffff00", "cyan": "00ffff",
    "magenta": "ff00ff", "darkred": "800000", "darkgreen": "008000", "darkblue": "000080",
    "darkyellow": "808000", "darkcyan": "008080", "darkmagenta": "800080", "darkgray": "808080",
    "lightgray": "c0c0c0",
}  # fmt: skip
_SLOTS = {
    "dark1": "dk1", "dark2": "dk2", "light1": "lt1", "light2": "lt2",
    "hyperlink": "hlink", "followedHyperlink": "folHlink",
}  # fmt: skip
# The attribute of the settings that gives a role its slot, its usual slot, and the role's names.
_ROLES = (
    ("t1", "dark1", ("text1", "tx1")),
    ("t2", "dark2", ("text2", "tx2")),
    ("bg1", "light1", ("background1", "bg1")),
    ("bg2", "light2", ("background2", "bg2")),
)


def parse_word_colour(written: str | None) -> Rgb | None:
    """Parse "1F3864", "darkBlue" or "#fff [3212]". Return None for "auto" and for what is no colour."""
    name = (written or "").lower().partition(" ")[0]
    return parse_hex_colour(_NAMED.get(name, name))


class Palette:
    def __init__(self, theme: Element | None, settings: Element | None) -> None:
        scheme = None if theme is None else next(theme.iter(DRAWING + "clrScheme"), None)
        slots: dict[str, Rgb | None] = {"dk1": BLACK, "lt1": WHITE}
        for slot in () if scheme is None else scheme:
            slots |= {
                name_of(slot): parse_word_colour(own.get("lastClr") or own.get("val")) for own in slot[:1]
            }
        self._themed = slots | {name: slots.get(slot) for name, slot in _SLOTS.items()}
        mapping = child_of(settings, "clrSchemeMapping")
        for attribute, usual, names in _ROLES:
            own = usual if mapping is None else mapping.get(W + attribute, usual)
            self._themed |= dict.fromkeys(names, self._themed.get(own))

    def read_colour(self, element: Element, written: str = "val", theme: str = "themeColor") -> Rgb | None:
        """Return the colour in these attributes, of which the theme's wins. None if it is automatic."""
        themed = self._themed.get(element.get(W + theme, ""))
        if themed is None:
            return parse_word_colour(element.get(W + written))
        prefix = W + theme.removesuffix("Color")
        if _BYTE.fullmatch(tint := element.get(prefix + "Tint", "")):
            return tint_colour(themed, int(tint, 16) / 255, 1 - int(tint, 16) / 255)
        shade = element.get(prefix + "Shade", "")
        return tint_colour(themed, int(shade, 16) / 255) if _BYTE.fullmatch(shade) else themed

    def read_shading(self, shd: Element) -> Rgb | None:
        """Return a fill mixed with its pattern, or None if what lies behind it shows through."""
        pattern = shd.get(W + "val", "clear")
        fill = self.read_colour(shd, "fill", "themeFill")
        if pattern in ("nil", "clear"):
            return None if pattern == "nil" else fill
        share = 100 if pattern == "solid" else min(100, parse_unsigned(pattern.removeprefix("pct"), 40))
        return blend_colours(self.read_colour(shd, "color") or BLACK, fill or WHITE, share / 100)

    def read_solid_fill(self, fill: Element) -> tuple[Rgb | None, float]:
        """Return the colour of a `solidFill`, if known, and its `alpha` from 0 to 1, or else -1."""
        if not len(fill):
            return None, -1
        given = fill[0]
        written = given.get("lastClr") or _own_value(given)
        colour = self._themed.get(written) if name_of(given) == "schemeClr" else parse_word_colour(written)
        changes = {name_of(change): parse_unsigned(_own_value(change)) / WHOLE for change in given}
        alpha = changes.pop("alpha", -1)
        if colour is None or changes.keys() - {"lumMod", "lumOff"}:
            return None, alpha
        return tint_colour(colour, changes.get("lumMod", 1), changes.get("lumOff", 0)), alpha


def _own_value(element: Element) -> str:
    return next((str(own) for key, own in element.items() if key.rpartition("}")[2] == "val"), "")
