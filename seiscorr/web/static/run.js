// A study's run: its progress, its Cancel button, and how it ended.

import { call, messagesOf } from "./api.js";
import { attempt } from "./dialogs.js";
import { button, el, fill } from "./dom.js";

const POLL_MS = 400;
const ENDINGS = {
  done: ["good", (time) => `Finished in ${time}.`],
  failed: ["fault", () => "The run failed."],
  cancelled: ["doubt", () => "Cancelled. Run again to go on from the last finished block."],
};

export class Run extends EventTarget {
  status = { state: "none" };
  element = el("div", { class: "run" });
  #stage = el("span", { class: "stage" });
  #clock = el("span", { class: "quiet" });
  #bar = el("progress", { "aria-label": "Progress" });
  #timer;

  constructor(draft, signal) {
    super();
    Object.assign(this, { draft, signal });
    this.element.setAttribute("aria-live", "polite");
    this.#clock.setAttribute("aria-hidden", "true");
  }

  async start() {
    this.#show(await call("POST", "run", this.draft.query, this.draft.body));
  }

  async watch() {
    try {
      this.#show(await call("GET", "run", this.draft.query));
    } catch (error) {
      this.#show({ state: "failed", messages: messagesOf(error), results: this.status.results });
    }
  }

  #show(status) {
    if (this.signal.aborted) return;
    const wasRunning = this.status.state === "running";
    const hadFocus = this.element.contains(document.activeElement);
    this.status = status;
    clearTimeout(this.#timer);
    if (status.state === "running") {
      if (!wasRunning) this.#showControls();
      this.#showProgress(status);
      this.#timer = setTimeout(() => this.watch(), POLL_MS);
    } else {
      this.#showEnding(status);
    }
    const justEnded = wasRunning && status.state !== "running";
    this.dispatchEvent(new CustomEvent("status", { detail: { justEnded, hadFocus } }));
  }

  #showControls() {
    const cancel = attempt("The run could not be cancelled", async () =>
      this.#show(await call("DELETE", "run", this.draft.query)),
    );
    const controls = [this.#stage, this.#bar, this.#clock, button("Cancel", cancel)];
    fill(this.element, el("div", { class: "notice progress" }, controls));
  }

  #showProgress({ stage, done, total, seconds }) {
    if (this.#stage.textContent !== stage) this.#stage.textContent = stage;
    this.#clock.textContent = duration(seconds);
    if (done > 0) this.#bar.value = done / total;
    else this.#bar.removeAttribute("value");
  }

  #showEnding({ state, seconds, messages }) {
    if (!(state in ENDINGS)) return fill(this.element);
    const [tone, words] = ENDINGS[state];
    const lines = messages.map((text) => el("div", {}, text));
    fill(this.element, el("div", { class: `notice ${tone}` }, words(duration(seconds)), lines));
  }
}

function duration(seconds) {
  const whole = Math.round(seconds);
  return whole < 60 ? `${whole} s` : `${Math.floor(whole / 60)} min ${whole % 60} s`;
}
