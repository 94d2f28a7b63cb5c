// The Watch view. A Replay knows every moment of the run, a Player chooses one, and the other parts draw it.

import { html } from "../dom.js";
import { View } from "../view.js";
import { Controls } from "./controls.js";
import { Distribution } from "./distribution.js";
import { Loop } from "./loop.js";
import { Metrics } from "./metrics.js";
import { Path } from "./path.js";
import { Player } from "./player.js";
import { Replay } from "./replay.js";
import { Stage } from "./stage.js";

export class WatchView extends View {
  constructor(name) {
    super(name);
    const redraw = () => this.#draw();
    this.player = new Player(redraw);
    this.parts = [
      new Controls(this.section, this.player),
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

  async work(ask) {
    this.player.pause();
    const { recording } = await ask("watch");
    const notes = recording.notes ?? [];
    this.find(".queue h2").textContent = recording.title;
    this.find(".notes").replaceChildren(...notes.map((note) => html("p", { class: "note" }, note)));
    this.section.classList.toggle("without-exact", !recording.distribution);
    this.player.load(new Replay(recording));
  }

  #draw() {
    if (!this.player.replay) return;
    for (const part of this.parts) part.draw(this.player);
  }
}
