// Loads the site's data. It comes as scripts, since a page from a file share may not fetch.
"use strict";

const Rulebook = { pages: {} };

Rulebook.load = (() => {
  const received = new Map();
  const pending = new Map();
  Rulebook.root = document.body.dataset.root;
  Rulebook.receive = (path, data) => received.set(path, data);
  Rulebook.received = (path) => received.get(path);

  return (path) => {
    if (received.has(path)) return Promise.resolve(received.get(path));
    if (!pending.has(path)) {
      pending.set(
        path,
        new Promise((resolve, reject) => {
          const script = document.createElement("script");
          script.src = Rulebook.root + path;
          script.onload = () => resolve(received.get(path));
          script.onerror = () => reject(Object.assign(new Error(path), { missingFile: path }));
          document.head.append(script);
        }),
      );
    }
    return pending.get(path);
  };
})();
