"""The words beside which a number is a label, or a part of a name or an address, and so no figure."""

# What is cited by its number, beyond the provisions that a citation can be followed to.
CITED = (
    "(?:sub-?)?(?:rule|regulation|clause|section|paragraph|article|chapter|schedule|part|item)s?",
    "bye?-?laws?|exhibits?|annex(?:es|ures?)?|appendix|appendices|attachments?|addendum|titles?|memorandum",
    "directives?|guidelines?|principles?|recitals?|footnotes?|templates?|circulars?|bulletins?|tables?",
    r"pages?|paras?\.?|regs?\.|pp?\.|fig\.",
)
# What comes in numbered kinds.
KINDS = (
    "tiers?|class(?:es)?|groups?|categor(?:y|ies)|columns?|rows?|types?|clusters?|zones?|phases?|versions?",
    r"releases?|rev\.|revision|edition|fields?|(?:error|reason|reject) codes?|ext\.",
)
# These are everyday words too, and labels only with a capital.
CAPITALISED = (
    "Levels?|Bands?|Stages?|Steps?|Forms?|Notices?|Notes?|Options?|Models?|Standards?|Procedures?",
    "Polic(?:y|ies)|Conditions?|Figures?|Pillars?|Scenarios?|Examples?|Methods?|Lines?|Segments?|Sessions?",
    r"Rings?|Series|Tranches?|Grades?|Suites?|Floor(?= \d\d?,)|Rooms?|Building|Box|Cap\.|Decisions?",
    "Resolutions?|Amendments?|Interpretations?|Commentary|(?<=FIX )[Tt]ag|(?<=Executive )Order",
    r"(?<=Public )Law|Nos?\.?",
)
# Before a dotted number, these cite it: "subject to 4.3".
CITES = (
    r"see|cf\.|pursuant to",
    "(?:further|subject|according|refer(?:red)?|prejudice) to",
    "notwithstanding|(?:accordance|line|compl(?:y|iance)) with",
    "(?:purposes?|provisions?|requirements|meaning) of",
    "(?:as|out|specified|described|defined|stated|provided|listed|outlined|mentioned|stipulated|contained|to"
    "|for) (?:in|under)",
    r"(?:\w+(?<!pric)(?<!quot)(?<!valu)(?<!trad)(?<!rat)ed|obligations?|dut(?:y|ies)|rights?|powers?) under",
)
# And these after it: "4.3 above".
CITED_THERE = r" (?:above|below)\b(?! <NO_CITATION>\b)| here(?:of|in|to)\b| of (?:these|this)\b"
NO_CITATION = r"the|an?|that|its|par|zero|\d"  # as in "0.5 above par"
# Soon after a name with a number, these show that it is a product's.
INDEX = r"index\w*|indices|etfs?"
DERIVATIVE = "Futures?|Options?"  # and these right after it; case matters
# Before a telephone number.
CALLED = "tel(?:e(?:ph|f)one?)?|phone|(?:tele)?fax|facsimile|hotline|mobile?|toll[ -]free|call(?:ing)?|dial"
# Before the number of an account, a post box or a district.
ACCOUNTS = r"sort code|account|p\.? ?o\.? box|zip"
# Before a company's number.
REGISTERS = r"(?:vat|company|registration|registered(?: \w+){1,6}?)(?= (?:no|number)\b)|a[bc]n"
# The end of a street's name that follows the house number.
STREET_AFTER_NUMBER = (
    r"Street|St\.|Road|Avenue|Ave\.?|Drive|Square|Lane|Plaza|Boulevard|Blvd\.?|Place|Way|Crescent|Parkway",
    "Broadway|Wharf|Quay|Circus",
)
STREET_BEFORE_NUMBER = ""  # the end of a street's name that the house number follows
# Likewise, but only with a postcode.
PLACE_BEFORE_NUMBER = ""
# Before a year that could be a round amount.
BEFORE_A_YEAR = (
    "in|since|until|till|during|before|after|through|early|late|mid|fiscal|fy|q[1-4]",
    "(?:end|beginning|start|half|quarter|as|act|class|edition) of",
    "act|code|law|rules|regulations?|copyright|edition",
)
# Words that end like a plural, and count nothing.
NO_PLURALS = (
    "is|was|has|as|its|this|does|plus|unless|applies|means|sets|states|provides|requires|governs|covers",
    "contains|defines|describes|specifies|lists|shows|gives|remains|allows|permits|prohibits|refers|includes",
    "comprises|replaces|takes|prevails|thus|less|holds|carries",
)
