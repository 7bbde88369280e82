// A study as it stands in the form. Its keys are never changed in place, so undoing is cheap.

export class Draft extends EventTarget {
  #past = [];
  #lastEdited = null;

  // `file` is what the server opened. Edits that a closed tab left behind come back.
  constructor(file) {
    super();
    this.folder = file.folder;
    this.file = file;
    this.keys = file.keys;
    const left = this.#storage("getItem");
    if (left) Object.assign(this, JSON.parse(left));
    this.wasRestored = this.isChanged;
  }

  get isChanged() {
    return JSON.stringify(this.keys) !== JSON.stringify(this.file.keys);
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get query() {
    return { path: this.file.path };
  }

  get body() {
    return { text: this.file.text, keys: this.keys };
  }

  // Changes that come from one field in a row are undone together.
  change(keys, field) {
    if (!field || field !== this.#lastEdited) this.#past.push(this.keys);
    this.#lastEdited = field;
    this.#become(keys);
  }

  undo() {
    this.#lastEdited = null;
    this.#become(this.#past.pop());
  }

  // The server may spell a number otherwise, so the file's keys are taken to be those sent.
  saved(file, keys) {
    this.file = { ...file, keys };
    this.#keep();
    this.dispatchEvent(new Event("saved"));
  }

  forget() {
    this.#storage("removeItem");
  }

  #become(keys) {
    this.keys = keys;
    this.#keep();
    this.dispatchEvent(new Event("change"));
  }

  #keep() {
    if (!this.isChanged) this.forget();
    else this.#storage("setItem", JSON.stringify({ file: this.file, keys: this.keys }));
  }

  #storage(method, ...value) {
    try {
      return localStorage[method](`${this.folder}/${this.file.path}`, ...value);
    } catch {
      return null; // A browser may refuse to store anything, and the form works without.
    }
  }
}
