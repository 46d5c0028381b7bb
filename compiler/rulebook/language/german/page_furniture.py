"""The words of page numbers, running headers, margin notes and tables of contents."""

PAGE = "Seite|SEITE"
PAGE_IN_PDF = "seite|blatt"
OF_PAGES = "von"
# A page that follows one of these words is cited, and is no page number.
SEE = ("siehe",)
# The date of an edition in a running header.
AS_OF = "Stand"
AFTER_AS_OF = "vom"
ORDINAL_ENDING = r"\."
AS_OF_IN_A_SENTENCE = ()
AS_OF_AT_LINE_END = ("stand", "stand:")
BOOK_TITLE = "[Oo]rdnung|[Bb]edingungen|spezifikationen"
# How Word starts a tracked deletion that it prints in the margin.
MARGIN_DELETION = "Gelöscht|hat gelöscht"
CONTENTS_TITLE = "Inhalt|Inhalts(?:verzeichnis|übersicht)"
CONTENTS_TITLE_IN_PDF = "Inhaltsangabe|Gliederung"
