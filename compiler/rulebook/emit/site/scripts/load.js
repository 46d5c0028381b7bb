// Loads the site's data. It comes as scripts, since a page from a file share may not fetch.
"use strict";

const Rulebook = { pages: {} };

Rulebook.load = (() => {
  const received = new Map();
  const pending = new Map();
  const stamps = new Map();
  const expected = new Map();
  const tries = new Map();
  const { root, book, stamp: pageStamp } = document.body.dataset;
  const index = book ? `books/${book}/book.js` : "data/site.js";
  let isPageListed = true;
  Rulebook.root = root;
  Rulebook.receive = (path, data) => received.set(path, data);
  Rulebook.received = (path) => received.get(path);
  /** A file tells its own stamp, and those that the files of its build have. */
  Rulebook.stamp = (path, own, others = {}, pages = "") => {
    stamps.set(path, own);
    if (path === index && pageStamp) isPageListed = pages.includes(pageStamp);
    for (const [other, stamp] of Object.entries(others)) expected.set(other, stamp);
  };

  const isOfThisBuild = (path) =>
    (path !== index || isPageListed) && (!expected.has(path) || expected.get(path) === stamps.get(path));
  /** Where the page and the data that came with it are of several builds, a name for that mixture. */
  Rulebook.mixture = () => received.has(index) && !isOfThisBuild(index) && [pageStamp, ...stamps.values()].join();
  const isThere = (path) => received.has(path) && isOfThisBuild(path);

  /** Resolves to what is wrong with the file, if anything. */
  function request(path) {
    received.delete(path);
    stamps.delete(path);
    tries.set(path, (tries.get(path) || 0) + 1);
    return new Promise((resolve) => {
      const script = document.createElement("script");
      // The browser may have kept the bad copy.
      script.src = Rulebook.root + path + (tries.get(path) > 1 ? `?try=${Date.now()}-${tries.get(path)}` : "");
      script.onload = () => resolve(received.has(path) ? !isOfThisBuild(path) && "foreign" : "damaged");
      script.onerror = () => resolve("missing");
      document.head.append(script);
    });
  }

  async function fetched(path) {
    let fault = await request(path);
    if (fault && fault !== "missing") fault = await request(path);
    pending.delete(path);
    if (!fault) {
      Rulebook.failures.withdraw(path);
      return received.get(path);
    }
    received.delete(path);
    const error = Object.assign(new Error(path), { missingFile: path, fault });
    Rulebook.failures.tell(error);
    throw error;
  }

  /** A failure is told to the reader and is not remembered, so the next call tries again. */
  return (path) => {
    if (isThere(path)) return Promise.resolve(received.get(path));
    if (!pending.has(path)) pending.set(path, fetched(path));
    return pending.get(path);
  };
})();
