"""A sentence that ends something, where what or when is not clear."""

import re
from datetime import date

from msgspec.structs import replace

from rulebook.language import dating_words
from rulebook.language.citations import find_citations
from rulebook.language.dates import find_dates
from rulebook.model.caveat import Ground
from rulebook.model.document import Form, Portion
from rulebook.model.finding import Severity, Source
from rulebook.model.pending import Reach, Scope
from rulebook.model.phrase import say
from rulebook.parse.context import Context


def report_open_end(sentence: str, portion: Portion, context: Context) -> None:
    if dating_words.FURTHER_NOTICE.search(sentence):
        return
    message = say('Something ends, but what or when is not clear: "{}"', sentence)
    finding = context.finding("expiry-unknown", Severity.WARNING, message)
    first = min((stage.effective for stage in portion.stages if stage.effective), default=date.min)
    readings = (sentence, re.sub(r"\b(\d\d?)/(\d\d?)/", r"\2/\1/", sentence))
    since = min((f.day for text in readings for f in find_dates(text) if f.day > first), default=None)
    finding = replace(finding, source=Source(context.document.id, quote=sentence))
    cited = tuple(target.address for c in find_citations(sentence, portion.language) for target in c.targets)
    reach = Reach.BOOK if portion.form is Form.FULL_TEXT else Reach.CHANGES
    context.question(finding, Ground.EXPIRY_UNKNOWN, Scope(reach, cited=tuple(filter(None, cited))), since)
