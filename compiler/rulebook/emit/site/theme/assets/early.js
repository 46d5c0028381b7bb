// Runs before the first paint, so that a page does not flash in the wrong colours.
"use strict";

document.documentElement.classList.add("scripted");
try {
  const colours = localStorage.getItem("rulebook-colours");
  if (colours) document.documentElement.dataset.colours = colours;
} catch {
  /* without storage, the system's colours hold */
}
