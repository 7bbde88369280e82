// Beside the form: the drawing, the state of the check, and what was read from files.

import { button, el, fill, select } from "./dom.js";
import { goTo, titleOf } from "./remarks.js";

export function aside(checker, form) {
  const picture = el("img", {
    alt: "The structure as the study describes it, at the inputs' means",
  });
  const caption = el("figcaption", { class: "quiet" });
  const cases = el("div");
  const drawing = el(
    "details",
    { class: "card drawing", open: true, hidden: true },
    el("summary", {}, "Drawing"),
    el("figure", {}, picture, caption),
    cases,
  );
  const state = el("h2", { role: "status", id: "check-state", tabindex: "-1" }, "Checking…");
  const remarks = el("ul", { class: "remark-list" });
  const grids = el("div", { class: "grids" });
  let shown = { svg: null, cases: "" };

  checker.addEventListener("verdict", () => {
    const { faults, doubts = [], drawing: svg, ...verdict } = checker.verdict;
    const [tone, words] = summary(faults.length, doubts.length);
    state.className = tone;
    if (state.textContent !== words) state.textContent = words;
    fill(
      remarks,
      [...faults, ...doubts].map((remark) => entry(remark, form)),
    );
    drawing.classList.toggle("stale", faults.length > 0);
    caption.textContent = faults.length ? "As it was before the error." : "At the inputs' means.";
    if (faults.length) return fill(grids);
    drawing.hidden = !svg;
    if (svg && svg !== shown.svg) {
      URL.revokeObjectURL(picture.src);
      picture.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    }
    if (verdict.cases.join("\n") !== shown.cases) fill(cases, caseChoice(verdict.cases, checker));
    shown = { svg, cases: verdict.cases.join("\n") };
    fill(grids, verdict.grids.map(grid));
  });
  return el(
    "aside",
    { "aria-label": "Drawing and check" },
    drawing,
    el("section", { class: "card check" }, state, remarks),
    grids,
  );
}

function summary(faults, doubts) {
  const counted = (count, word) => `${count} ${word}${count > 1 ? "s" : ""}`;
  if (faults) return ["fault", `${counted(faults, "error")} to mend`];
  return doubts
    ? ["doubt", `Ready to run, with ${counted(doubts, "question")}`]
    : ["good", "Ready to run"];
}

function entry({ key, text }, form) {
  const title = titleOf(form.element, key);
  const link = title ? button(title, () => goTo(form.element, key), { class: "link" }) : key;
  return el("li", {}, link && [link, ": "], text);
}

function caseChoice(names, checker) {
  if (names.length < 2) return null;
  const choose = (number) => {
    checker.drawnCase = Number(number);
    checker.check();
  };
  const chosen = Math.min(checker.drawnCase, names.length - 1);
  return el("label", { class: "inline" }, "Case", select([...names.entries()], chosen, choose));
}

function grid({ title, headings, rows, note }) {
  const cells = (tag, texts) =>
    el(
      "tr",
      {},
      texts.map((text) => el(tag, {}, text)),
    );
  // One row reads better down the narrow column than across it.
  const body =
    rows.length === 1
      ? headings.map(
          (heading, at) =>
            rows[0][at] && el("tr", {}, el("th", {}, heading), el("td", {}, rows[0][at])),
        )
      : [cells("th", headings), rows.map((row) => cells("td", row))];
  return el(
    "section",
    { class: "card grid", "aria-label": title },
    el("table", {}, body),
    note && el("p", { class: "quiet" }, note),
  );
}
