// The field for any node of the form, and the plainest of them.

import { el, select } from "./dom.js";
import { fileField } from "./files.js";
import { described, removeButton, row } from "./layout.js";
import { listField } from "./lists.js";
import { quantityField } from "./quantities.js";
import { tableField } from "./tables.js";
import { unionField } from "./unions.js";
import { isScalar, isTable, textOf, typed } from "./values.js";
import { casesField, sweepField } from "./variants.js";
import { wordFor } from "./words.js";

export function field(node, slot, form) {
  const value = slot.get();
  if (value !== undefined && !fits(node, value))
    return unknownField(node.label, slot, form, node.action);
  const draw = {
    text: plainField,
    number: plainField,
    choice: choiceField,
    quantity: quantityField,
    file: fileField,
    list: listField,
    table: tableField,
    union: unionField,
    cases: casesField,
    sweep: sweepField,
  }[node.type];
  return draw(node, slot, form);
}

export function isBlock(element) {
  return element.matches(".group");
}

// A key that the schema lacks, or a value of another shape, is shown as it is and never lost.
export function unknownField(label, slot, form, action) {
  action ??= removeButton(label, () => form.reshape(slot, undefined));
  return field({ ...nodeFor(slot.get()), label, action }, slot, form);
}

function nodeFor(value) {
  if (Array.isArray(value))
    return { type: "list", item: nodeFor(value[0] ?? typed("")), entry: "entry" };
  if (isTable(value)) return { type: "table", fields: [], required: true };
  if (typeof value === "boolean") return { type: "choice", options: [true, false] };
  return { type: typeof value === "string" ? "text" : "number" };
}

function fits(node, value) {
  const isText = typeof value === "string";
  switch (node.type) {
    case "quantity":
      return isScalar(value) || (isTable(value) && node.families.length > 0);
    case "file":
      return isText || (node.many && Array.isArray(value));
    case "list":
      return Array.isArray(value);
    case "table":
      if (node.bare)
        return isTable(value) || isText || (node.bare === "files" && Array.isArray(value));
      return (
        isTable(value) || (node.or_file && isText) || (node.or_switch && typeof value === "boolean")
      );
    case "union":
      return isTable(value) || isText;
    case "cases":
      return isText || (Array.isArray(value) && value.every(isTable));
    case "sweep":
      return isTable(value);
    default:
      return isScalar(value);
  }
}

// An empty box leaves its key out.
export function textBox(slot, { asText, fallback, hint, ...attributes }) {
  const oninput = ({ target: { value } }) =>
    slot.set(value.trim() ? (asText ? value : typed(value)) : undefined);
  const placeholder = textOf(fallback) || hint;
  const look = {
    placeholder,
    "data-default": textOf(fallback),
    autocomplete: "off",
    spellcheck: "false",
  };
  return el("input", { value: textOf(slot.get()), oninput, ...look, ...attributes });
}

function plainField(node, slot) {
  return row(
    node,
    slot,
    textBox(slot, { asText: node.type === "text", fallback: node.default, ...described(slot) }),
  );
}

export function choiceBox(node, slot, attributes) {
  const value = slot.get();
  const isKnown =
    value === undefined || node.options.some((option) => textOf(option) === textOf(value));
  const options = isKnown ? node.options : [...node.options, value];
  const unset =
    node.default == null
      ? node.required
        ? "Choose…"
        : "Not set"
      : `${wordFor(node.default)} (default)`;
  const choose = (text) => slot.set(options.find((option) => textOf(option) === text));
  const entries = [["", unset], ...options.map((option) => [textOf(option), wordFor(option)])];
  return select(entries, textOf(value), choose, attributes);
}

function choiceField(node, slot) {
  return row(node, slot, choiceBox(node, slot, described(slot)));
}
