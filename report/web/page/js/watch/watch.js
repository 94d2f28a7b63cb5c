// The Watch view. A Replay knows every moment of the run, a Player chooses one, and the other parts draw it.

import { html } from "../dom.js";
import { QueueView } from "../queue.js";
import { Controls } from "./controls.js";
import { Distribution } from "./distribution.js";
import { Loop } from "./loop.js";
import { Metrics } from "./metrics.js";
import { Path } from "./path.js";
import { Player } from "./player.js";
import { Replay } from "./replay.js";
import { Stage } from "./stage.js";

// With a mean gap of fewer ticks than this, a tick often has several events.
const crowdedGap = 20;

export class WatchView extends QueueView {
  constructor(name) {
    super(name);
    const redraw = () => this.#draw();
    this.player = new Player(redraw);
    this.parts = [
      new Controls(this, this.player),
      new Stage(this.find("#stage"), redraw),
      new Loop(this.section),
      new Path(this.find("#path"), redraw),
      new Distribution(this.find("#distribution"), redraw),
      new Metrics(this.section, redraw),
    ];
  }

  close() {
    super.close();
    this.player.pause();
  }

  inputsChanged() {
    super.inputsChanged();
    if (this.stale) this.player.pause();
  }

  async work(ask) {
    this.player.pause();
    const { recording } = await ask("watch");
    const notes = recording.notes ?? [];
    this.find(".queue h2").textContent = recording.title;
    this.find(".notes").replaceChildren(...notes.map((note) => html("p", { class: "note" }, note)));
    this.section.classList.toggle("without-exact", !recording.distribution);
    this.section.classList.toggle("crowded", recording.gap < crowdedGap);
    this.player.load(new Replay(recording));
  }

  #draw() {
    if (!this.player.replay) return;
    for (const part of this.parts) part.draw(this.player);
  }
}
