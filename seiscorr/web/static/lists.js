// Lists: of tables, of numbers, and of words to tick.

import { capitalised, el } from "./dom.js";
import { field, textBox } from "./fields.js";
import { addButton, described, group, idOf, removeButton, row } from "./layout.js";
import { unitHint } from "./quantities.js";
import { entrySlot, isScalar, lens, textOf } from "./values.js";
import { wordFor } from "./words.js";

const IN_A_ROW = ["text", "number", "quantity"];

export function listField(node, slot, form) {
  // A list that has a default must be written out to be empty.
  const keepsEmpty = node.default != null || node.required;
  const list = lens(
    slot,
    (value) => value ?? node.default ?? [],
    (value) => (value.length || keepsEmpty ? value : undefined),
  );
  const isFlat = list.get().every(isScalar);
  if (isFlat && node.item.type === "choice" && !node.repeats)
    return row(node, slot, tickBoxes(node, list), "ticks");
  if (isFlat && IN_A_ROW.includes(node.item.type))
    return row(node, slot, boxes(node, list, form), "numbers");
  const entries = list.get().map((_, index) => {
    const entry = {
      ...node.item,
      required: true,
      optional: false,
      help: "",
      ...entryHeading(node, list, index, form),
    };
    return field(entry, entrySlot(list, index), form);
  });
  return group(node, slot, [
    el("div", { class: "entries" }, entries),
    appendButton(node, list, blank(node.item), form),
  ]);
}

export function entryHeading(node, list, index, form, text) {
  const label = `${capitalised(node.entry)} ${index + 1}`;
  const remove = () => {
    form.setAside.clear(); // The entries that follow take other numbers.
    form.foldAfresh(list);
    form.reshape(list, list.get().toSpliced(index, 1));
    document.getElementById(idOf(list, "add"))?.focus();
  };
  return { label, action: removeButton(label, remove, text) };
}

export function appendButton(node, list, value, form, text = `Add ${node.entry}`) {
  const add = () => {
    const { path } = entrySlot(list, list.get().length);
    form.reshape(list, [...list.get(), value], path);
    document.getElementById(idOf({ path }))?.focus();
  };
  return addButton(text, add, idOf(list, "add"));
}

export function blank(node) {
  if (node.type === "list") return [];
  return node.type === "table" || node.type === "union" ? {} : "";
}

function boxes(node, list, form) {
  const full = lens(list, (entries) =>
    node.size && !entries.length ? Array(node.size).fill("") : entries,
  );
  const each = full.get().map((_, index) => {
    const entry = entrySlot(full, index);
    const attributes = {
      ...described(list),
      id: idOf(entry),
      "aria-label": `${node.label} ${index + 1}`,
    };
    const box = textBox(entry, {
      asText: node.item.type === "text",
      hint: unitHint(node.item, form),
      ...attributes,
    });
    return el(
      "span",
      { class: "entry" },
      box,
      !node.size && entryHeading({ entry: node.label }, list, index, form, "×").action,
    );
  });
  if (node.size) return each;
  const add = appendButton(node, list, "", form, "Add");
  add.setAttribute("aria-label", `Add to ${node.label}`);
  return [each, add];
}

function tickBoxes(node, list) {
  const has = (entries, option) => entries.some((entry) => textOf(entry) === textOf(option));
  const options = [
    ...node.item.options,
    ...list.get().filter((entry) => !has(node.item.options, entry)),
  ];
  const box = (option) => {
    const onchange = ({ target }) => {
      const others = list.get().filter((entry) => textOf(entry) !== textOf(option));
      list.set(target.checked ? [...others, option] : others);
    };
    return el(
      "label",
      {},
      el("input", { type: "checkbox", checked: has(list.get(), option), onchange }),
      wordFor(option),
    );
  };
  return el("div", { role: "group", "aria-labelledby": idOf(list, "label") }, options.map(box));
}
