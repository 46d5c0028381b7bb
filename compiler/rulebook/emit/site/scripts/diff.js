// Differences between two lists, and between two texts by word. Any two dates can be compared, so the
// browser has to work these out.
"use strict";

Rulebook.diff = (() => {
  const MOST_EDITS = 1500;
  // A number stays whole, with its separators and its percent sign.
  const TOKEN = /\d+(?:[.,:]\d+|[\u00a0\u202f ]\d{3}(?!\d))*(?:\s?%|[\p{L}\d]*)|[\p{L}\p{M}\d]+|\s+|./gu;

  /** The index pairs of a longest common subsequence (Myers). None where the lists have little in common. */
  function common(a, b) {
    const rounds = [];
    const reach = (d, k) => (Math.abs(k) > d ? -1 : rounds[d][k + d]);
    const comesDown = (d, k) => reach(d - 1, k - 1) < reach(d - 1, k + 1);
    const from = (d, k) => (d === 0 ? 0 : comesDown(d, k) ? reach(d - 1, k + 1) : reach(d - 1, k - 1) + 1);
    for (let d = 0; d <= MOST_EDITS; d++) {
      rounds.push(new Int32Array(2 * d + 1));
      for (let k = -d; k <= d; k += 2) {
        let x = from(d, k);
        while (x < a.length && x - k < b.length && a[x] === b[x - k]) x++;
        rounds[d][k + d] = x;
        if (x < a.length || x - k < b.length) continue;
        const pairs = [];
        for (; d >= 0; d--) {
          for (let i = reach(d, k) - 1; i >= from(d, k); i--) pairs.push([i, i - k]);
          if (d) k += comesDown(d, k) ? 1 : -1;
        }
        return pairs.reverse();
      }
    }
    return [];
  }

  /** Stretches {same, old, new} that cover both lists. */
  function runs(a, b, key = (item) => item) {
    const found = [];
    let [i, j] = [0, 0];
    for (const [x, y] of [...common(a.map(key), b.map(key)), [a.length, b.length]]) {
      if (x > i || y > j) found.push({ same: false, old: a.slice(i, x), new: b.slice(j, y) });
      if (x === a.length) break;
      if (!found.at(-1)?.same) found.push({ same: true, old: [], new: [] });
      found.at(-1).old.push(a[x]);
      found.at(-1).new.push(b[y]);
      [i, j] = [x + 1, y + 1];
    }
    return found;
  }

  /** The same for two texts. Changes with only a space between them read as one. */
  function byWord(before, after) {
    const found = [];
    const pieces = runs(before.match(TOKEN) || [], after.match(TOKEN) || []);
    pieces.forEach((run, index) => {
      const [old, fresh] = [run.old.join(""), run.new.join("")];
      const same = run.same && (old.trim() !== "" || index === 0 || index === pieces.length - 1);
      if (found.at(-1)?.same !== same) found.push({ same, old: "", new: "" });
      found.at(-1).old += old;
      found.at(-1).new += fresh;
    });
    return found;
  }

  return { runs, byWord };
})();
