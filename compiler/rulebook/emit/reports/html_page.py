"""Prints the impact report as one HTML page that needs no other file, for a browser or a mail."""

from rulebook.emit.reports.arrangement import split_lines
from rulebook.emit.reports.breaks import arrange_breaks, describe_name
from rulebook.emit.reports.formatting import format_place, make_printable, tally_findings
from rulebook.emit.reports.new_books import arrange_impact
from rulebook.emit.reports.notices import describe_notice, notice_name, quote_sentence
from rulebook.model.answers.queries import Impact


def render_html(impact: Impact) -> str:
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
        tally=tally_findings(impact.findings),
        notices=impact.notices,
        notice_name=notice_name,
        describe_notice=describe_notice,
        quote_sentence=quote_sentence,
        split_lines=split_lines,
        format_place=format_place,
    )
    return make_printable(page)
