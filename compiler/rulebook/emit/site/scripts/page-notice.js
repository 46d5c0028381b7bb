// A notice, with the words marked that the reader has searched for.
"use strict";

Rulebook.pages.notice = () => {
  const { all, one } = Rulebook.dom;
  Rulebook.matching.highlight(one("main"), Rulebook.state.query.get("mark") || "");
  // A search may have found the words in the other language only.
  const hits = all(".letter mark.hit");
  if (!hits.some((mark) => mark.offsetParent)) for (const mark of hits) mark.closest(".letter").classList.add("asked");
};
