"""The stock phrases beside the dates of a document and of a circular."""

# Dates; each phrase ends where its date begins.
THE = "the "
DECIDES = "decided|resolved|adopted|passed"  # the verb of a sentence that gives the day of the decision
DECIDED_ON = r"\bon|(?:meeting|session) of"  # before that day
DECISION_DATED = "(?:decision|resolution) of .{0,90}?dated"
ISSUED = r"version(?: \d[\d.]*)? (?:dated|of|from)"  # before the day on which a version was issued
LAST_AMENDED = r"(?:last|most recently) amended\b.{0,110}?(?:dated|of|on)"
# The text holds later amendments, so the day of its first issue is not its own.
HAS_BEEN_AMENDED = (
    r"(?:as|last|was|were|been|^) ?amended(?: on| by| up to| through|:|(?= \d))",
    "last amendment",
    r"(?:^|[.)] )The (?:\w+th|first|second|third) amendment",
    r"(?:includ|incorporat|consolidat|reflect)\w+ (?:the |all )?(?:\w+ )?(?:amendments?|changes)",
)
# After these, a date is that of another law.
OTHER_LAW_BEFORE = r"pursuant to|on the basis of|in accordance with|under (?:section|the)|section \d"
# The name of another law.
LAW = r"(?-i:(?:[A-Z]\w+ )+(?:Act|Code|Law)|Directive|Regulation (?:\(\w+|No|\d+)|Mi[FC]\w+)"
EARLIER_VERSION = "replac|supersed|previous|former|prior"  # after these, a date is that of the version before
NUMBER_SIGN = "No"
VERSION_COLUMN = "Version|Revision|Edition"  # a heading in a table of revisions
DATE_COLUMN = "Date"  # likewise
NOTE_ENDS = "expire|ceases?|valid until|next review|repealed"  # a note with these gives an end, and no start
# Before the day of approval, which is not that of taking effect.
APPROVED = "(?:as )?(?:approved|adopted)|(?:board )?approval date|date (?:of approval|approved|of adoption)"
ARTICLE = "the "  # between a weekday and its date
WEEKDAY = r"\w{3,6}day"
PUBLISHED = "published(?: on)?|(?:release|publication) date|date of publication|^Date"
# The heading of a list of versions.
REVISION_HISTORY = (
    "(?:Revision|Version|Document|Change|Amendment) (?:History|Log|Record)",
    "History(?: of Changes)?",
)
EDITION = "Edition"  # it opens a line that dates the text
EDITION_OF = " of"  # between that and the date
VERSION_OF = " of| dated"  # likewise, after the number of a version
# Before the day from which a full text applies.
AS_OF = (
    "as amended through|as (?:of|at)",
    r"^(?:Version|Rev\.|Revision) \d[\d.]*(?:<VERSION_OF>|,| [-–|])",
    "^Commencement|in force from|valid (?:from|as of)|effective(?: date| from| as of)?|status|version date",
    "last (?:updated|revised|modified)(?: on)?|^(?:Updated|Revised)(?: on)?|date of (?:effect|commencement)",
)
VALIDITY = "Valid(?:ity)?|Effective|In force"  # it opens a line that says when the text applies
# The text says that its amendments are worked in.
CONSOLIDATED = "consolidated (?:version|text)|as amended by"
WITH_EFFECT = "with effect from|in force since"
UNTIL = "until|to|through"
FURTHER_NOTICE = "until further notice"  # in the place of a last day
DATED = "^Dated"  # it opens the line below a title that dates the act

# Circulars
CIRCULAR = "Circulars?"  # before its number
ATTACHMENT = "Attachment|Annex|Appendix|Enclosure"
NUMBER_DATED = "of|dated|from"  # between a circular's number and its date
