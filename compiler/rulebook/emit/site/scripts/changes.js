// How the provisions of two dates differ. This is the rule of compare/text_diff/provisions.py,
// over the facts that the build hands over. Tests hold it to `rulebook diff`.
"use strict";

Rulebook.changes = (() => {
  const { byWord, replacements, isOmission, withoutLists } = Rulebook.diff;
  const BY_TRUST = ["stated", "corrected", "inferred", "unresolved", "unknown", "absent"];
  const weakest = (...statuses) => BY_TRUST.findLast((status) => statuses.includes(status));
  const textOf = (wording) => wording?.lines?.join("\n") || "";
  const knownIn = (provision, languages) => languages.filter((lang) => provision[lang]?.isKnown);
  const isThere = (provision) => provision && !provision.isPlaceholder;

  // A change has `kind`, `status`, the provisions `old` and `fresh`, and as `own` the one that it is about.
  // One with text has `lang`, the texts `before` and `after` of the sides that it shows, and perhaps `edits`.

  function oneSide(own, kind, languages, hasText = true) {
    const known = knownIn(own, languages);
    const lang = known[0] || languages.find((each) => own[each]);
    const text = hasText ? textOf(own[lang]) : "";
    const isBlank = !known.length || !text || isOmission(withoutLists(text));
    if (isBlank && (kind === "shown" || !own.parent)) return null;
    const status = (hasText && own[lang]?.status) || "stated";
    return { kind, own, lang, status, [kind === "removed" ? "before" : "after"]: text };
  }

  /** Words in the place of an omission are no change: they were only not shown. */
  function byWords(old, own, lang) {
    const [before, after] = [textOf(old[lang]), textOf(own[lang])];
    const edits = withoutLists(before) === withoutLists(after) ? [] : byWord(before, after);
    const found = replacements(edits).filter(
      ([gone, come]) => !(isOmission(come) || (isOmission(gone) && !come)),
    );
    if (!found.length) return null;
    const kind = found.every(([gone]) => isOmission(gone)) ? "shown" : "changed";
    return { kind, own, lang, before, after, edits, status: weakest(old[lang].status, own[lang].status) };
  }

  /** A heading can be known, and changed, where the text under it is unknown. */
  function retitled(old, fresh, languages) {
    for (const lang of knownIn(fresh, languages)) {
      const [was, now] = [old[lang]?.heading, fresh[lang].heading];
      const change =
        was && now && !old[lang].isStale && byWord(was, now).length > 1 && byWords(old, fresh, lang);
      if (change) return { ...change, status: fresh[lang].status };
    }
    return null;
  }

  function reworded(old, fresh, { languages, note, hasNewFigures }) {
    const [before, after] = [knownIn(old, languages), knownIn(fresh, languages)];
    if (!after.length) return before.length ? note(fresh, "noLongerKnown") : null;
    if (!before.length) return retitled(old, fresh, languages) || oneSide(fresh, "shown", languages);
    const shared = after.filter((lang) => before.includes(lang));
    const found = shared.map((lang) => byWords(old, fresh, lang)).filter(Boolean);
    if (found.length) return found.find(({ kind }) => kind === "changed") || found[0];
    const isFromLater = (lang) => languages.every((each) => old[each]?.document !== fresh[lang].document);
    if (shared.some(isFromLater) || (shared.length && !after.some(isFromLater))) return null;
    if (!after.some((lang) => textOf(fresh[lang]))) return null;
    note(fresh, "otherLanguage");
    const change = hasNewFigures(fresh.id) && oneSide(fresh, "changed", languages);
    return change && { ...change, isByFigures: true };
  }

  function kept(old, fresh, context) {
    const found = reworded(old, fresh, context);
    if (old.place === fresh.place) return found;
    const parent = context.to.provisions.get(old.parent.id) || old.parent;
    if (parent.place + old.place.slice(old.parent.place.length) === fresh.place)
      return found && { ...found, was: old };
    return { own: fresh, status: "stated", ...found, kind: "renumbered", was: old };
  }

  /** Whether the other side is known not to have it, if that has at most a placeholder. */
  function isLacking(own, other, kind, comparison) {
    if (other.provisions.has(own.id)) return true;
    if (!own.parent) return false;
    const parent = other.provisions.get(own.parent.id);
    if (parent ? !parent.hidesChildren : isLacking(own.parent, other, kind, comparison)) return true;
    if (!other.start) return kind === "added" && Boolean(comparison.lifespans.get(own.id)?.inserted);
    return comparison.book.isAbsent(own.id, other.start);
  }

  function compare(old, fresh, context) {
    const { comparison, from, to, languages, note } = context;
    if (isThere(old) && isThere(fresh)) return kept(old, fresh, context);
    if (isThere(fresh))
      return oneSide(fresh, isLacking(fresh, from, "added", comparison) ? "added" : "shown", languages);
    if (isThere(old)) {
      return isLacking(old, to, "removed", comparison)
        ? oneSide(old, "removed", languages)
        : note(old, "noLongerKnown");
    }
    // An excerpt can repeal what no document has shown.
    const repealed = !old && comparison.lifespans.get(fresh.id)?.repealed;
    return repealed && (from.start || "") < repealed && oneSide(fresh, "removed", languages, false);
  }

  /** A section's text that becomes its first paragraph, or the reverse, has moved and is not new. */
  function joinMovedText(changes) {
    const replaced = new Map();
    const paragraphs = Map.groupBy(
      changes.filter(({ own }) => own.kind === "paragraph" && own.parent.parent),
      ({ kind, own }) => kind + own.parent.place,
    );
    for (const section of changes.filter(({ kind, was, edits }) => kind === "changed" && !was && edits)) {
      const [heading, whole] = [section.before, section.after].sort((a, b) => a.length - b.length);
      const isEmptied = heading === section.after;
      const [paragraph] = paragraphs.get((isEmptied ? "added" : "removed") + section.own.place) || [];
      if (!paragraph || heading.includes("\n") || !whole.startsWith(heading && `${heading}\n`)) continue;
      const text = whole.slice(heading.length).replace(/^\n+/, "");
      const [before, after] = isEmptied ? [text, paragraph.after] : [paragraph.before, text];
      const edits = byWord(before, after);
      const stays = edits.reduce((sum, [kind, words]) => sum + (kind === "same") * words.length, 0);
      if (2 * stays <= before.length) continue;
      const [origin, target] = isEmptied ? [section, paragraph] : [paragraph, section];
      const status = weakest(section.status, paragraph.status);
      const moved = {
        was: origin.own,
        old: origin.old,
        before,
        after,
        edits: edits.length > 1 ? edits : null,
      };
      replaced.set(origin, null).set(target, { ...target, ...moved, status, kind: "renumbered" });
    }
    return changes.map((change) => (replaced.has(change) ? replaced.get(change) : change)).filter(Boolean);
  }

  /** Each removed one goes before the first later one of its kind. */
  function inReadingOrder(changes) {
    const kindOf = ({ own }) => own.top?.kind;
    const rankOf = ({ own }) => (own.top?.kind === "heading" ? -1 : (own.order[0] ?? -1));
    const isLater = ({ own: a }, { own: b }) => {
      const at = a.order.findIndex((rank, depth) => rank !== b.order[depth]);
      return at >= 0 && !(a.order[at] < b.order[at]);
    };
    const { true: gone = [], false: others = [] } = Object.groupBy(changes, ({ kind }) => kind === "removed");
    const removed = Map.groupBy(
      gone.sort((a, b) => rankOf(a) - rankOf(b)),
      kindOf,
    );
    const ordered = others.flatMap((change) => {
      const waiting = removed.get(kindOf(change)) || [];
      const later = waiting.findIndex((each) => isLater(each, change));
      return [...waiting.splice(0, later < 0 ? waiting.length : later), change];
    });
    return [...ordered, ...[...removed.values()].flat()];
  }

  /** `from` and `to` are what `comparison.on` gives. The preferred language is the first of `languages`. */
  function between(comparison, from, to, languages, hasNewFigures) {
    const uncompared = [];
    function note(own, reason) {
      if (languages.some((lang) => textOf(own[lang]))) uncompared.push({ own, reason });
    }
    const context = { comparison, from, to, languages, note, hasNewFigures };
    const changes = [...new Set([...to.provisions.keys(), ...from.provisions.keys()])].flatMap((id) => {
      const [old, fresh] = [from.provisions.get(id), to.provisions.get(id)];
      const change = compare(old, fresh, context);
      return change ? { ...change, old, fresh } : [];
    });
    return { changes: inReadingOrder(joinMovedText(changes)), uncompared };
  }

  return { between };
})();
