"""The words in and around the codes of products and accounts, in a table or a sentence.

The grammar is in `language/products/row_names.py` and
`language/products/subjects.py`.
"""

ACCOUNT = "kont(?:o|en)"
FOREIGN_COLUMN = r"währung|\bland\b|börse|konto"
GROUP_COLUMN = "gruppe|klasse|typ"
CODES_HEADING = "kürzel"
TYPE_HEADING = r"typ(?:en)?\b"
BEFORE_UNIT = "in"
JOINS_CODES = r"und|oder|sowie|bzw\."
ENDS_NAME = "und|oder|ist"
