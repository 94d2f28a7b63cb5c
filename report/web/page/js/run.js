// The Run view: the table of runs with its verdict, and ticks against events.

import { showDocument } from "./dom.js";
import { View } from "./view.js";

export class RunView extends View {
  async work(ask) {
    const runs = await ask("run");
    const comparison = await ask("compare");
    showDocument(this.find("#runs"), runs);
    showDocument(this.find("#comparison"), comparison);
  }
}
