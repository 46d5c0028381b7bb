// Talks to the server, and keeps what must outlive a reload.
"use strict";

Rulebook.edit.client = (() => {
  const setting = (name, page = document) => page.querySelector(`meta[name="rulebook-${name}"]`)?.content;
  let token = setting("token");

  function post(decision, previewed) {
    return fetch("/.edit/decide", {
      method: "POST",
      headers: { "Content-Type": "application/json", "Rulebook-Token": token },
      body: JSON.stringify({ decision, previewed, page: location.pathname, stamp: setting("stamp") }),
    });
  }

  /** A server that was started again has another token, and only its own pages can read it. */
  async function renewToken() {
    const page = await (await fetch(location.pathname)).text();
    token = setting("token", new DOMParser().parseFromString(page, "text/html"));
    return Boolean(token);
  }

  /** Gives `{recorded}`, the server's own `{error}`, or the `{word}` for what went wrong. */
  async function ask(decision, previewed) {
    try {
      let response = await post(decision, previewed);
      if (response.status === 403) {
        if (!(await renewToken())) return { word: "edit-out-of-date" };
        response = await post(decision, previewed);
      }
      if (response.status === 409) return { word: "edit-out-of-date" };
      if (response.status === 501) return { word: "edit-read-only" };
      const answer = await response.json();
      return response.ok ? { recorded: answer } : answer;
    } catch {
      return { word: "edit-no-answer" };
    }
  }

  const slot = (name) => `rulebook-edit ${location.pathname} ${name}`;

  /** For this page in this tab. Without a value, it forgets. */
  function keep(name, value) {
    try {
      if (value) sessionStorage.setItem(slot(name), JSON.stringify(value));
      else sessionStorage.removeItem(slot(name));
    } catch {
      /* without storage, the forms still work */
    }
  }

  function kept(name) {
    try {
      return JSON.parse(sessionStorage.getItem(slot(name)));
    } catch {
      return null;
    }
  }

  /** Loads the page again, and leaves it a note. */
  function reload(note) {
    keep("note", note);
    // An anchor in the address would take the focus.
    history.replaceState(null, "", location.pathname + location.search);
    location.reload();
  }

  return { ask, keep, kept, reload, author: setting("author") };
})();
