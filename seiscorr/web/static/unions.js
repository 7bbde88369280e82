// A choice between models, shapes, actions or observations, each with its own keys.

import { el, select } from "./dom.js";
import { sectionFile } from "./files.js";
import { described, group, row } from "./layout.js";
import { tableBody } from "./tables.js";
import { isTable, keySlot, lens, textOf } from "./values.js";
import { wordFor } from "./words.js";

const IN_A_FILE = "(file)";
// Keys of one name may mean other things in another model, so only these are carried over.
const CARRIED = ["at", "when", "cost", "bents", "age", "bent"];

export function unionField(node, slot, form) {
  const name = chosen(node, slot.get());
  const member = node.members[name];
  const names = [...new Set([...Object.keys(node.members), name])].filter(
    (each) => each && each !== IN_A_FILE,
  );
  const options = [
    ...(node.optional || !name ? [["", node.optional ? "None" : "Choose…"]] : []),
    ...names.map((each) => [each, wordFor(each)]),
    ...(node.or_file ? [[IN_A_FILE, "From a section file"]] : []),
  ];
  const choose = (next) => {
    form.setAside.set(`${slot.path} as ${name}`, slot.get());
    form.foldAfresh(slot);
    form.reshape(
      slot,
      form.setAside.get(`${slot.path} as ${next}`) ?? switched(node, slot.get(), next),
    );
  };
  const tag = keySlot(slot, node.tag);
  const choice = row(
    { label: node.tag_label, help: member?.about, type: "choice" },
    tag,
    select(options, name, choose, described(tag)),
  );
  if (name === IN_A_FILE) return group(node, slot, [choice, sectionFile(slot, form)]);
  const table = lens(slot, (value) => (isTable(value) ? value : name ? { [node.tag]: name } : {}));
  const body = tableBody({ fields: [], ...member, elsewhere: [node.tag] }, table, form);
  return group(node, slot, [choice, el("div", { class: "member" }, body)]);
}

// The member's name, from a table, a bare name or the default.
export function chosen(node, value) {
  if (typeof value === "string") return node.or_file ? IN_A_FILE : value;
  const named =
    value?.[node.tag] ?? (isTable(node.default) ? node.default[node.tag] : node.default);
  if (named != null) return textOf(named);
  return node.required || node.optional ? "" : Object.keys(node.members)[0];
}

function switched(node, old, name) {
  if (name === IN_A_FILE) return "";
  if (!name) return undefined;
  const fields = node.members[name]?.fields ?? [];
  const table = { [node.tag]: name };
  for (const { name: key, type, required } of fields) {
    if (isTable(old) && key in old && (node.tag === "shape" || CARRIED.includes(key)))
      table[key] = old[key];
    else if (required && type === "table") table[key] = {};
  }
  // Each shape counts its bars by its own keys.
  const bars = fields.find((each) => each.name === "bars");
  if (node.tag === "shape" && isTable(table.bars)) {
    const ofOthers = Object.values(node.members).flatMap((each) =>
      commonIn(each.fields.find((f) => f.name === "bars")),
    );
    const stays = ([key]) => commonIn(bars).includes(key) || !ofOthers.includes(key);
    table.bars = Object.fromEntries(Object.entries(table.bars).filter(stays));
  }
  return table;
}

function commonIn(table) {
  return table.fields.filter((each) => each.common).map((each) => each.name);
}
