// The screen of one study: its bar of commands, its form and its report.

import { call } from "./api.js";
import { aside } from "./aside.js";
import { Checker } from "./checker.js";
import { attempt } from "./dialogs.js";
import { button, el, fill, select } from "./dom.js";
import { Draft } from "./draft.js";
import { Form } from "./form.js";
import { goTo, showRemarks } from "./remarks.js";
import { reportOf } from "./results.js";
import { Run } from "./run.js";
import { download, reload, save, saveAs } from "./saving.js";
import { textOf } from "./values.js";

export async function studyScreen(path, signal) {
  const draft = new Draft(await call("GET", "study", { path }));
  const schema = await call("GET", "form", { kind: draft.keys.kind });
  return new StudyScreen(draft, schema, signal).element;
}

class StudyScreen {
  #heading = el("h1");
  #where = el("div", { class: "quiet" });
  #restored = el("div");
  #outdated = el(
    "p",
    { class: "notice doubt", hidden: true },
    "The study has changed since these results. Run it again to bring them up to date.",
  );
  #results = el("div", { class: "report" });

  constructor(draft, schema, signal) {
    Object.assign(this, { draft, schema });
    this.form = new Form(schema, draft);
    this.checker = new Checker(draft);
    this.run = new Run(draft, signal);
    const editor = [this.form.contents, this.form.element, aside(this.checker, this.form)];
    this.views = {
      study: el("div", { class: "editor" }, editor),
      report: el("div", { class: "report" }, this.#outdated, this.#results),
    };
    const main = el("main", {}, Object.values(this.views));
    this.element = el(
      "div",
      { class: "frame" },
      this.#bar(),
      this.#restored,
      this.run.element,
      main,
    );
    this.#listen(signal);
    if (draft.wasRestored) this.#offerToDiscard();
    this.#turnTo("study");
    this.#refresh();
    this.checker.check();
    this.run.watch();
  }

  #bar() {
    const { draft, form } = this;
    const saving = (action) => attempt("The study was not saved", () => action(draft));
    const chooseUnits = (units) => {
      draft.change({ ...draft.keys, units });
      form.rebuild();
    };
    const undo = () => {
      if (draft.canUndo) draft.undo();
      form.wasFolded.clear();
      form.rebuild();
    };
    this.save = saving(save);
    this.tabs = {
      study: button("Study", () => this.#turnTo("study")),
      report: button("Report", () => this.#turnTo("report")),
    };
    this.units = select(
      [
        ["SI", "SI"],
        ["US", "US"],
      ],
      "SI",
      chooseUnits,
      { "aria-label": "Units" },
    );
    this.undoButton = button("Undo", undo);
    this.runButton = button(
      "Run",
      attempt("The run did not start", () => this.#run()),
      { class: "primary" },
    );
    return el(
      "header",
      { class: "bar" },
      el(
        "a",
        { href: "#", class: "back", "aria-label": "All studies" },
        "‹",
        el("span", { class: "wide" }, " All studies"),
      ),
      el("div", { class: "naming" }, this.#heading, this.#where),
      el("div", { class: "tabs", role: "group", "aria-label": "View" }, Object.values(this.tabs)),
      el(
        "div",
        { class: "buttons" },
        el("label", { class: "units" }, el("span", { class: "wide" }, "Units "), this.units),
        this.undoButton,
        button("Save", this.save),
        button("Save as", saving(saveAs)),
        button(
          ["Download", el("span", { class: "wide" }, " study")],
          attempt("The study was not downloaded", () => download(draft)),
        ),
        this.runButton,
      ),
    );
  }

  #listen(signal) {
    for (const name of ["change", "saved"]) {
      this.draft.addEventListener(name, () => {
        fill(this.#restored);
        this.#refresh();
      });
    }
    const remark = () => showRemarks(this.form.element, this.checker.verdict);
    this.form.addEventListener("rebuilt", remark);
    this.checker.addEventListener("verdict", () => {
      remark();
      this.#refresh();
    });
    this.run.addEventListener(
      "status",
      attempt("The results cannot be shown", ({ detail }) => this.#follow(detail)),
    );
    const onKey = (event) => {
      if (!(event.ctrlKey || event.metaKey) || document.querySelector("dialog")) return;
      const action = { s: this.save, Enter: () => this.runButton.click() }[event.key];
      if (!action) return;
      event.preventDefault();
      action();
    };
    addEventListener("keydown", onKey, { signal });
  }

  // Buttons are marked and not disabled, so that the keyboard keeps its place.
  #refresh() {
    const { draft, run } = this;
    const state = draft.isChanged ? "Not saved" : "Saved";
    this.#heading.textContent = textOf(draft.keys.title) || draft.file.path;
    this.#where.textContent = [state, this.schema.label, draft.file.path].join(" · ");
    this.units.value = draft.keys.units ?? "SI";
    this.undoButton.setAttribute("aria-disabled", !draft.canUndo);
    this.runButton.setAttribute("aria-disabled", run.status.state === "running");
    this.#outdated.hidden =
      !run.status.results || !this.checker.verdict || this.checker.verdict.results_are_current;
  }

  #turnTo(chosen) {
    for (const [name, view] of Object.entries(this.views)) {
      view.hidden = name !== chosen;
      this.tabs[name].setAttribute("aria-pressed", name === chosen);
    }
  }

  #offerToDiscard() {
    const discard = button("Discard them", () => reload(this.draft), { class: "link" });
    fill(
      this.#restored,
      el("div", { class: "notice doubt" }, "Your unsaved changes are back. ", discard),
    );
  }

  async #run() {
    if (this.run.status.state === "running" || this.isStarting) return;
    this.isStarting = true;
    try {
      const [fault] = (await this.checker.check()).faults;
      if (fault) {
        this.#turnTo("study");
        goTo(this.form.element, fault.key);
      } else if (await save(this.draft)) {
        await this.run.start();
        this.keysRun = this.draft.keys;
      }
    } finally {
      this.isStarting = false;
    }
  }

  async #follow({ justEnded, hadFocus }) {
    const { state, results } = this.run.status;
    this.#refresh();
    if (state === "running") {
      fill(
        this.#results,
        el("p", { class: "empty" }, "The report will be here when the run ends."),
      );
      return;
    }
    if (justEnded) await this.checker.check();
    const none = el("p", { class: "empty" }, "There is no report yet. Run the study to make one.");
    fill(this.#results, results ? await reportOf(results) : none);
    // Someone who has gone on editing is left where they are.
    const undisturbed = (this.keysRun ?? this.draft.file.keys) === this.draft.keys;
    if (justEnded && state === "done" && undisturbed) {
      this.#turnTo("report");
      this.tabs.report.focus();
    } else if (hadFocus) {
      this.runButton.focus();
    }
  }
}
