// A key that names a file: typed, chosen, or dropped on it.

import { Refusal, call } from "./api.js";
import { attempt } from "./dialogs.js";
import { button, el } from "./dom.js";
import { textBox } from "./fields.js";
import { described, idOf, row } from "./layout.js";
import { listField } from "./lists.js";

export function fileField(node, slot, form) {
  const take = attempt("The file was not taken", async (files, folders = 0) => {
    if (folders) throw new Refusal(["Open the folder, and drop the files that are in it."]);
    if (files.length) form.reshape(slot, await upload(files, node.many, form));
  });
  const picker = el("input", { type: "file", multiple: node.many, hidden: true });
  picker.addEventListener("change", () => take([...picker.files]).then(() => (picker.value = "")));
  const words = node.many ? "Choose files" : "Choose a file";
  const choose = button(words, () => picker.click(), described(slot, "choose"));
  const ways = [
    choose,
    picker,
    el("span", { class: "quiet" }, `or drop ${node.many ? "them" : "it"} here`),
  ];
  const element = Array.isArray(slot.get())
    ? listField(
        { ...node, type: "list", item: { type: "text" }, entry: "file", action: ways },
        slot,
        form,
      )
    : row(
        node,
        slot,
        [textBox(slot, { asText: true, hint: "No file", ...described(slot) }), ways],
        "file",
      );
  acceptDrops(element, take);
  return element;
}

// A section that is kept in its own file, which other studies may share.
export function sectionFile(slot, form) {
  const copyIn = attempt("The section was not copied", async () => {
    const { keys } = await call("GET", "section", { ...form.draft.query, name: slot.get() });
    form.foldAfresh(slot);
    form.reshape(slot, keys, slot.path);
  });
  const file = { ...slot, path: `${slot.path}.(file)`, set: (name) => slot.set(name ?? "") };
  const help = "The page leaves this file as it is, since other studies may share it.";
  return [
    fileField({ label: "Section file", help }, file, form),
    button("Copy it into this study, to edit", copyIn, { class: "add", id: idOf(slot, "copy") }),
  ];
}

async function upload(files, many, form) {
  const limits = form.schema.upload_limits;
  if (files.length > 1 && !many)
    throw new Refusal(["This key takes one file. Drop only that one."]);
  if (
    files.length > limits.files ||
    files.reduce((sum, file) => sum + file.size, 0) > limits.bytes - 1e6
  ) {
    const most = `${limits.files} files, or ${limits.bytes / 1e6} MB`;
    throw new Refusal([
      `The page takes up to ${most}, at once. Copy these into the study's folder, and type their name.`,
    ]);
  }
  const body = new FormData();
  for (const file of files) body.append("files", file);
  return (await call("POST", "upload", form.draft.query, body)).name;
}

function acceptDrops(element, take) {
  element.addEventListener("dragover", () => element.classList.add("dropping"));
  element.addEventListener("dragleave", () => element.classList.remove("dropping"));
  element.addEventListener("drop", ({ dataTransfer: { files, items } }) => {
    element.classList.remove("dropping");
    take([...files], [...items].filter((item) => item.webkitGetAsEntry()?.isDirectory).length);
  });
}
