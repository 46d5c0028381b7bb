// A step chart of a figure. The line breaks where there is no value.
"use strict";

Rulebook.stepChart = (series, isSmall) => {
  const {
    dom: { svg },
    figures,
    words,
  } = Rulebook;
  if (series.points.length < 2) return null;
  const steps = figures.history(series);
  const valued = steps.filter((p) => figures.hasValue(p) && p.value !== undefined);
  const numbers = valued.map((p) => Number(p.value));
  const [low, high] = [Math.min(...numbers), Math.max(...numbers)];
  if (!(low < high)) return null;

  const [width, height, top, bottom] = isSmall ? [110, 26, 4, 4] : [560, 150, 24, 30];
  const [first, last] = [steps[0], steps.at(-1)].map((p) => Date.parse(p.from));
  const x = (day) => 4 + ((Date.parse(day) - first) / (last - first)) * width * 0.78;
  const y = (p) =>
    top + ((high - Number(p.value)) / (high - low)) * (height - top - bottom - (isSmall ? 0 : 10));
  const path = steps
    .map((p, i) => {
      if (!valued.includes(p)) return "";
      const start = valued.includes(steps[i - 1]) ? `V${y(p)}` : `M${x(p.from)} ${y(p)}`;
      return `${start}H${steps[i + 1] ? x(steps[i + 1].from) : width - 2}`;
    })
    .join("");
  const changes = valued.filter((p, i) => !i || figures.changeOf(series, valued[i - 1], p));

  // Labels are placed from the right, so the latest always has one.
  let free = Infinity;
  const labels = isSmall
    ? []
    : [...changes].reverse().map((p) => {
        if (x(p.from) + Math.max(110, p.shown.length * 10.5) > free) return null;
        free = x(p.from);
        return [
          Rulebook.units.translate(svg("text", { x: free, y: y(p) - 8, class: "amount" }, p.shown)),
          svg("text", { x: free, y: height - 8 }, p.from),
        ];
      });
  const summary = words.say("chart", changes.map((p) => `${p.from}: ${Rulebook.units.say(p.shown)}`).join("; "));
  return svg(
    "svg",
    {
      viewBox: `0 0 ${width} ${height}`,
      class: isSmall ? "chart small" : "chart",
      role: "img",
      "aria-label": summary,
    },
    !isSmall && svg("path", { d: `M0 ${height - bottom + 5}H${width}`, class: "axis" }),
    svg("path", { d: path }),
    changes.map((p) => svg("circle", { cx: x(p.from), cy: y(p), r: isSmall ? 2 : 3.5 })),
    labels,
  );
};
