// The cases and the sweep: lists of changes to the study's other keys.

import { el, select } from "./dom.js";
import { changeable, nodeAt } from "./dotted.js";
import { field, unknownField } from "./fields.js";
import { fileField } from "./files.js";
import { addButton, group, idOf, removeButton } from "./layout.js";
import { appendButton, blank, entryHeading } from "./lists.js";
import { fold } from "./tables.js";
import { entrySlot, isTable, keySlot, lens, pruned } from "./values.js";

const NAME = { type: "text", label: "Name" };
const GROUP = { type: "text", label: "Group", help: "Options are ranked within their group." };
const SPREADSHEET = {
  label: "Spreadsheet",
  help: "A CSV or xlsx file with a case to a row, and a key with its unit in each heading.",
};

export function casesField(node, slot, form) {
  const file = { ...slot, path: `${slot.path}.(file)` };
  if (typeof slot.get() === "string") {
    const action = removeButton("the spreadsheet", () => form.reshape(slot, undefined, slot.path));
    return group({ ...node, action }, slot, fileField(SPREADSHEET, file, form));
  }
  const list = lens(
    slot,
    (cases) => (Array.isArray(cases) ? cases : []),
    (cases) => (cases.length ? cases : undefined),
  );
  const words = { entry: "case" };
  const cases = list
    .get()
    .map((_, index) =>
      oneCase(entryHeading(words, list, index, form), entrySlot(list, index), form),
    );
  return group(
    {
      ...node,
      help: "Each case is the study with some keys changed. With costs, the cases are ranked as options.",
    },
    slot,
    [
      el("div", { class: "entries" }, cases),
      appendButton(words, list, { name: `case ${cases.length + 1}` }, form),
      !cases.length && fold(slot.path, [fileField(SPREADSHEET, file, form)], form),
    ],
  );
}

function oneCase(heading, slot, form) {
  const plan = nodeAt(form, "interventions");
  const hasPlan = plan && !isTable(slot.get().interventions);
  const own = ["name", "group", ...(hasPlan ? ["interventions"] : [])];
  const changed = (node, place, action) =>
    field({ ...node, optional: false, required: true, default: null, action }, place, form);
  const start = (key, node) => [key, node.value ?? node.default ?? blank(node)];
  const help = slot.get().interventions
    ? "This case's own plan, in place of the study's. Work that is already done stays."
    : "Until it has its own, it has the study's.";
  return group(heading, slot, [
    field(NAME, keySlot(slot, "name"), form),
    "group" in slot.get() && field(GROUP, keySlot(slot, "group"), form),
    changes(slot, form, changed, own),
    hasPlan && field({ ...plan, help }, keySlot(slot, "interventions"), form),
    keyChooser("Change a key", slot, form, start),
  ]);
}

export function sweepField(node, slot, form) {
  const sweep = pruned(slot);
  const values = (item, place, action) => {
    const list = {
      type: "list",
      label: item.label,
      help: item.help,
      entry: "value",
      required: true,
      repeats: true,
      action,
    };
    return field({ ...list, item: { ...item, default: null } }, place, form);
  };
  // Sweeping the mean keeps the distribution.
  const start = (key, { value, ...item }) =>
    value?.distribution && value.mean
      ? [`${key}.mean`, [value.mean]]
      : [key, [value ?? item.default ?? blank(item)]];
  const help = "Every case is run at every combination of these values.";
  return group({ ...node, help }, slot, [
    changes(sweep, form, values),
    keyChooser("Sweep a key", sweep, form, start),
  ]);
}

// A field for each change, however its key is split between dots and tables.
function changes(slot, form, draw, passedOver = [], prefix = "", owner = slot) {
  return Object.entries(slot.get() ?? {}).flatMap(([name, value]) => {
    if (passedOver.includes(name)) return [];
    const [key, place] = [prefix + name, keySlot(slot, name)];
    const node = nodeAt(form, key);
    const isWhole =
      !isTable(value) ||
      !Object.keys(value).length ||
      "distribution" in value ||
      node?.tag in value;
    if (!isWhole) return changes(pruned(place), form, draw, [], `${key}.`, owner);
    const remove = () => {
      form.reshape(place, undefined);
      document.getElementById(idOf(owner, "chooser")).focus();
    };
    const action = removeButton(node?.label ?? key, remove);
    return node ? draw(node, place, action) : unknownField(key, place, form, action);
  });
}

function keyChooser(words, slot, form, start) {
  const choice = select([["", `${words}…`]], "", () => {}, {
    id: idOf(slot, "chooser"),
    "aria-label": words,
  });
  // There are hundreds of keys, and there may be as many cases.
  const offer = () => {
    if (choice.length > 1) return;
    choice.append(
      ...changeable(form.schema, form.draft.keys).map(([value, text]) =>
        el("option", { value }, text),
      ),
    );
  };
  for (const name of ["focus", "pointerdown"]) choice.addEventListener(name, offer);
  const add = () => {
    if (!choice.value) return choice.focus();
    const [key, value] = start(choice.value, nodeAt(form, choice.value));
    const place = keySlot(slot, key);
    const isShown = form.element.querySelector(`[data-path="${CSS.escape(place.path)}"]`);
    if (!isShown) place.set(value);
    form.rebuild(place.path);
  };
  return el("div", { class: "chooser" }, choice, addButton("Add", add));
}
