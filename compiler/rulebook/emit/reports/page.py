"""Prints the impact report as one HTML page that needs no other file, for a browser or a mail."""

from rulebook.emit.reports.breaks import arrange_breaks, describe_name
from rulebook.emit.reports.impact import lines_of
from rulebook.emit.reports.new_books import arrange_impact
from rulebook.emit.reports.notices import notice_name, notice_remarks, sentence_of
from rulebook.emit.reports.phrases import place, printable, tally
from rulebook.model.comparison import Impact


def as_html(impact: Impact) -> str:
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader("rulebook.emit.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    titles = {d.book: d.title for d in impact.differences} | {o.book: o.title for o in impact.overviews}
    page = environment.get_template("impact.html.jinja").render(
        books=arrange_impact(impact),
        titles=list(titles.values()),
        breaks=arrange_breaks(impact.breaks),
        describe_name=describe_name,
        findings=impact.findings,
        tally=tally(impact.findings),
        notices=impact.notices,
        notice_name=notice_name,
        describe_notice=notice_remarks,
        quote_sentence=sentence_of,
        split_lines=lines_of,
        format_place=place,
    )
    return printable(page)
