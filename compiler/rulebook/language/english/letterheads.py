"""The words by which a letter shows what it is, who sends it, and what it is about."""

# The letterhead
# What a letter calls itself.
ANY_KIND = (
    "circular|notice|announcement|advisory|bulletin|submission|filing|memo(?:randum)?|alert|newsflash",
    "notification|communication|special executive report|info-?flash",
)
PLURAL_ENDING = "s"
TO_MEMBERS = " to (?:members|participants)"  # it may follow the kind
NUMBER_SIGN = r"No\b\.?|number|Ref(?:erence)?\b\.?(?: No\b\.?)?|#"
# The kinds that have attachments.
NUMBERED_COVER = "Circulars?|Notices?|Bulletins?|Advisory"
FURTHER_NUMBER = " and "  # before a further letter's number
OUR = "Our "
REFERENCE = "SER[ -]?#?"  # the name of a field that holds the number
# Before a number, these make it that of another letter.
CITING = r"in|to|of|by|with|see|per|replaces|supersedes|related|previous|refer\w*"
ATTACHMENT = "(?:attachment|annex|enclosure|exhibit)s?"
SUBJECT = "Subject|Sub|Re|Title|Topic"  # the name of the field
SENDER = "From|Sender|Issued by"  # likewise
# The name of any field of a letterhead.
FIELD = (
    "To|From|Cc|Recipients?|Target groups?|Contacts?|Authori[sz]ed by|Category|Segment|Web|Page|Attention",
    r"Classification|Priority|Sent|Phone|Fax|E-?Mail|(?:\w+ )?date|Related \w+(?: \w+)?",
)
# Before the letter's own date.
ISSUED = (
    "(?:release|publication|issue|notice|circular) date",
    "date(?: of (?:issue|publication)| issued|d)?|(?:published|issued|posted|released)(?: on)?|sent",
)
BESIDE_NUMBER = "of|dated|from"  # between its number and its date
# The heading of a part of the letter itself.
OWN_SECTION = (
    r"Introduction|Required actions?|Actions? required|Details(?: of the \w+)?|Background|Summary",
    "Further information|Contacts?",
)
PERSONAL = r"Dear (?:Mr|Ms|Mrs|Dr)\b"  # the salutation of a letter to one person
NO_NOTICE = "invoice|press release|minutes of"  # other kinds of document
# Before "Notice", these tell its sort and are no title.
SORT = "Corporate Actions?|Market Operations|Special|Clearing|Regulation|Exchange"
# Beside the sender's name, these make no title of it.
NO_TITLE_BESIDE = r"Exchange|Group|Limited|Ltd\.?|Inc\.?|plc|Derivatives|(?:Cash )?Markets?"

# The sender
# In the name of an exchange.
EXCHANGE = (
    r"\bexchanges?\b|\bbourse|\bborsa|\bbolsa|board of trade",
    r"\b(?:stock|securities|derivatives|futures|options|equit(?:y|ies)|bond|energy|open) markets?\b",
)
COMPANY = r"e\. ?V\.|Ltd\.?|Limited|Inc\.?|LLC|plc"  # a legal form at the end of a name
# Whom a bank or an employer writes to, and no exchange.
TO_CLIENTS = r"\b(?:client|customer|staff|employee)s?\b"
# In the name of another kind of sender.
NO_EXCHANGE = (
    r"broker|\bLLP\b|\bnews\b|\btimes\b|journal|\bclub\b|school|university|asset management|\bcapital\b",
    "wealth",
)
# These stand before "Notice" or "Circular", and are no name.
NO_NAME = (
    "important|general|official|public|trading|market|member|participant|information|technical|regulatory",
    "operational|holiday|product|listing|client|customer|the|a|in|with|see|our|it|this|launch|delisting",
    "draft|reminder|corrected|revised|updated|correction|update|exchange(?=$)|data|fee|internal|staff",
)
# Before the name of a place of trading.
AS_VENUE = (
    r"(?:trad\w+|list\w+|hours|participants?|members?|board|council)(?: \w+){0,2} (?:at|on|of)(?: the)?"
)
ANNOUNCES = "(?:hereby )?(?:announces|informs|notifies|advises|gives notice)"  # after the sender's name

# What it is about
# Signs of trading, by their subject. Each subject counts once.
TRADING = {
    "trade": r"\btrad(?:e[ds]?|ing)\b",
    "exchange": r"\bexchanges?\b",
    "derivative": r"futures?\b|options\b|\bcontracts?\b",
    "security": r"securities|\bshares\b|equit(?:y|ies)|\bbonds?\b|\bETFs?\b",
    "code": r"\bISINs?\b|product (?:id|code)",
    "market": r"\bmarkets?\b",
    "member": "(?:trading|market|clearing) (?:participant|member)",
    "clearing": "clearing|settlement",
    "listing": r"\b(?:de)?listing",
    "order": "auction",
    "system": r"production start|gateway|\brelease \d",
}
HOURS = "hours|phases"  # before a day, these give the hours of that day
ON = "on"
# Why an exchange writes a notice.
OCCASION = (
    r"holiday|early clos|clos\w+ (?:early|earlier)|\bclosed\b|closure|no trading|shortened|trading calendar",
    "half[- ]day|year[- ]end|christmas|new year|easter|good friday|thanksgiving|suspen[ds]|resumption",
    r"\bhalt|launch|introduction of|delisting|listing of",
    "(?:first|last) (?:trading day|day of trading)",
    r"maintenance|corporate action|migration|recovery test|\brelease \d|simulation",
)
PRICES = r"\bfees?\b|\bpric(?:es|ing|e list)\b|\bcharges\b|tariff"
