"""The words of a period that is counted from an event, such as "30 days before the vote".

The grammar is in `language/comparators/event_offsets.py`.
"""

TO_AN_EVENT = ""
NO_DIRECTION = ""
KIND_OF_PERIOD = r"\w*tag(?:e[ns]?)?|\w*wochen?|\w*monate?n?"
ORDINAL = r"[^\W\d]{3,}te[mnr]?"
# between two bounds that share an event
OPENS_NEXT_BOUND = "und|oder|aber|noch|jedoch|bis|spätestens|frühestens"
FROM = "ab|vom"
BY = ""
BY_ARTICLE = ""
UNTIL = ""
ARTICLE = " dem"
BEFORE_EVENT = ""
AFTER_EVENT = ""
STARTING = ("ab",)  # a comparator that may be a first day
DEADLINES = ("bis", "bis zum")  # before a day that is counted from an event
DEADLINE_OF_ORDINAL = ("bis",)
