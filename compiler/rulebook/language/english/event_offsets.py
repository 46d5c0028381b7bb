"""The words of a period that is counted from an event, such as "30 days before the vote"."""

TO_AN_EVENT = r"to (?:the|maturity|expir\w+)"
NO_DIRECTION = "of"
KIND_OF_PERIOD = "days?"
ORDINAL = "[a-z-]+th|first|second|third"
OPENS_NEXT_BOUND = "and|n?or|but|not?"
FROM = "from"
BY = "by"
BY_ARTICLE = "the"
UNTIL = "until|till"
ARTICLE = " the"
BEFORE_EVENT = "before|prior|after|from|following"
AFTER_EVENT = "at the (?:latest|earliest)"
STARTING = ()
DEADLINES = ()
DEADLINE_OF_ORDINAL = ("up to",)
