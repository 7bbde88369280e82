// The study's keys by their dotted names, for the cases and the sweep that change them.

import { PARAMETERS, RATIOS } from "./quantities.js";
import { chosen } from "./unions.js";
import { isTable } from "./values.js";

const NOT_VARIED = ["cases", "sweep", "title"];

// The node of a dotted key, with the labels on the way to it; or null if there is no such key.
export function nodeAt(form, key) {
  let [node, value] = [form.schema, form.draft.keys];
  const labels = [];
  for (const part of key.split(".")) {
    const named = (children) => children.find((child) => child.name === part);
    node = named(childrenOf(node, value, part)) ?? named(childrenOf(node, null, part));
    if (!node) return null;
    value = valueIn(value, part);
    labels.push(node.label);
  }
  return { ...node, label: labels.join(" › "), value };
}

// Each key that the study can be told to change, as [dotted key, label].
export function changeable(node, value, key = "", label = "") {
  const isLeaf =
    !["table", "union", "list"].includes(node.type) ||
    (node.type === "list" && !isTable(value?.[0]));
  const own = key && (isLeaf || node.type === "union") ? [[key, label]] : [];
  if (isLeaf || (node.optional && value === undefined && !node.bare)) return own;
  const children = childrenOf(node, value).filter(
    (child) => key || !NOT_VARIED.includes(child.name),
  );
  const join = (start, mark, end) => (start ? start + mark + end : end);
  const inner = children.flatMap((child) =>
    changeable(
      child,
      valueIn(value, child.name),
      join(key, ".", child.name),
      join(label, " › ", child.label),
    ),
  );
  return [...own, ...inner];
}

// With a null value, a union offers the keys of all its members.
function childrenOf(node, value, part) {
  if (node.type === "table") return node.fields;
  if (node.type === "union") {
    const member = value !== null && node.members[chosen(node, value)];
    const fields = (member ? [member] : Object.values(node.members)).flatMap((each) => each.fields);
    const tag = {
      type: "choice",
      name: node.tag,
      label: node.tag_label,
      options: Object.keys(node.members),
    };
    return [...new Map(fields.map((each) => [each.name, each])).values(), ...(part ? [tag] : [])];
  }
  if (node.type === "list") {
    const numbers = part ? [part] : (value ?? []).map((_, index) => String(index + 1));
    return numbers
      .filter((name) => /^\d+$/.test(name))
      .map((name) => ({ ...node.item, name, label: name }));
  }
  if (node.type !== "quantity" || !Object.hasOwn(PARAMETERS, part)) return [];
  const units = RATIOS.includes(part) ? {} : node.units;
  return [{ ...node, name: part, label: PARAMETERS[part], families: [], default: null, units }];
}

function valueIn(value, part) {
  return Array.isArray(value) ? value[part - 1] : isTable(value) ? value[part] : undefined;
}
