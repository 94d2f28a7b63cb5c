// What Watch and Run share: the fields of one queue. Bursts need a model that starts with G, so the two fields
// follow each other.

import { View } from "./view.js";

// On for 10 ms and off for 40 ms, on average. λ then scales the rates.
const usualBursts = "mmpp:2000=10ms,0=40ms";

export class QueueView extends View {
  /** @param {string} name */
  constructor(name) {
    super(name);
    this.model = this.fields.named("model");
    this.bursts = this.fields.named("arrival");
    this.model.addEventListener("input", () => {
      this.bursts.value = this.model.value.startsWith("G") ? this.bursts.value || usualBursts : "";
    });
    this.bursts.addEventListener("input", () => this.#matchModelToBursts());
  }

  /** @param {URLSearchParams} parameters */
  fill(parameters) {
    super.fill(parameters);
    if (this.model.value.startsWith("G")) this.bursts.value ||= usualBursts;
    this.#matchModelToBursts();
  }

  #matchModelToBursts() {
    const letter = this.bursts.value.trim() ? "G" : "M";
    this.model.value = this.model.value.replace(/^[MG](?=\/[DM]\/1$)/, letter);
  }
}
