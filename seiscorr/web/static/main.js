// Shows the screen that the address names: #study=PATH, #results=PATH, or the start.

import { messagesOf } from "./api.js";
import { el, fill } from "./dom.js";
import { resultsScreen } from "./results.js";
import { startScreen } from "./start.js";
import { studyScreen } from "./study.js";

let leaving = new AbortController();

async function show() {
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  const wanted = new URLSearchParams(location.hash.slice(1));
  let screen;
  try {
    if (wanted.has("study")) screen = await studyScreen(wanted.get("study"), signal);
    else if (wanted.has("results")) screen = await resultsScreen(wanted.get("results"));
    else screen = await startScreen();
  } catch (error) {
    screen = failure(messagesOf(error));
  }
  if (signal.aborted) return;
  fill(document.getElementById("screen"), screen);
  const heading = screen.querySelector("h1");
  document.title = heading.textContent;
  scrollTo(0, 0);
  heading.tabIndex = -1;
  heading.focus();
}

function failure(messages) {
  return el(
    "main",
    { class: "start" },
    el("h1", {}, "This cannot be opened"),
    messages.map((text) => el("p", { class: "notice fault" }, text)),
    el("p", {}, el("a", { href: "#" }, "All studies")),
  );
}

addEventListener("hashchange", show);
// A file that misses its field must not take the place of the page.
for (const name of ["dragover", "drop"]) {
  addEventListener(name, (event) => {
    if (event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
}
show();
