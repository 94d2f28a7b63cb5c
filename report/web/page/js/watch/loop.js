// The manual's loop, with the call that acted lit up, its variables, and the latest event in words.

import { setText } from "../dom.js";
import { count, none } from "./numbers.js";
import { deed, eventsOfTick, story } from "./story.js";

const firstHint = "Press Play, or step to the next event. To see the metrics settle, raise the speed or press To end.";

// While playing, a call stays lit for so many seconds, since its own tick is gone in a flash.
const afterglow = 0.5;

export class Loop {
  constructor(section) {
    this.calls = {
      arrival: section.querySelector("#call-arrival"),
      departure: section.querySelector("#call-departure"),
    };
    this.variables = section.querySelectorAll("[data-variable]");
    this.story = section.querySelector("#story");
  }

  draw({ replay, moment, playing, paused, atEnd, speed }) {
    let litFrom = paused ? moment.event.tick : moment.tick;
    if (playing) litFrom = moment.tick - afterglow * speed;
    for (const [call, line] of Object.entries(this.calls)) {
      const acted = latestCall(replay, moment.event, call, litFrom);
      line.classList.toggle("acted", acted !== null);
      const due = call === "arrival" ? moment.event.nextArrival : moment.event.nextDeparture;
      const notYet = due > 0 && due <= moment.tick ? "due on this tick" : "nothing due";
      const onItsTick = acted && eventsOfTick(replay.events, acted).filter((event) => event.call === call);
      setText(line.querySelector("i"), `// ${acted ? deed(onItsTick) : notYet}`);
    }

    const values = variablesAt(moment);
    for (const cell of this.variables) {
      const value = values[cell.dataset.variable];
      setText(cell, value === null ? none : count(value));
    }

    // A screen reader is told of each step, and left in peace while the run plays.
    this.story.setAttribute("aria-live", playing ? "off" : "polite");
    const latest = eventsOfTick(replay.events, moment.event);
    const end = `The run has ended, after ${count(replay.lastTick)} ${replay.lastTick === 1 ? "tick" : "ticks"}.`;
    const told = latest.length > 0 ? story(latest) : firstHint;
    this.story.classList.toggle("ended", atEnd);
    if (atEnd) setText(this.story, latest[0]?.tick === moment.tick ? `${told} ${end}` : end);
    else setText(this.story, told);
  }
}

// The latest event of one call, looking back from an event as far as a tick.
function latestCall(replay, latest, call, fromTick) {
  for (let i = latest.index; i > 0 && replay.events[i].tick >= fromTick; i--) {
    if (replay.events[i].call === call) return replay.events[i];
  }
  return null;
}

function variablesAt({ tick, event }) {
  const busy = event.serving !== null;
  return {
    t: tick,
    N: event.inSystem,
    waiting: event.inSystem - (busy ? 1 : 0),
    nextArrival: event.nextArrival || null,
    nextDeparture: busy ? event.nextDeparture : null,
    serviceLeft: busy ? event.nextDeparture - tick : null,
  };
}
