"""The words by which a document is given its book, and a new book its id."""

# The end of a stem that only says that the name is an exchange's.
EXCHANGE_ENDING = "bors"
# The end of an issuer's name that the id of its venue leaves out.
GROUP_ENDING = ""
# In a title with no known issuer, a last word after one of these is the venue.
BEFORE_VENUE = ()
# After the venue in a title, it leads to what the book covers.
BEFORE_SCOPE = "für"
# An id that is cut short does not end on one of these.
DANGLING_IN_ID = "und|fuer|der"
# At the end of a book's code, it gives the language.
LANGUAGE_LETTER = "d"
# An instruction that quotes only such a word could be about any book.
COMMON_QUOTATIONS = ("oder", "sowie")
# A cover letter's words are compared with the redline's without it.
PLURAL_ENDING = ""
