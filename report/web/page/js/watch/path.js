// N against time, over the latest stretch of the run.

import { Chart, timeAxis } from "./chart.js";
import { roundUp } from "./numbers.js";

// The stretch is what plays in so many seconds, so that the path scrolls at the same pace at any speed.
const secondsOnShow = 40;
const leastTop = 4; // packets

export class Path extends Chart {
  draw({ replay, moment, speed }) {
    if (!this.visible) return;
    const span = Math.min(secondsOnShow * speed, replay.lastTick);
    const from = Math.max(moment.tick - span, 0);
    const steps = stepsOf(replay, from, moment, span / this.width);
    const highest = steps.reduce((most, [, n]) => Math.max(most, n), 0);
    const top = Math.min(highest <= leastTop ? leastTop : roundUp(highest), replay.capacity);

    const yAxis = { from: 0, to: top, leastStep: 1, label: "N (packets)" };
    this.frame(timeAxis(from, from + span, replay.tickSeconds), yAxis);
    this.line("area", [[from, 0], ...steps, [moment.tick, 0]]);
    this.line("simulated", steps);
    this.dot("now", moment.tick, moment.event.inSystem);
  }
}

// The corners of the staircase. The events within one pixel make one upright stroke, from their least N to their
// greatest.
function stepsOf(replay, from, { tick: now, event: latest }, ticksInAPixel) {
  const { events } = replay;
  let i = Math.min(replay.at(from).event.index, latest.index);
  const corners = [[from, events[i].inSystem]];
  while (i < latest.index) {
    const before = events[i].inSystem;
    const tick = events[i + 1].tick;
    const pixel = Math.floor(tick / ticksInAPixel);
    let [least, most] = [before, before];
    while (i < latest.index && Math.floor(events[i + 1].tick / ticksInAPixel) === pixel) {
      i++;
      least = Math.min(least, events[i].inSystem);
      most = Math.max(most, events[i].inSystem);
    }
    corners.push([tick, before], [tick, least], [tick, most], [tick, events[i].inSystem]);
  }
  return [...corners, [now, latest.inSystem]];
}
