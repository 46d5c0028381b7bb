"""The small words by which the parser tells the parts of a document. Entries are patterns."""

# Articles, attachments and the close.
BARE_AMENDMENT = ("änderung", "änderungen")  # whole headings, in lower case
ATTACHMENT = ()  # in lower case; no appendix of a book is called so
BELONGS_TO = "zu[rm]?"  # after the label of a book's appendix
EXECUTION_CUE = ("fertig", "gewahrt")  # plain letters that every execution clause has, for a quick test
PARAGRAPH = "Abs"  # after a section of the amended book
SECTION_OR_CHAPTER = ""

# The parser writes these labels in a text of either language, to read them again.
ARTICLE_LABEL = "Art. "
PART_LABEL = ""
RULE_LABEL = ""

# Legends.
LEGEND_CONJUNCTION = "und|sowie"
DELETIONS = "Lösch|LÖSCH"

# Tables.
CURRENCY_NAME = "Euro"
PER_CENT = "Prozent"
IN_UNIT = "in"  # before a unit in a heading

# Letters.
AS_OF = ""  # plain words between a verb and its date
NEGATION = ("nicht",)  # plain words
BETWEEN_CODES = "und|oder|sowie"
