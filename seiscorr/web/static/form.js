// The whole form. Typing changes only the draft; anything that changes its shape rebuilds it.

import { button, el, fill } from "./dom.js";
import { isBlock } from "./fields.js";
import { enter, goTo } from "./remarks.js";
import { fieldsOf, fold } from "./tables.js";

export class Form extends EventTarget {
  element = el("div", { class: "form" });
  contents = el("nav", { class: "contents", "aria-label": "Parts of the study" });
  opened = new Set(); // the folds that are open, by path
  wasFolded = new Map(); // so that a key stays where it was when it is filled in
  setAside = new Map(); // what a choice replaced, in case it is taken back

  constructor(schema, draft) {
    super();
    Object.assign(this, { schema, draft });
    const typingIn = () =>
      document.activeElement.matches("input:not([type])") ? document.activeElement : null;
    this.root = { path: "", get: () => draft.keys, set: (keys) => draft.change(keys, typingIn()) };
    this.rebuild();
  }

  get units() {
    return this.draft.keys.units === "US" ? "US" : "SI";
  }

  // Focus goes to the field at `path`, or else stays where it was.
  rebuild(path) {
    const focused = document.activeElement.id;
    const scroller = this.element.closest("main");
    const scrolled = scroller?.scrollTop;
    for (const { open, dataset } of this.element.querySelectorAll(".fold"))
      this.opened[open ? "add" : "delete"](dataset.fold);
    const { common, folded } = fieldsOf(this.schema, this.root, this);
    const rows = (fields) => fields.filter((field) => !isBlock(field));
    const study = el(
      "section",
      { class: "group" },
      el("h2", {}, "General"),
      this.#note(),
      rows(common),
      fold("", rows(folded), this),
    );
    const blocks = common.filter(isBlock);
    fill(this.element, study, blocks, fold("(tables)", folded.filter(isBlock), this));
    const jump = ({ label, path }) =>
      button(label, () => goTo(this.element, path), { class: "link" });
    fill(
      this.contents,
      jump({ label: "General", path: "title" }),
      blocks.map((block) => jump(block.dataset)),
    );
    this.dispatchEvent(new Event("rebuilt"));
    if (scroller) scroller.scrollTop = scrolled;
    if (path) enter(this.element, path);
    else document.getElementById(focused)?.focus();
  }

  // The comment that opens a file often says which of its values are made up.
  #note() {
    const comment = this.draft.file.text
      .match(/^(#.*\n)*/)[0]
      .replace(/^#(:.*|.*`seiscorr .*| ?)/gm, "")
      .trim();
    return comment && el("p", { class: "help" }, `The file says: ${comment}`);
  }

  // For a slot that is about to hold something else altogether.
  foldAfresh(slot) {
    for (const path of this.wasFolded.keys()) {
      if (path.startsWith(`${slot.path}.`)) this.wasFolded.delete(path);
    }
  }

  // Sets a slot, and shows the new shape.
  reshape(slot, value, focus) {
    slot.set(value);
    this.rebuild(focus);
  }
}
