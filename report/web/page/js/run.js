// The Run view: the table of runs with its verdict, and ticks against events.

import { showDocument } from "./dom.js";
import { QueueView } from "./queue.js";

export class RunView extends QueueView {
  async work(ask) {
    const comparison = await ask("compare"); // the larger job goes first, so that a refusal comes at once
    const runs = await ask("run");
    showDocument(this.find("#runs"), runs);
    showDocument(this.find("#comparison"), comparison);
  }
}
