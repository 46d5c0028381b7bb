// Reads a typed number, and finds it in a text however it is grouped or scaled. Digits stay text, to be exact.
"use strict";

Rulebook.numbers = (() => {
  const NARROW = "\\u00a0\\u2009\\u202f";
  // A plain space also stands between two numbers, so it groups only what cannot stand alone.
  const STARTS = `(?<![\\p{L}\\d_]|\\d[.,:'’])(?!(?<=\\d[${NARROW}])\\d{3}(?!\\d))`;
  const ENDS = `(?!\\d|[.,:'’]\\d|(?:[${NARROW}]\\d{3}| 0\\d\\d| \\d{3} \\d{3})(?!\\d))`;
  const DIGITS = "[1-9]\\d{0,2}(?: \\d{3})+(?:[.,]\\d+)?|\\d+(?:[.,:'’]\\d+)*";
  const SEPARATORS = [
    [".", ","],
    [",", "."],
  ];

  /** Pairs of a power of ten and a pattern of its words. */
  const scales = () => Rulebook.received("data/site.js").scales;

  /** A pattern for a number as it is typed: "1 200", "2,50", "-3 %", "1.2 billion". */
  function typed() {
    const scale = scales().map(([, words]) => words).join("|");
    return `(?<minus>[-−])?(?<digits>${DIGITS})(?: ?(?<scale>${scale}))?(?: ?(?<share>[%‰]))?`;
  }

  /** A value is its digits before and after the point, with no zeros at either end. */
  function shifted([whole, fraction], places) {
    const zeros = "0".repeat(Math.abs(places));
    const [digits, point] = [zeros + whole + fraction + zeros, zeros.length + whole.length + places];
    return [digits.slice(0, point).replace(/^0+/, ""), digits.slice(point).replace(/0+$/, "")];
  }

  /** With either decimal separator, but "1,000" does not mean 1. */
  function readings(digits) {
    const values = SEPARATORS.flatMap(([point, comma]) => {
      const form = `^(\\d+|[1-9]\\d{0,2}([${comma}'’ ])\\d{3}(?:\\2\\d{3})*)(?:[${point}](\\d+))?$`;
      const found = new RegExp(form).exec(digits);
      return found ? [[found[1].replace(/\D/g, ""), found[3] || ""]] : [];
    });
    const isGrouped = /^[1-9]\d{0,2}[.,]\d\d0$/.test(digits);
    return values.filter(([, fraction]) => !(isGrouped && fraction));
  }

  function printings([whole, fraction], isShown) {
    const groups = (whole || "0").split(/(?=(?:\d{3})+$)/);
    const notGrouped = whole && groups.length === 1 && !isShown ? "(?!\\d\\d0(?!\\d))" : "";
    const forms = (isShown ? [[".", ""]] : SEPARATORS).map(([point, comma]) => {
      const decimals = `[${point}]${notGrouped}${fraction}0*`;
      const grouped = `(?:${groups.join("")}|${groups.join(`[${comma}'’\\s]`)})`;
      return grouped + (fraction ? decimals : `(?:${decimals}0)?`);
    });
    return `(?:${forms.join("|")})`;
  }

  /** The source of a pattern that finds what `typed` has read, but not as a part of another number. */
  function pattern({ minus, digits, scale, share }, isShown) {
    const isScale = ([, words]) => new RegExp(`^0(?:${words})$`, "iu").test(`0${scale}`);
    const values = readings(digits).map((value) => shifted(value, scale ? scales().find(isScale)[0] : 0));
    const scaled = (value, [power, words]) => `${printings(shifted(value, -power))}\\s?(?:${words})(?!\\p{L})`;
    const asTyped = digits.replace(/[.,]/g, "[.,]").replace(/^0?(?=\d:)/, "0?");
    const forms = values.flatMap((value) => [
      ...scales().flatMap((each) => (value[0].length >= each[0] ? scaled(value, each) : [])),
      printings(value, isShown) + ENDS,
    ]);
    if (!scale && !(isShown && values.length)) forms.push(asTyped + ENDS);
    return `${minus ? "[-−–]\\s?" : STARTS}(?:${forms.join("|")})${share ? `\\s?${share}` : ""}`;
  }

  return { typed, pattern, STARTS, ENDS };
})();
