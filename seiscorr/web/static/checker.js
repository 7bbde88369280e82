// Asks the server about the draft as it changes: one question at a time, and always the latest.

import { call, messagesOf } from "./api.js";

const PAUSE_MS = 180;

export class Checker extends EventTarget {
  verdict = null;
  drawnCase = 0;
  #timer;
  #asking = null;

  constructor(draft) {
    super();
    this.draft = draft;
    draft.addEventListener("change", () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.check(), PAUSE_MS);
    });
  }

  // Resolves to the verdict on the draft as it then stands.
  check() {
    clearTimeout(this.#timer);
    this.#asking ??= this.#ask().finally(() => (this.#asking = null));
    return this.#asking;
  }

  async #ask() {
    let keys, drawn;
    do {
      [keys, drawn] = [this.draft.keys, this.drawnCase];
      try {
        this.verdict = await call(
          "POST",
          "check",
          { ...this.draft.query, case: drawn },
          this.draft.body,
        );
      } catch (error) {
        this.verdict = { faults: messagesOf(error).map((text) => ({ key: "", text })) };
      }
    } while (keys !== this.draft.keys || drawn !== this.drawnCase);
    this.dispatchEvent(new Event("verdict"));
    return this.verdict;
  }
}
