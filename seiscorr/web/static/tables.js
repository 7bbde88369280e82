// A table of keys: the common ones first, and the rest folded away.

import { el } from "./dom.js";
import { choiceBox, field, isBlock, unknownField } from "./fields.js";
import { sectionFile } from "./files.js";
import { addButton, described, group, idOf, removeButton, row } from "./layout.js";
import { isTable, keySlot, lens, pruned } from "./values.js";

const RECORD_SETS = ["auto", "fema-p695", "synthetic"];
const NAMED_IN_A_FOLD = 4;

export function tableField(node, slot, form) {
  const value = slot.get();
  if (node.bare) return group(node, slot, tableBody(node, spelledOut(node, slot), form));
  if (typeof value === "string") return group(node, slot, sectionFile(slot, form));
  if (node.or_switch && !isTable(value)) return switchField(node, slot, form);
  if (node.optional && value === undefined) {
    const add = () => form.reshape(slot, {}, slot.path);
    return group(node, slot, addButton(`Add ${node.label.toLowerCase()}`, add, idOf(slot)));
  }
  const canGo = node.optional || node.or_switch;
  const remove = canGo && removeButton(node.label, () => form.reshape(slot, undefined, slot.path));
  const table = canGo || node.required ? slot : pruned(slot);
  return group({ ...node, action: node.action ?? remove }, slot, tableBody(node, table, form));
}

export function tableBody(node, slot, form) {
  const { common, folded } = fieldsOf(node, slot, form);
  const rowsFirst = (fields) => [
    ...fields.filter((each) => !isBlock(each)),
    ...fields.filter(isBlock),
  ];
  // With nothing else to show, a short table is not worth folding.
  if (!common.length && folded.length <= NAMED_IN_A_FOLD) return rowsFirst(folded);
  return [rowsFirst(common), fold(slot.path, rowsFirst(folded), form)];
}

export function fieldsOf(node, slot, form) {
  const [common, folded] = [[], []];
  for (const child of node.fields) {
    const place = keySlot(slot, child.name);
    if (!form.wasFolded.has(place.path)) form.wasFolded.set(place.path, place.get() === undefined);
    (!child.common && form.wasFolded.get(place.path) ? folded : common).push(
      field(child, place, form),
    );
  }
  const known = [...node.fields.map((child) => child.name), ...(node.elsewhere ?? [])];
  for (const name of Object.keys(slot.get() ?? {})) {
    if (!known.includes(name)) common.push(unknownField(name, keySlot(slot, name), form));
  }
  return { common, folded };
}

export function fold(path, fields, form) {
  if (!fields.length) return null;
  const labels = fields.map((each) => each.dataset.label);
  const named =
    labels.slice(0, NAMED_IN_A_FOLD).join(", ") + (labels.length > NAMED_IN_A_FOLD ? ", …" : "");
  const summary = el("summary", {}, "More: ", el("span", { class: "quiet" }, named));
  return el(
    "details",
    { class: "fold", "data-fold": path, open: form.opened.has(path) },
    summary,
    fields,
  );
}

// A bare name stands for a table that holds only its file, or its set of records.
function spelledOut(node, slot) {
  const read = (value) => {
    if (value === undefined || isTable(value)) return value;
    return node.bare === "files" && RECORD_SETS.includes(value)
      ? { source: value }
      : { [node.bare]: value };
  };
  const write = (table) => {
    // The first files take the place of a set of records.
    if (table.files !== undefined && read(slot.get())?.files === undefined) delete table.source;
    const names = Object.keys(table);
    if (!names.length) return undefined;
    return names.length === 1 && names[0] === node.bare ? table[node.bare] : table;
  };
  return lens(slot, read, write);
}

function switchField(node, slot, form) {
  const choice = choiceBox({ ...node, options: [true, false] }, slot, described(slot));
  return row(
    node,
    slot,
    [choice, addButton("Give the factors", () => form.reshape(slot, {}, slot.path))],
    "choice",
  );
}
