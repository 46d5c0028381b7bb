"""The words that a consolidated text prints where an amending instruction gives none."""

REPEALED = "(repealed)"
APPENDIX_LABEL = "Appendix {}"
DIVISION_LABEL = "Division {}"
# In the label of an appendix, before the provision that it belongs to.
BELONGS_TO = "to "
# As in a character class. After a hyphen, they show that a word was broken at the end of a line.
SMALL_LETTERS = "a-z"
