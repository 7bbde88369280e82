// Saving and downloading a draft.

import { call, send } from "./api.js";
import { ask } from "./dialogs.js";
import { el } from "./dom.js";
import { linkTo } from "./start.js";

// Resolves to whether the draft is now in its own file.
export async function save(draft) {
  const body = { ...draft.body, version: draft.file.version };
  try {
    draft.saved(await call("PUT", "study", draft.query, body), body.keys);
    return true;
  } catch (error) {
    if (error.status !== 409) throw error;
    const choice = await ask(
      "The file has changed",
      el("p", {}, `${error.message}. Nothing has been overwritten.`),
      { copy: "Save mine as a copy", reload: "Drop my changes", "": "Cancel" },
    );
    if (choice === "copy") await saveAs(draft);
    if (choice === "reload") reload(draft);
    return false;
  }
}

// The copy stays in the same folder, where the files that it names are.
export async function saveAs(draft) {
  const [, folder, stem] = draft.file.path.match(/^(.*\/)?(.*)\.toml$/i);
  const name = el("input", { id: "new-name", value: `${stem}-2`, spellcheck: "false" });
  const question = el("label", { class: "stacked" }, "Name of the new file", name);
  const answer = ask("Save as", question, { save: "Save", "": "Cancel" });
  name.select();
  if (!(await answer)) return;
  const path = `${folder ?? ""}${name.value
    .trim()
    .replace(/\.toml$/i, "")
    .replace(/[\\/]/g, "-")}.toml`;
  await call("PUT", "study", { path }, draft.body);
  draft.forget();
  location.hash = linkTo("study", path);
}

export function reload(draft) {
  draft.forget();
  dispatchEvent(new Event("hashchange"));
}

// A study that names other files comes in a zip with them.
export async function download(draft) {
  const content = await (await send("POST", "download", draft.query, draft.body)).blob();
  const name = draft.file.path.split("/").pop();
  const href = URL.createObjectURL(content);
  const download = content.type === "application/zip" ? name.replace(/toml$/i, "zip") : name;
  el("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
