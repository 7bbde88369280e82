// The two shapes of a field: a row with its label, and a group with its heading.

import { button, el } from "./dom.js";

export function idOf(slot, part = "") {
  return `key-${encodeURIComponent(slot.path)}${part && `:${part}`}`;
}

// What ties a control to its row's label, help and remarks.
export function described(slot, part) {
  return {
    id: idOf(slot, part),
    "aria-describedby": `${idOf(slot, "remarks")} ${idOf(slot, "help")}`,
  };
}

export function row(node, slot, controls, kind = node.type) {
  return el(
    "div",
    { class: `row ${kind}`, "data-path": slot.path, "data-label": node.label },
    el("label", { for: idOf(slot), id: idOf(slot, "label"), title: slot.path }, node.label),
    el(
      "div",
      {},
      el("div", { class: "controls" }, controls, node.action),
      el("div", { class: "remarks", id: idOf(slot, "remarks") }),
      el("p", { class: "understood" }),
      el("p", { class: "help", id: idOf(slot, "help") }, node.help),
    ),
  );
}

export function group(node, slot, body) {
  const level = Math.min(slot.path.split(".").length + 1, 4);
  return el(
    "section",
    {
      class: "group",
      role: "group",
      "aria-labelledby": idOf(slot, "label"),
      "data-path": slot.path,
      "data-label": node.label,
    },
    el(
      "div",
      { class: "heading" },
      el(`h${level}`, { id: idOf(slot, "label"), title: slot.path }, node.label),
      node.action,
    ),
    el("p", { class: "help", id: idOf(slot, "help") }, node.help),
    el("div", { class: "remarks", id: idOf(slot, "remarks") }),
    body,
  );
}

export function removeButton(label, remove, text = "Remove") {
  return button(text, remove, { class: "link remove", "aria-label": `Remove ${label}` });
}

export function addButton(text, add, id) {
  return button(`+ ${text}`, add, { class: "add", id });
}
