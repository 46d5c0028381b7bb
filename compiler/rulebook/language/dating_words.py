"""The stock phrases beside the dates of a document and of a circular, in German and English."""

from rulebook.language.vocabulary import phrase

# Dates; each phrase ends where its date begins.
DECIDES = phrase("beschlossen|beschloss|erlassen", r"decided|resolved|adopted|passed")
DECIDED_ON = phrase(r"\bam|Sitzung vom", r"\bon|(?:meeting|session) of", after=" (?:the )?")
DECISION_DATED = phrase(
    r"Beschluss(?:es)? .{0,90}?vom", r"(?:decision|resolution) of .{0,90}?dated", after=" "
)
ISSUED = phrase(r"Fassung (?:der Bekanntmachung )?vom", r"version(?: \d[\d.]*)? (?:dated|of|from)", after=" ")
LAST_AMENDED = phrase(
    r"zuletzt (?:geändert|durch)\b.{0,110}?(?:vom|v\.|am)",
    r"(?:last|most recently) amended\b.{0,110}?(?:dated|of|on)",
    after=r" (?=\w+\.? ?\d|\d)",
)
HAS_BEEN_AMENDED = phrase(
    r"\bgeändert (?:wurde|durch|mit|am)|wurde .{0,120}\bgeändert|Fassung der (?:\S+ )?Änderung"
    r"|Letzte Änderung",
    r"(?:einschließlich|mit|inklusive) (?:der |aller |den )?(?:\S+ )?Änderung|(?:eingearbeitet"
    r"|berücksichtigt) (?:ist|sind)",
    r"(?:^|[.)] )Die (?:\d+\.|\w+te) Änderung",
    r"(?:as|last|was|were|been|^) ?amended(?: on| by| up to| through|:|(?= \d))|last amendment",
    r"(?:^|[.)] )The (?:\w+th|first|second|third) amendment",
    r"(?:includ|incorporat|consolidat|reflect)\w+ (?:the |all )?(?:\w+ )?(?:amendments?|changes)",
)
OTHER_LAW_BEFORE = phrase(
    r"auf ?grund|gemäß|in Verbindung mit|i\. ?V\. ?m|nach §|§ ?\d|[BG]\w?Bl\b",
    r"pursuant to|on the basis of|in accordance with|under (?:section|the)|section \d",
)
LAW = phrase(
    r"\w*(?:gesetz(?:es|buch(?:e?s)?)?|richtlinie|verordnung)|(?-i:[A-Z]\w*[a-z]G|[A-Z]{2,5}G)",
    r"(?-i:(?:[A-Z]\w+ )+(?:Act|Code|Law)|Directive|Regulation (?:\(\w+|No|\d+)|Mi[FC]\w+)",
    before=r"\b",
    after=r"\b",
)
EARLIER_VERSION = phrase(
    r"ersetzt|löst|an die Stelle|vorherige|bisherige|frühere|Vorgänger",
    r"replac|supersed|previous|former|prior",
)
VERSION_COLUMN = phrase("Version|Fassung|Ausgabe", "Revision|Edition", after=r"(?: N[or]\.?)?")
DATE_COLUMN = phrase("Datum|Stand", "Date")
NOTE_ENDS = phrase(r"außer Kraft|befristet|gültig bis", r"expire|ceases?|valid until|next review|repealed")
APPROVED = phrase(
    r"(?:vo[mn] .{0,60})?(?:beschlossen|genehmigt|verabschiedet)|Beschluss(?:datum)?|Genehmigungsdatum",
    r"(?:as )?(?:approved|adopted)|(?:board )?approval date|date (?:of approval|approved|of adoption)",
    before=r"\(?",
    after=r"\b",
)
WEEKDAY = phrase(r"\w{2,7}tag|Mittwoch", r"\w{3,6}day", after=r",? (?:de[mnr] |the )?")
PUBLISHED = phrase(
    r"ausgegeben (?:zu \w+ )?am|(?:veröffentlicht|bekannt ?gemacht|verkündet) am",
    r"Veröffentlichung(?:sdatum| am)?|^Datum",
    r"published(?: on)?|(?:release|publication) date|date of publication|^Date",
    after=":? ",
)
REVISION_HISTORY = phrase(
    r"(?:Änderungs|Versions|Dokument(?:en)?)(?:historie|verzeichnis|übersicht|verlauf|nachweis)|Historie",
    r"(?:Revision|Version|Document|Change|Amendment) (?:History|Log|Record)|History(?: of Changes)?",
    after=":?",
)
AS_OF = phrase(
    r"Stand(?: vom)?|gültig (?:ab|seit|vom)(?: dem)?|Fassung ab",
    r"as amended through|as (?:of|at)",
    r"^(?:Ausgabe|Edition)(?: vom| of)?|^(?:Version|Rev\.|Revision) \d[\d.]*(?: vom| of| dated|,| [-–|])",
    r"^Inkrafttreten|^Commencement|in force from|valid (?:from|as of)",
    r"effective(?: date| from| as of)?|status|version date",
    r"last (?:updated|revised|modified)(?: on)?|^(?:Updated|Revised)(?: on)?|date of (?:effect|commencement)",
    r"(?:zuletzt aktualisiert|letzte Aktualisierung)(?: am)?|Gültigkeitsdatum",
    before=r"\b",
    after=" ?:? ?",
)
VALIDITY = phrase("Gültig(?:keit)?", "Valid(?:ity)?|Effective|In force", before="^", after=r"\b")
CONSOLIDATED = phrase(
    r"Lesefassung|konsolidierte|Fassung de[rs] (?:\S+ )?(?:Änderung|Nachtrag)",
    r"consolidated (?:version|text)|as amended by",
)
WITH_EFFECT = phrase(
    r"mit Wirkung (?:zum|vom|ab(?: dem)?)|in Kraft seit", r"with effect from|in force since", after=" "
)
UNTIL = phrase("bis(?: zum| einschließlich)?", "until|to|through", before=r"\b", after=":? ")
FURTHER_NOTICE = phrase("bis auf Weiteres", "until further notice")
DATED = phrase("^Vom", "^Dated", after=":? ")

# Circulars
CIRCULAR = phrase(
    "Rundschreibens?", "Circulars?", after=r" ?(?:Nr\.?|No\.?)?:? ?(?P<number>\d{1,4} ?/ ?\d\d(?:\d\d)?)\b"
)
ATTACHMENT = phrase(
    "Anhang|Anlage", "Attachment|Annex|Appendix|Enclosure", before=r"\b", after=r"\b(?: (?P<number>\d\d?)\b)?"
)
NUMBER_DATED = phrase("vom|am", "of|dated|from", "[,|–-]", after=" ")
