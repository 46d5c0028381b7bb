"""The words by which a document is given its book, and a new book its id."""

# The end of a stem that only says that the name is an exchange's.
EXCHANGE_ENDING = ""
# The end of an issuer's name that the id of its venue leaves out.
GROUP_ENDING = " Group"
# In a title with no known issuer, a last word after one of these is the venue.
BEFORE_VENUE = (" of ", " at ")
# After the venue in a title, it leads to what the book covers.
BEFORE_SCOPE = "for"
# An id that is cut short does not end on one of these.
DANGLING_IN_ID = "and|for|of"
# At the end of a book's code, it gives the language.
LANGUAGE_LETTER = "e"
# An instruction that quotes only such a word could be about any book.
COMMON_QUOTATIONS = ()
# A cover letter's words are compared with the redline's without it.
PLURAL_ENDING = "s"
