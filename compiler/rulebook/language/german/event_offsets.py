"""The words of a period that is counted from an event, such as "30 days before the vote"."""

TO_AN_EVENT = ""
NO_DIRECTION = ""
KIND_OF_PERIOD = r"\w*tag(?:e[ns]?)?|\w*wochen?|\w*monate?n?"
ORDINAL = r"[^\W\d]{3,}te[mnr]?"
OPENS_NEXT_BOUND = "und|oder|aber|noch|jedoch|bis|spätestens|frühestens"
FROM = "ab|vom"
BY = ""
BY_ARTICLE = ""
UNTIL = ""
ARTICLE = " dem"
BEFORE_EVENT = ""
AFTER_EVENT = ""
STARTING = ("ab",)
DEADLINES = ("bis", "bis zum")
DEADLINE_OF_ORDINAL = ("bis",)
