// Lists of changes. Which of them are still to come depends on the reader's clock.
"use strict";

Rulebook.pages.home = async () => {
  const {
    dom: { all, one, parse },
    state,
    words,
  } = Rulebook;
  const LATEST = 8;
  // One that waits for its date is "undated", which comes after every day.
  const isAhead = (item) => item.dataset.effective > state.today;
  const items = all("#latest li[data-effective]");
  const days = [...(one("#upcoming template")?.content.children ?? [])];

  // The page has only the newest of both. This clock may need the others too.
  const { olderChanges, olderDay } = one("#upcoming").dataset;
  if ((olderChanges && items.filter((item) => !isAhead(item)).length < LATEST) || olderDay > state.today) {
    const older = await Rulebook.load("data/older.js");
    items.push(...parse(older.changes).children);
    days.unshift(...parse(older.days).children);
  }

  const upcoming = [...items.filter(isAhead).reverse(), ...days.filter(isAhead)];
  upcoming.sort((a, b) => a.dataset.effective.localeCompare(b.dataset.effective));
  const latest = items.filter((item) => !isAhead(item)).slice(0, LATEST);
  one("#upcoming ol").append(...upcoming);
  one("#latest ol").replaceChildren(...latest);
  one("#none-upcoming").hidden = upcoming.length > 0;
  one("#none-latest").hidden = latest.length > 0;
  words.translate(one(".columns"));
};

Rulebook.pages.changes = Rulebook.pages.amendments = () => {
  const {
    dom: { all, one },
    state,
    words,
  } = Rulebook;
  // One whose date is not known may be in force already.
  for (const item of all("li[data-effective]:not([data-effective=undated])")) {
    if (item.dataset.effective > state.today) one(".badges", item).append(words.badge("future"));
  }
};

Rulebook.pages.amendment = () => {
  const {
    dom: { all },
    state,
    words,
  } = Rulebook;
  for (const heading of all("h2[data-effective]")) {
    if (heading.dataset.effective > state.today) heading.append(" ", words.badge("future"));
  }
};
