"""The words that gesetze-im-internet.de puts into the XML of a statute, which is always German."""

TITLES_WITHOUT_RULES = ()
OPENING_TITLES = ()
# It lacks the full stop that citations give it.
ARTICLE = ""
PLACE_OF_PUBLICATION = ""
REPEALED_RANGE = ""
EDITORS_NOTE = ""
