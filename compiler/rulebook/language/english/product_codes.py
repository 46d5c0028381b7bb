"""The words in and around the codes of products and accounts, in a table or a sentence.

The grammar is in `language/products/row_names.py` and
`language/products/subjects.py`.
"""

ACCOUNT = "accounts?"
FOREIGN_COLUMN = r"currency|country|\bMIC\b|exchange|venue|account|zone"
GROUP_COLUMN = "group|class|segment"
CODES_HEADING = "codes?|ids?|symbols?"
TYPE_HEADING = r"types?\b"
BEFORE_UNIT = "in"
JOINS_CODES = "and|or"
ENDS_NAME = "and|or|is"
