"""The words of page numbers, running headers, margin notes and tables of contents."""

PAGE = "Page|PAGE"
PAGE_IN_PDF = "page"
OF_PAGES = "of"
# A page that follows one of these words is cited, and is no page number.
SEE = ("see",)
# The date of an edition in a running header.
AS_OF = "As of|As at|Status|Version"
AFTER_AS_OF = ""
ORDINAL_ENDING = "st|nd|rd|th"
AS_OF_IN_A_SENTENCE = ("As of", "As at")
AS_OF_AT_LINE_END = ()
BOOK_TITLE = "Rules|Conditions|Regulations|Specifications"
# How Word starts a tracked deletion that it prints in the margin.
MARGIN_DELETION = "Deleted"
CONTENTS_TITLE = "(?:Table of )?Contents"
CONTENTS_TITLE_IN_PDF = "(?:Table of )?Content"
