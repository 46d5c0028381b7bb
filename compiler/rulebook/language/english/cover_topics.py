"""The words that tell what a sentence of a letter is about: the changes to a book, or a side matter."""

THE_CHANGES = (
    "amendments?|changes?|adjustments?|modifications?|decisions?|attachments?|entry into force",
    "effective date",
    "(?:new|amended|updated) (?:rules|provisions|version|sections)",
)
# The start of the changes, or the measure that they make.
THEIR_START = (
    "introduction|implementation|go-live|production|(?:start|launch|activation|new) date|measure|increase",
    "reduction",
)
FEES = "fees?|rebates?|discounts?|refunds?|price list"
# "The changes" or the circular itself, and not "the fee changes".
ALL_OF_IT = (
    r"(?:^|\b(?:the|all|these|this|announced|planned) )(?:amendments?|changes?|adjustments?)\b",
    r"(?:^|\b(?:replaces|supersedes|withdraws?|revokes?|cancels?|disregard)(?: its| our| the)? )"
    r"(?:(?!in |with |by )\w+ ){0,2}(?:circular|announcement|notice)\b(?= \d| N| of| dated)(?: of| dated)?",
)
NARROWS = r"to|of|in|on(?! \d)"  # after "the changes", it says which of them
# These narrow what is said wherever they stand: "For Swiss shares, the changes are postponed."
ONLY_FOR = "for|regarding|concerning|relating to|in respect of|except|exception of"
# All changes but those that were named.
THE_REST = "(?:all|the) (?:other|remaining|further)|the rest|otherwise"
# It says why, and not what.
REASON = (
    r"for [\w -]{1,40}? reasons",
    r"at the request of(?: the| our| several)?(?: market| trading)? \w+",
    "^(?:due to|owing to|because of|following|after|in view of|in (?:the )?light of|in order to|to give"
    r"|to allow)\b[^,]{1,160},",
    r"(?:due to|owing to|because of|in order to|to give|to allow) [^,.]{1,160}(?=\.?$)",
)
# What follows one of these is not what its sentence is about: "the webinar on the changes".
GOVERNS = "on|of|for|to|about|with|regarding|concerning"
ARTICLE = "the|these|this|all"  # it may stand between the two
AND = "and "  # this may not
CLAUSE_BREAK = r"\b(?:and|but|because|as|so|while)\b"

# Side matters
# With a word of the next entry, a programme for market makers.
LIQUIDITY = r"liquidity[- ]provi\w+|LP|market[- ]mak\w+|revenue[- ]sharing"
SCHEME = r"schemes?|program\w*|incentives?"
FOR = "for"
PROGRAMME = "Product[- ]Specific Supplements?|PSS"  # the document of such a programme
OF_A_PROGRAMME = "liquidit|maker|making|program|scheme|supplement|incentiv"  # any sign of one
EVENT = (
    "webinars?|workshops?|trainings?",
    "(?:connection|readiness|failover|recovery) tests?",
    "^(?:The )?test(?:s|ing)?",
    "(?:exchange|market) (?:is|will be|remains) closed",
)
# What the reader is to do, and what helps with it.
TASK = (
    r"deadlines?|(?<!in )(?<!in the )forms?(?! of| part)|quot\w+ obligations?|(?:open|resting) orders",
    "reference data|invoices?|documentation|(?<=[Tt]he )manuals?|hotline|telephone number",
)
# The calendar of contracts.
EXPIRY = (
    "expiries|expiry months?",
    "(?:contracts|series) (?:expiring|(?:that|which) expire)",
    "(?:first|last) trading day",
    r"(?-i:[A-Z][a-z]{2,8})(?: \d{4})? contract(?= expir)",
)
# With one of these, a sentence goes on from its side matter to a rule.
STATES_A_RULE = "appl(?:y|ies)|takes? effect|into force|(?<!so )that(?! expire| was| were| is| are)|before"
ITS_OWN_PHRASE = "on|about|with"  # after a side matter, it opens a phrase that belongs to that
