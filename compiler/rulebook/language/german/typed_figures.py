"""The words beside a figure by which a reader tells it from a name, a sentence or a footnote's mark."""

# A list of the words that may precede the figure of a cell.
BEFORE_A_FIGURE = "ab bis von über unter größer kleiner als gleich zu mindestens höchstens min max und"
NOT_APPLICABLE = ""
AFTER_A_TIME = r"Uhr|h\b"
# A line that starts so is the text of a provision, and no row of a sheet.
PROVISION_START = ("Artikel ",)
