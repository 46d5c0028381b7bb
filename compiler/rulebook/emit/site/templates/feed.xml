<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="en">
  <id>{{ id }}</id>
  <title>{{ title }}</title>
  <subtitle>{{ in_both_languages("unofficial").values()|join(". ") }}.{{ " Older entries that only the site lists: %d." % left_out if left_out }}</subtitle>
  <updated>{{ updated }}T00:00:00Z</updated>
  <author><name>rulebook</name></author>
  <link href="index.html"/>
  <link rel="self" href="feed.xml"/>
{% for entry in entries %}
  <entry>
    <id>{{ entry.id }}</id>
    <title>{{ entry.title }}</title>
    <updated>{{ entry.updated }}T00:00:00Z</updated>
    <link href="{{ entry.link }}"/>
    <summary>{{ entry.lines|join(" ") }}</summary>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">{% for line in entry.lines %}<p>{{ line }}</p>{% endfor %}</div></content>
  </entry>
{% endfor %}
</feed>
