// Puts the server's faults and doubts beside their fields, with how it understood each value.

import { capitalised, el, fill } from "./dom.js";

const CONTROLS = "input:not([type=file]), select";

export function showRemarks(form, verdict) {
  if (!verdict) return;
  const wanted = new Map();
  for (const [tone, remarks] of [
    ["fault", verdict.faults],
    ["doubt", verdict.doubts ?? []],
  ]) {
    for (const { key, text } of remarks) {
      const field = fieldOf(form, key);
      if (!field) continue;
      const within = key.slice(field.dataset.path.length + 1);
      const line = el("p", { class: tone }, within ? `${within}: ${text}` : capitalised(text));
      wanted.set(field, [...(wanted.get(field) ?? []), line]);
    }
  }
  for (const field of form.querySelectorAll("[data-path]")) {
    const lines = wanted.get(field) ?? [];
    const place = field.querySelector(".remarks");
    if (lines.length && !place.hasChildNodes()) unfold(field);
    fill(place, lines);
    if (!field.matches(".row")) continue;
    const isAtFault = lines.some((line) => line.className === "fault");
    for (const control of field.querySelectorAll(CONTROLS))
      control.setAttribute("aria-invalid", isAtFault);
    showUnderstood(field, verdict, isAtFault);
  }
}

// Said only where it adds something: a conversion, or the value that a preset gives.
function showUnderstood(field, { understood }, isAtFault) {
  const place = field.querySelector(".understood");
  if (!understood) {
    if (isAtFault || field.contains(document.activeElement)) fill(place);
    return;
  }
  const meant = understood[field.dataset.path] ?? "";
  const inputs = [...field.querySelectorAll("input:not([type=file])")];
  const written = inputs.map((input) => input.value || input.dataset.default).filter(Boolean);
  const isNew = !written.length || figures(meant) !== figures(written[0]);
  const isNumeric = field.matches(".quantity, .numbers");
  fill(place, meant && isNumeric && isNew && `${written.length ? "Read as" : "Taken as"} ${meant}`);
}

// The first number without its point and its zeros, which is the same for 30 m and 30,000 mm.
function figures(text) {
  return (text.match(/\d[\d.,_]*/)?.[0] ?? "").replace(/\D/g, "").replace(/^0+|0+$/g, "");
}

// The field of a dotted key, or of the nearest table that holds it.
function fieldOf(form, key) {
  for (const parts = key.split("."); key && parts.length; parts.pop()) {
    const field = form.querySelector(`[data-path="${CSS.escape(parts.join("."))}"]`);
    if (field) return field;
  }
  return null;
}

export function titleOf(form, key) {
  const labels = [];
  for (let field = fieldOf(form, key); field; field = field.parentElement.closest("[data-path]")) {
    labels.unshift(field.dataset.label);
  }
  return labels.join(" › ");
}

// Gives a field the focus, and returns it.
export function enter(form, key) {
  const field = fieldOf(form, key);
  if (!field) return null;
  unfold(field);
  const controls = [CONTROLS, "summary", "button"].flatMap((kind) => [
    ...field.querySelectorAll(kind),
  ]);
  controls.find((control) => control.checkVisibility())?.focus();
  return field;
}

export function goTo(form, key) {
  const field = enter(form, key);
  if (field) field.scrollIntoView({ block: field.matches(".row") ? "center" : "start" });
  else document.getElementById("check-state").focus();
}

function unfold(field) {
  for (let fold = field.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
}
