"""Reads the styles of a file, and the formatting that each sets."""

import re
from typing import Any

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.read.files.markup import Element, name_of
from rulebook.read.word.elements import (
    W14,
    W,
    child_of,
    is_on,
    parse_signed,
    parse_unsigned,
    to_half_points,
    value_of,
)
from rulebook.read.word.formatting.palette import Palette

Formatting = dict[str, Any]  # of characters, by the name of Word's element

_SWITCHES = frozenset(
    ("b", "i", "strike", "dstrike", "vanish", "specVanish", "outline", "shadow", "emboss", "imprint")
)
_WORDS = Vocabulary("style_names")
_HEADING = lazy_regex(_WORDS.any_of("HEADING_STYLE"))
_CONTENTS = lazy_regex(_WORDS.any_of("CONTENTS_STYLE"))
_LINK = lazy_regex(_WORDS.any_of("LINK_STYLE"))
_INDENTS = (("left", "left", 1), ("start", "left", 1), ("firstLine", "first", 1), ("hanging", "first", -1))
_FONT_SLOTS = ("ascii", "hAnsi")
_LONGEST_CHAIN = 50


class WordStyles:
    def __init__(self, root: Element | None, palette: Palette) -> None:
        self.palette = palette
        styles = [] if root is None else root.findall(W + "style")
        self._styles = {style.get(W + "styleId", ""): style for style in styles}
        self._names = {style_id: value_of(style, "name") or "" for style_id, style in self._styles.items()}
        defaults = {
            style.get(W + "type"): style.get(W + "styleId", "")
            for style in reversed(styles)
            if is_on(style.get(W + "default"))
        }
        self.default = defaults.get("paragraph", "")
        self.default_of_tables = defaults.get("table", "")
        self.defaults = self.read_run_formatting(child_of(root, "docDefaults", "rPrDefault", "rPr"))
        self.defaults |= self.read_paragraph_formatting(child_of(root, "docDefaults", "pPrDefault", "pPr"))
        self._chains: dict[str, list[Element]] = {}
        self._headings: dict[str | None, bool] = {}
        self._inherited: dict[str, Formatting] = {}
        self._placements: dict[str, dict[str, int]] = {}

    def chain(self, style_id: str | None) -> list[Element]:
        """Return a style, and then those that it is based on."""
        style_id = style_id or ""
        if style_id not in self._chains:
            chain: list[Element] = []
            style = self._styles.get(style_id)
            while style is not None and len(chain) < _LONGEST_CHAIN:
                chain.append(style)
                style = self._styles.get(value_of(style, "basedOn") or " ")
            self._chains[style_id] = chain
        return self._chains[style_id]

    def is_heading(self, properties: Element | None) -> bool:
        if (level := value_of(properties, "outlineLvl")) is not None:
            return parse_unsigned(level) < 9
        style_id = value_of(properties, "pStyle")
        if style_id not in self._headings:
            levels = (value_of(style, "pPr", "outlineLvl") for style in self.chain(style_id))
            level = next((own for own in levels if own is not None), None)
            self._headings[style_id] = (
                self._is_named(style_id, _HEADING) if level is None else parse_unsigned(level) < 9
            )
        return self._headings[style_id]

    def is_contents(self, properties: Element | None) -> bool:
        return self._is_named(value_of(properties, "pStyle"), _CONTENTS)

    def is_link(self, style_id: str | None) -> bool:
        return self._is_named(style_id, _LINK)

    def inherited_indents(self, style_id: str | None) -> dict[str, int]:
        """Return what `read_indents` gives for a paragraph style, with what the style inherits."""
        style_id = style_id or self.default
        if style_id not in self._placements:
            layers = (read_indents(child_of(style, "pPr")) for style in reversed(self.chain(style_id)))
            self._placements[style_id] = {name: own for layer in layers for name, own in layer.items()}
        return self._placements[style_id]

    def inherited_formatting(self, style_id: str | None) -> Formatting:
        """Return what a paragraph style or a character style sets, with what it inherits."""
        style_id = style_id or ""
        if style_id not in self._inherited:
            layers = map(self.read_style, reversed(self.chain(style_id)))
            self._inherited[style_id] = {name: own for layer in layers for name, own in layer.items()}
        return self._inherited[style_id]

    def read_style(self, style: Element) -> Formatting:
        own = self.read_run_formatting(child_of(style, "rPr"))
        own |= self.read_paragraph_formatting(child_of(style, "pPr"))
        if style.get(W + "styleId") != self.default:
            return own
        # Where the default style only repeats the defaults, Word lets a table's style through.
        return {name: setting for name, setting in own.items() if self.defaults.get(name, ()) != setting}

    def read_paragraph_formatting(self, properties: Element | None) -> Formatting:
        """Return what a paragraph's properties do to its characters: shading, and an exact line height."""
        own: Formatting = {}
        for element in () if properties is None else properties.iterchildren(W + "shd", W + "spacing"):
            if element.tag == W + "shd":
                own["paragraph_shading"] = self.palette.read_shading(element)
            elif line := element.get(W + "line"):
                own["line"] = parse_unsigned(line) / 20 if element.get(W + "lineRule") == "exact" else 0
        return own

    def read_run_formatting(self, properties: Element | None) -> Formatting:
        own: Formatting = {}
        for element in () if properties is None else properties:
            own |= self._read_property(element)
        return own

    def _read_property(self, element: Element) -> Formatting:
        name, written = name_of(element), element.get(W + "val", "")
        if str(element.tag).startswith(W14):
            return self._read_text_effect(element, name)
        if name in _SWITCHES:
            return {name: written not in ("0", "false", "off", "none")}
        if name in ("sz", "position"):
            return {name: to_half_points(written) / 2}
        if name in ("w", "spacing"):
            return {name: parse_signed(written.removesuffix("%"))}
        if name == "u":
            # Word writes <w:u w:color="..."/> for text that has a colour of underline but no underline.
            return {
                name: written not in ("0", "false", "off", "none") and bool(written or not element.attrib)
            }
        if name == "color":
            return {name: written, "ink": self.palette.read_colour(element)}
        if name == "shd":
            return {name: self.palette.read_shading(element)}
        if name == "rFonts":
            fonts = {slot: element.get(W + slot + "Theme") or element.get(W + slot) for slot in _FONT_SLOTS}
            return {slot: font for slot, font in fonts.items() if font}
        return {name: written} if name in ("vertAlign", "highlight") else {}

    def _read_text_effect(self, element: Element, name: str) -> Formatting:
        """Read a text effect of Word 2010, in which `alpha` means transparency."""
        if name == "textOutline":
            return {name: any(name_of(part) in ("solidFill", "gradFill") for part in element)}
        if name != "textFill" or not len(element):
            return {}
        if name_of(element[0]) == "solidFill":
            colour, alpha = self.palette.read_solid_fill(element[0])
            return {name: (colour, 1 - min(1, max(0, alpha)))}
        return {name: (None, 0 if name_of(element[0]) == "noFill" else 1)}

    def _is_named(self, style_id: str | None, pattern: re.Pattern[str]) -> bool:
        return bool(style_id and pattern.fullmatch(self._names.get(style_id, style_id).lower()))


def read_indents(properties: Element | None) -> dict[str, int]:
    """Return what paragraph properties set of "left" and "first", in twips, and of "is_not_left"."""
    settings = {}
    for element in () if properties is None else properties.iterchildren(W + "ind", W + "jc"):
        if element.tag == W + "jc":
            settings["is_not_left"] = int(element.get(W + "val") in ("center", "right", "end"))
            continue
        for attribute, name, sign in _INDENTS:
            if written := element.get(W + attribute):
                settings[name] = sign * parse_signed(written)
    return settings
