"""The stock phrases in which a redline explains its marks, or heads its old and new wordings."""

# What the marks stand for
INSERTIONS = (
    "insertion|addition(?!al)|inserted|added",
    r"\bnew (?:rule )?(?:text|language|wording|matter|material)",
    "amendments are (?=underl)",
)
DELETIONS = "deletion|deleted|removed"
COMMENTS = r"\b(?:comment(?:s|ary)?|notes|remarks?|annotations?|explanat\w+)\b"

# The marks
UNDERLINING = "underlin|underscor"
STRIKING = "crossed[ -]out|str[iu]c?ke?n?[ -]?(?:through|out)|overstr[iu]c?k|stricken"
BRACKETS = (
    "bracketed",
    r"(?:in|within|by|with|between) \[*(?:(?:square|double|single|bold) )*\[*brackets",
    r"^\[?brackets|square brackets",
)
TYPEFACE = r"italic|\bbold"  # no reader takes these for marks
HIGHLIGHT = "highlight|shaded"  # a colour behind the text
COLOURS = {
    "RED": "red",
    "GREEN": "green",
    "BLUE": "blue",
    "CYAN": "turquoise|teal",
    "OTHER": "purple|violet|pink",
    "YELLOW": "yellow",
}
COLOUR_FORM = "<COLOUR>"  # how any of those is printed
IN_COLOUR = "in "  # after this, a colour is that of the text
# And so it is before these: "green text", but not "green bonds".
OF_TYPE = (
    r"text|type|font|print|ink|colou?r\w*|letter\w+|passages?|word\w*|and|or|are|is|for|with",
    r"(?:indicate|denote|mark|show|mean)s?|underlin\w+|str[iu]c?k\w*|bold|italics?",
)

# Whether a sentence is a legend
# A legend speaks of changes or of text. "Deleted orders are red" does not.
OF_TEXT = r"\b(?:insertions?|additions?|deletions?|text|language|wording|words|passages?|matter|material)\b"
OF_ORDERS = r"Orders?\b|Quotes?\b|(?:trades|transactions|entries)\b"  # what a trading screen shows in colours
# A form that is to be filled in has such sentences too: "Words in brackets may be deleted".
CONDITION = "may|can|should|must|if|where|unless|as appropriate"
# It leads into a legend.
MARKED_AS_FOLLOWS = "(?:amendments|modifications|changes) are (?:marked|indicated|shown) as follows"
# Plain text in lower case. Every legend holds one of these, which spares most paragraphs the patterns.
LEGEND_CUES = ("follows", "insert", "addition", "added", "new ", "underl", "unders", "delet", "removed")

# A table of old and new wordings
OLD_COLUMN = "old|previous(?:ly)?|current|before|existing|former|original|present"
NEW_COLUMN = "new|future|after|amended|revised|updated|proposed"
# Beside one of those, it says that the column holds wordings.
WORDING_COLUMN = r"version|wording|language|provision|\brule|clause"
EDITION = "Version|version"  # software has an old and a new one too
PLURAL_ENDING = "s"
AMENDMENT_COLUMN = "(?:Proposed )?amendment|As amended"  # the whole heading over the new wordings
BARE_HEADING = "Before|After|Old|New|Previously"  # with a colon, above one wording
PLACE_COLUMN = "Section|Clause|Rule|Provision|Article"  # over the labels of the provisions
SERIAL_COLUMN = r"S/?N|S\. ?No\.?|No\.?|Item"  # over the numbers of the rows
REASON_COLUMN = "reason|rationale|comment|remark|note"
# A cell of a table of wordings that holds none.
NO_WORDING = r"n/?\.?a|none|nil|new(?: provision| rule)?|not applicable"
WORDING_LEAD_IN = "[^.:]{0,60}(?:amended|revised|reads?|replaced) as follows"  # in a cell, before its wording
LINK_TO_BOOK = r"\((?:click|see) here[^()]*\)"  # after the name of the book
