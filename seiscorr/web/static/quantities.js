// A number with its unit, or a distribution in its place.

import { button, capitalised, el, select } from "./dom.js";
import { textBox } from "./fields.js";
import { described, idOf, row } from "./layout.js";
import { isScalar, isTable, keySlot, textOf } from "./values.js";

export const PARAMETERS = {
  mean: "Mean",
  median: "Median",
  cov: "COV",
  sd: "SD",
  dispersion: "Dispersion",
  lower: "Lower",
  upper: "Upper",
};
export const RATIOS = ["cov", "dispersion"];

export function unitHint(node, form) {
  const unit = node.units?.[form.units];
  if (!unit) return "";
  return unit === "year" ? "years" : `… ${unit}`;
}

export function quantityField(node, slot, form) {
  const value = slot.get();
  const fallback = isScalar(node.default) ? node.default : null;
  const controls = isTable(value)
    ? parameterBoxes(node, slot, form)
    : textBox(slot, { fallback, hint: unitHint(node, form), ...described(slot) });
  return row(node, slot, [controls, node.families.length > 0 && familyChoice(node, slot, form)]);
}

function familyChoice(node, slot, form) {
  const family = isTable(slot.get()) ? textOf(slot.get().distribution) || "?" : "";
  const families = [...new Set([...node.families, family])].filter(Boolean);
  const choose = (distribution) => {
    const value = slot.get() ?? node.default ?? undefined;
    if (isTable(value)) form.setAside.set(slot.path, value);
    if (!distribution)
      return form.reshape(slot, isTable(value) ? (value.mean ?? value.median) : value);
    const { cov, sd } = form.setAside.get(slot.path) ?? {};
    const given = Object.entries(isTable(value) ? value : { mean: value, cov, sd });
    const parameters = given.filter(
      ([name, part]) => part !== undefined && name !== "distribution",
    );
    form.reshape(slot, { distribution, ...Object.fromEntries(parameters) });
  };
  const options = [["", "One value"], ...families.map((name) => [name, capitalised(name)])];
  const attributes = {
    id: idOf(slot, "family"),
    class: "family",
    "aria-label": `${node.label}: distribution`,
  };
  return select(options, family, choose, attributes);
}

function parameterBoxes(node, slot, form) {
  const table = slot.get();
  const key = `${slot.path}(parameters)`;
  const all = [...new Set([...Object.keys(PARAMETERS), ...Object.keys(table)])].filter(
    (name) => name !== "distribution",
  );
  const usual = usualParameters(table, node);
  const names = all.filter((name) => form.opened.has(key) || name in table || usual.includes(name));
  const box = (name, at) => {
    const label = PARAMETERS[name] ?? name;
    const hint = RATIOS.includes(name) ? "" : unitHint(node, form);
    const attributes = {
      ...described(slot, at ? name : ""),
      "aria-label": `${node.label}: ${label}`,
    };
    return el(
      "label",
      { class: `parameter ${RATIOS.includes(name) ? "ratio" : ""}` },
      el("span", {}, label),
      textBox(keySlot(slot, name), { hint, ...attributes }),
    );
  };
  const toggle = () => {
    if (!form.opened.delete(key)) form.opened.add(key);
    form.rebuild();
  };
  const more = {
    id: idOf(slot, "more"),
    class: "more",
    "aria-expanded": String(form.opened.has(key)),
    title: "Bounds, and other ways to give it",
  };
  return [
    names.map(box),
    button("⋯", toggle, { ...more, "aria-label": `${node.label}: more parameters` }),
  ];
}

// Which boxes to offer first. The server says whether those that are filled in will do.
function usualParameters(table, node) {
  if ("median" in table || "dispersion" in table) return ["median", "dispersion"];
  const bounds = ["lower", "upper"];
  if (table.distribution === "uniform" && !("mean" in table)) return bounds;
  const spread =
    "sd" in table || (node.quantity === "temperature" && !("cov" in table)) ? "sd" : "cov";
  return ["mean", spread, ...(table.distribution === "beta" ? bounds : [])];
}
