<?xml version="1.0" encoding="utf-8"?>
{% macro title(titles) %}{{ titles.get("en") or titles.values()|first }}{% endmacro %}
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>{{ urn("feed", summaries[0].id) if of_one_book else urn("feed") }}</id>
  <title>{{ title(summaries[0].titles) if of_one_book else "Rulebook changes" }}</title>
  <subtitle>Not the official text. Nicht der amtliche Text.</subtitle>
  <updated>{{ updated }}T00:00:00Z</updated>
  <author><name>rulebook</name></author>
  <link href="index.html"/>
  <link rel="self" href="feed.xml"/>
{% for day, book, change in entries %}
{% if book %}
  <entry>
    <id>{{ urn(book.id, change.amendment, change.effective) }}</id>
    <title>{{ title(book.titles) }}: {{ title(change.titles) }}</title>
    <updated>{{ day }}T00:00:00Z</updated>
    <link href="{{ "" if of_one_book else "books/%s/" % book.id }}amendment-{{ change.amendment }}.html"/>
    <summary>{{ "Withdrawn or superseded on %s. " % change.withdrawn if change.withdrawn }}{{ "Redated by %s. " % change.redated[1] if change.redated }}Effective: {{ change.effective or "not known" }}. {{ change.sections|join(", ") }}{{ " and %d more" % change.more_sections if change.more_sections }}</summary>
  </entry>
{% else %}
{% set notice = change.notice %}
  <entry>
    <id>{{ urn("notices", notice.id) }}</id>
    <title>{{ [notice.venue, "notice", notice.number]|select|join(" ") }}: {{ title(change.titles) }}</title>
    <updated>{{ day }}T00:00:00Z</updated>
    <link href="{{ change.page }}"/>
    <summary>{{ "Withdrawn or superseded on %s. " % notice.ended() if notice.ended() }}Dates: {{ change.days|map(attribute="day")|join(", ") or "none" }}.{{ " Products: %s." % notice.products|join(", ") if notice.products }}</summary>
  </entry>
{% endif %}
{% endfor %}
</feed>
