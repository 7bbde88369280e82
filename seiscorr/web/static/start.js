// The first screen: what is in the folder, and what a new study can start from.

import { call } from "./api.js";
import { attempt } from "./dialogs.js";
import { button, el } from "./dom.js";

const SHOWN_AT_FIRST = 6;

export function linkTo(screen, path) {
  return `#${new URLSearchParams({ [screen]: path })}`;
}

export async function startScreen() {
  const found = await call("GET", "folder");
  const labels = new Map(found.kinds.map(({ kind, label }) => [kind, label]));
  const listed = (heading, entries, screen) =>
    entries.length > 0 &&
    el(
      "section",
      {},
      el("h2", {}, heading),
      shortList(entries.map((entry) => row(entry, screen, labels, found.running))),
    );
  return el(
    "main",
    { class: "start" },
    el("h1", {}, "seiscorr"),
    el("p", { class: "lead" }, "Reliability and seismic fragility of corroding concrete bridges."),
    el("p", { class: "quiet" }, "Studies and results are kept in ", el("code", {}, found.folder)),
    !found.complete &&
      el(
        "p",
        { class: "notice doubt" },
        "This folder is too large to list in full. Start the page nearer to your studies.",
      ),
    el(
      "div",
      { class: "pair" },
      listed("Your studies", found.studies, "study"),
      listed("Finished results", found.results, "results"),
    ),
    el("h2", {}, "Start a new study"),
    el("div", { class: "kinds" }, found.kinds.map(kindCard)),
    el("h2", {}, "Start from an example"),
    el(
      "div",
      { class: "examples" },
      found.kinds.map((kind) => examplesOf(kind, found.examples)),
    ),
  );
}

function begin(query) {
  return attempt("The study could not be made", async () => {
    location.hash = linkTo("study", (await call("POST", "new", query)).path);
  });
}

function kindCard({ kind, label, about }) {
  return button([el("strong", {}, label), el("span", {}, about)], begin({ kind }), {
    class: "kind",
  });
}

function examplesOf({ kind, label }, examples) {
  const links = examples
    .filter((example) => example.kind === kind)
    .map(({ name, title }) =>
      el("li", {}, button(title, begin({ example: name }), { class: "link" })),
    );
  return el("section", {}, el("h3", {}, label), el("ul", {}, links));
}

function row({ path, kind, title, changed }, screen, labels, running) {
  const when = new Date(changed * 1000).toLocaleString([], {
    dateStyle: "medium",
    timeStyle: "short",
  });
  return el(
    "li",
    {},
    el("a", { href: linkTo(screen, path) }, title),
    path === running && el("span", { class: "badge" }, "Running"),
    el("div", { class: "quiet" }, [labels.get(kind), path, when].filter(Boolean).join(" · ")),
  );
}

function shortList(rows) {
  const rest = rows.slice(SHOWN_AT_FIRST);
  return [
    el("ul", { class: "files" }, rows.slice(0, SHOWN_AT_FIRST)),
    rest.length > 0 &&
      el(
        "details",
        {},
        el("summary", {}, `${rest.length} more`),
        el("ul", { class: "files" }, rest),
      ),
  ];
}
