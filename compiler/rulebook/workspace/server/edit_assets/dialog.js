// The dialog around every form: name and reason, then a preview, and only then the button that records.
"use strict";

Rulebook.edit.dialog = (() => {
  const {
    dom: { el, all, put },
    words: { word, label, badge },
    edit: { client, preview },
    state,
  } = Rulebook;

  const button = (key, click, kind = "") => el(`button.${kind}`, { type: "button", click }, word(key));
  const field = (key, control) => el("label.edit-field", null, word(key), control);
  const input = (name, attributes) => el("input", { name, autocomplete: "off", ...attributes });

  class Dialog {
    /**
     * `form` has its `title`, its `fields`, and `decide`, which turns their values into a method's arguments.
     * With `atOnce`, the word on its button, it has no preview and needs no reason.
     * `place` finds the button that opened it after a reload, and its `key` names the draft.
     */
    constructor(form, place) {
      Object.assign(this, { form, place, isBusy: false, edits: 0 });
      this.problem = el("div", { role: "alert" });
      this.progress = el("span.quiet", { role: "status" });
      this.outcome = el("section.edit-outcome", {
        tabindex: -1,
        "aria-labelledby": "edit-would",
        hidden: true,
      });
      this.fields = this.buildForm();
      const close = el("button", { type: "button", ...label("close"), click: () => this.close() }, "×");
      const header = el("header", null, el("h2", { id: "edit-title" }, word(form.title)), close);
      this.element = el(
        "dialog.edit",
        {
          "aria-labelledby": "edit-title",
          cancel: (event) => this.isBusy && event.preventDefault(),
          close: () => this.element.remove(),
        },
        el("div", null, header, this.fields),
      );
    }

    buildForm() {
      const { fields, atOnce } = this.form;
      const submit = (event) => {
        event.preventDefault();
        this.send("");
      };
      return el(
        "form.stack",
        { submit, input: (event) => this.noteEdit(event.target.name) },
        fields,
        field(atOnce ? "edit-remark" : "edit-reason", input("reason", { required: !atOnce })),
        field("edit-name", input("by", { required: true, value: state.remembered("by") || client.author })),
        this.problem,
        el(
          "p.edit-buttons",
          null,
          el("button.primary", { type: "submit" }, word(atOnce || "edit-preview")),
          button("edit-cancel", () => this.close({ discard: true })),
          this.progress,
        ),
        this.outcome,
      );
    }

    get values() {
      return Object.fromEntries(new FormData(this.fields));
    }

    get typed() {
      const texts = all(":is(input:not([type], [name=by]), textarea):enabled", this.fields);
      return texts.map((text) => text.value).filter(Boolean);
    }

    open() {
      for (const [name, value] of Object.entries(client.kept(this.place.key) || {})) {
        if (this.fields.elements[name]) this.fields.elements[name].value = value;
      }
      document.body.append(this.element);
      this.element.showModal();
      this.fields.querySelector("input, select, textarea").focus();
      this.form.opened?.();
    }

    close({ discard } = {}) {
      if (this.isBusy) return;
      if (discard) client.keep(this.place.key);
      this.element.close();
    }

    /** A preview holds only for what it was made from. */
    noteEdit(name) {
      const { by, ...draft } = this.values;
      client.keep(this.place.key, draft);
      if (name === "by" || name === "reason") return;
      this.edits += 1;
      this.outcome.hidden = true;
    }

    async send(previewed) {
      if (this.isBusy || !this.fields.reportValidity()) return;
      const { values, edits } = this;
      const [by, reason] = [values.by.trim(), values.reason.trim()];
      const decision = {
        ...this.form.decide(values),
        by,
        reason: this.form.atOnce ? reason || null : reason,
      };
      state.remember("by", by);
      this.setBusy(true);
      put(this.problem);
      const { recorded, ...failure } = await client.ask(decision, previewed);
      if (recorded && !recorded.dry_run && (previewed || this.form.atOnce)) {
        client.keep(this.place.key);
        const { summary, files, unbuilt } = recorded;
        return client.reload({ place: this.place, summary, files, unbuilt: unbuilt.figures.length });
      }
      this.setBusy(false);
      if (!recorded) this.showFailure(failure);
      else if (edits === this.edits) this.showPreview(recorded, Boolean(previewed));
    }

    // No button is disabled, since that would take the focus from it.
    setBusy(isBusy) {
      this.isBusy = isBusy;
      this.element.classList.toggle("busy", isBusy);
      put(this.progress, isBusy && word("edit-working"));
    }

    showFailure({ word: key, error }) {
      const text = key ? word(key) : el("span", { lang: "en" }, error);
      const reload = () => client.reload({ place: this.place, typed: this.typed });
      const way = key === "edit-out-of-date" && button("edit-reload", reload);
      const hadFocus = this.outcome.contains(document.activeElement);
      this.outcome.hidden = true;
      put(this.problem, el("p.notice.edit-problem", null, badge("error"), " ", text), way);
      (way || (hadFocus && this.fields.querySelector("[type=submit]")) || document.activeElement).focus();
      this.problem.scrollIntoView({ block: "nearest" });
    }

    showPreview(recorded, isAgain) {
      // The second half of a double click may land on a button that has only just appeared.
      const record = (event) => event.detail < 2 && this.send(recorded.inputs);
      put(
        this.outcome,
        el("h3", { id: "edit-would" }, word("edit-would")),
        isAgain && el("p.notice", null, badge("warning"), " ", word("edit-moved")),
        preview(recorded),
        recorded.files.length > 0 && el("p.edit-buttons", null, button("edit-record", record, "primary")),
      );
      this.outcome.hidden = false;
      this.outcome.focus({ preventScroll: true });
      this.outcome.scrollIntoView({ block: "start" });
    }
  }

  return { open: (form, place) => new Dialog(form, place).open(), button, field, input };
})();
