"""The small words by which the parser tells the parts of a document. Entries are patterns."""

# Articles, attachments and the close.
BARE_AMENDMENT = ("amendment", "amendments")  # whole headings, in lower case
ATTACHMENT = ("attachment",)  # in lower case; no appendix of a book is called so
BELONGS_TO = "to"  # after the label of a book's appendix
EXECUTION_CUE = ("hereby",)  # plain letters that every execution clause has, for a quick test
PARAGRAPH = "para"  # after a section of the amended book
SECTION_OR_CHAPTER = "section"

# The parser writes these labels in a text of either language, to read them again.
ARTICLE_LABEL = ""
PART_LABEL = "Part {}"
RULE_LABEL = "Rule {}"

# Legends.
LEGEND_CONJUNCTION = "and|while"
DELETIONS = "Delet|DELET"

# Tables.
CURRENCY_NAME = "Euro"
PER_CENT = ""
IN_UNIT = "in"  # before a unit in a heading

# Letters.
AS_OF = " as of"  # plain words between a verb and its date
NEGATION = (" not ",)  # plain words
BETWEEN_CODES = "and|or"
