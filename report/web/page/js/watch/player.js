// Which moment of a replay is on show, and how it moves: by steps, or with the clock on the wall.

import { roundNumbers } from "./numbers.js";

// At the first speed a packet arrives about this often, in seconds of watching.
const comfortableGap = 1.5;

export class Player {
  replay = null;
  moment = null;
  playing = false;
  paused = false; // it was playing until this moment, and has not been stepped since
  speeds = []; // to choose from, in ticks for each second of watching
  speed = 1;
  #frame = 0;

  constructor(onChange) {
    this.onChange = onChange;
  }

  load(replay) {
    this.replay = replay;
    this.speeds = roundNumbers(replay.lastTick / 2);
    this.speed = this.speeds.findLast((speed) => speed <= replay.gap / comfortableGap) ?? this.speeds[0];
    this.seek(0);
  }

  get atEnd() {
    return this.moment.tick === this.replay.lastTick && this.moment.event === this.replay.events.at(-1);
  }

  setSpeed(speed) {
    this.speed = speed;
    this.onChange();
  }

  seek(tick) {
    this.#stopAt(this.replay.at(Math.min(tick, this.replay.lastTick)));
  }

  nextTick() {
    this.seek(this.moment.tick + 1);
  }

  nextEvent() {
    this.#stopAt(this.replay.after(this.moment.event.index + 1));
  }

  lastEvent() {
    const { tick, event } = this.moment;
    const justHappened = event.tick === tick;
    this.#stopAt(this.replay.after(justHappened ? Math.max(event.index - 1, 0) : event.index));
  }

  pause() {
    if (this.playing) this.#stopAt(this.moment, { paused: true });
  }

  play() {
    if (this.atEnd) this.seek(0);
    let position = this.moment.tick; // with the fraction of a tick that slow speeds need
    let before = null;
    const advance = (now) => {
      const longestFrame = 0.25; // seconds. A hidden tab gets no frames, and should not leap ahead on its return.
      position += this.speed * Math.min((now - (before ?? now)) / 1000, longestFrame);
      before = now;
      if (position >= this.replay.lastTick) return this.seek(this.replay.lastTick);
      this.moment = this.replay.at(Math.floor(position));
      this.#frame = requestAnimationFrame(advance);
      this.onChange();
    };
    this.playing = true;
    this.#frame = requestAnimationFrame(advance);
    this.onChange();
  }

  #stopAt(moment, { paused = false } = {}) {
    cancelAnimationFrame(this.#frame);
    this.playing = false;
    this.paused = paused;
    this.moment = moment;
    this.onChange();
  }
}
