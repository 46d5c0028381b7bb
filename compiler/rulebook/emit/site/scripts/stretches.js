// The stretches that two lists share. This is compare/text_diff/common_runs.py, and test vectors hold the two together.
"use strict";

Rulebook.stretches = (() => {
  const MOST_PAIRS = 50_000_000;

  /** A longest common subsequence, as stretches [old start, new start, length]. Ties fall as in rapidfuzz. */
  function best(old, fresh) {
    const most = Math.min(old.length, fresh.length);
    let [head, tail] = [0, 0];
    while (head < most && old[head] === fresh[head]) head++;
    while (head + tail < most && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
    const [left, right] = [old, fresh].map((items) => items.slice(head, items.length - tail));
    const places = new Map();
    left.forEach((item, at) => places.set(item, (places.get(item) || 0n) | (1n << BigInt(at))));
    // A row's bit is set where that item of `left` adds nothing to the subsequence (Hyyrö).
    const ones = (1n << BigInt(left.length)) - 1n;
    let bits = ones;
    const rows = right.map((item) => {
      const matches = bits & (places.get(item) || 0n);
      return (bits = ((bits + matches) | (bits - matches)) & ones);
    });
    const isSet = (row, column) => (rows[row] >> BigInt(column)) & 1n;
    const found = [[old.length - tail, fresh.length - tail, tail]];
    for (let [column, row] = [left.length, right.length]; column && row;) {
      if (isSet(row - 1, column - 1)) column--;
      else if (!--row || isSet(row - 1, column - 1)) found.push([head + --column, head + row, 1]);
    }
    const joined = [[0, 0, head]];
    for (const [was, at, length] of found.reverse()) {
      const last = joined.at(-1);
      if (last[0] + last[2] === was && last[1] + last[2] === at) last[2] += length;
      else joined.push([was, at, length]);
    }
    return joined.filter(([, , length]) => length);
  }

  /** Those of at least so many items, in order. Of two that cross, the longer one stays. */
  function long(old, fresh, least) {
    const places = new Map(old.map((item, at) => [item, at]));
    const found = [];
    for (let was = 0, at = 0; at < fresh.length;) {
      const start = old[was] === fresh[at] ? was : places.get(fresh[at]);
      let length = 1;
      if (start !== undefined) {
        while (at + length < fresh.length && old[start + length] === fresh[at + length]) length++;
        found.push([(was = start), at, length]);
      }
      [was, at] = [was + length, at + length];
    }
    const precedes = (a, b) => !a || !b || (a[0] + a[2] <= b[0] && a[1] + a[2] <= b[1]);
    const kept = [];
    for (const stretch of found.filter((each) => each[2] >= least).sort((a, b) => b[2] - a[2])) {
      const at = kept.findLastIndex((other) => other[0] <= stretch[0]) + 1;
      if (precedes(kept[at - 1], stretch) && precedes(stretch, kept[at])) kept.splice(at, 0, stretch);
    }
    return kept;
  }

  /** Runs [is the same, old items, new items] that cover both lists, in which `shared` are the same. */
  function around(old, fresh, shared) {
    const runs = [];
    let [was, at] = [0, 0];
    for (const [oldStart, newStart, length] of [...shared, [old.length, fresh.length, 0]]) {
      if (was < oldStart || at < newStart)
        runs.push([false, old.slice(was, oldStart), fresh.slice(at, newStart)]);
      [was, at] = [oldStart + length, newStart + length];
      if (length) runs.push([true, old.slice(oldStart, was), fresh.slice(newStart, at)]);
    }
    return runs;
  }

  /** `keysOf` gives a list's keys, by which its items are compared. */
  function align(old, fresh, keysOf) {
    const keys = [keysOf(old), keysOf(fresh)];
    return around(old, fresh, old.length * fresh.length <= MOST_PAIRS ? best(...keys) : long(...keys, 1));
  }

  return { long, around, align };
})();
