"""Which of a cover letter's dates belongs to an attachment, be it in the same file or not."""

import re

from msgspec.structs import replace

from rulebook.model.document import Cover, Portion, Stage
from rulebook.model.names import stems

_ATTACHMENTS = re.compile(
    r"(?i)\b(?:Anh[aä]ng|Anlage|Attachment|Annex|Appendi)\w* "
    r"(?P<numbers>\d\d?(?:(?:, | und | and )\d\d?)*)\b(?!\.\d)"
)
_QUALIFIER = re.compile(r" (?:für|der|des|an|for|of|on|at) ")


def under_cover(portion: Portion, cover: Cover, issuer: str) -> Portion:
    """The portion with the cover's dates and summary. Its own date stays, and the cover's is then a rival."""
    naming: list[tuple[Stage, ...]] = []
    # A letter seldom spells out the whole title.
    for title in (stems(portion.title) - stems(issuer), stems(_QUALIFIER.split(portion.title)[0])):
        naming = naming or [
            stages
            for text, stages in cover.dates
            if portion.article in _numbers(text) or (title and title <= stems(text) and not _numbers(text))
        ]
    general = [stages for text, stages in cover.dates if not _numbers(text)]
    fitting = [_whole(stages) for stages in naming or general]
    if not fitting:
        return replace(portion, summary=cover.summary)
    own = portion.stages or max(fitting, key=len)
    days = {stage.effective for stage in own}
    rivals = tuple(
        stage for stages in fitting for stage in stages if stage.effective and stage.effective not in days
    )
    return replace(portion, stages=own, rival_stages=portion.rival_stages + rivals, summary=cover.summary)


def _numbers(sentence: str) -> list[str]:
    return [
        number for match in _ATTACHMENTS.finditer(sentence) for number in re.findall(r"\d+", match["numbers"])
    ]


def _whole(stages: tuple[Stage, ...]) -> tuple[Stage, ...]:
    """In a cover letter, "Annex 2" is the attachment, and not an appendix of the book."""
    is_attachment = len(stages) == 1 and _numbers(stages[0].printed)
    return (replace(stages[0], provisions=()),) if is_attachment else stages
