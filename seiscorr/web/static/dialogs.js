// Questions and failures that need an answer before anything else.

import { messagesOf } from "./api.js";
import { el } from "./dom.js";

// Resolves to the name of the chosen button, or to "" after Escape. Enter takes the first.
export function ask(heading, content, choices) {
  const buttons = Object.entries(choices).map(([value, text], at) =>
    el("button", { value, class: at ? null : "primary" }, text),
  );
  const dialog = el(
    "dialog",
    { "aria-labelledby": "dialog-heading" },
    el(
      "form",
      { method: "dialog" },
      el("h2", { id: "dialog-heading" }, heading),
      content,
      el("div", { class: "buttons" }, buttons),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    });
  });
}

// The action as a handler, which says so if the server refuses it.
export function attempt(heading, action) {
  return async (...given) => {
    try {
      await action(...given);
    } catch (error) {
      const lines = messagesOf(error).map((text) => el("p", {}, text));
      await ask(heading, lines, { close: "Close" });
    }
  };
}
