"""The words beside a figure by which a reader tells it from a name, a sentence or a footnote's mark."""

# A list of the words that may precede the figure of a cell.
BEFORE_A_FIGURE = "from to up over under above below at least most more less than and"
NOT_APPLICABLE = r"n[./] ?a\.?"
AFTER_A_TIME = ""
# A line that starts so is the text of a provision, and no row of a sheet.
PROVISION_START = ("Article ",)
