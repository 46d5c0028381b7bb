"""The words of a period that is counted from an event, such as "30 days before the vote".

The grammar is in `language/comparators/event_offsets.py`.
"""

TO_AN_EVENT = r"to (?:the|maturity|expir\w+)"  # counts backwards: "5 days to maturity"
NO_DIRECTION = "of"  # further on in the clause, it does not count forwards
KIND_OF_PERIOD = "days?"
ORDINAL = "[a-z-]+th|first|second|third"
OPENS_NEXT_BOUND = "and|n?or|but|not?"  # between two bounds that share an event
FROM = "from"
BY = "by"
BY_ARTICLE = "the"  # "by the fifth day"
UNTIL = "until|till"
ARTICLE = " the"
BEFORE_EVENT = "before|prior|after|from|following"
AFTER_EVENT = "at the (?:latest|earliest)"  # "before the vote at the latest"
STARTING = ()
DEADLINES = ()
DEADLINE_OF_ORDINAL = ("up to",)
