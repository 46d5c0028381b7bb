"""The words that a consolidated text prints where an amending instruction gives none."""

REPEALED = "(weggefallen)"
APPENDIX_LABEL = "Anlage {}"
DIVISION_LABEL = "Abschnitt {}"
# In the label of an appendix, before the provision that it belongs to.
BELONGS_TO = "zu "
# As in a character class. After a hyphen, they show that a word was broken at the end of a line.
SMALL_LETTERS = "a-zäöü"
