// The manual's loop, with the call that acted lit up, its variables, and the latest event in words.

import { setText } from "../dom.js";
import { count, none } from "./numbers.js";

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

  draw({ replay, moment, playing, speed }) {
    const litFrom = playing ? moment.tick - afterglow * speed : moment.tick;
    for (const [call, line] of Object.entries(this.calls)) {
      const acted = latestCall(replay, moment.event, call, litFrom);
      line.classList.toggle("acted", acted !== null);
      const due = call === "arrival" ? moment.event.nextArrival : moment.event.nextDeparture;
      const notYet = due > 0 && due <= moment.tick ? "due on this tick" : "nothing due";
      setText(line.querySelector("i"), `// ${acted ? deed(acted) : notYet}`);
    }

    const values = variablesAt(moment);
    for (const cell of this.variables) {
      const value = values[cell.dataset.variable];
      setText(cell, value === null ? none : count(value));
    }

    // A screen reader is told of each step, and left in peace while the run plays.
    this.story.setAttribute("aria-live", playing ? "off" : "polite");
    setText(this.story, story(moment.event));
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

function deed({ call, packet, lastLost }) {
  if (call === "departure") return `sends off packet ${packet}`;
  return packet === lastLost ? `drops packet ${packet}` : `lets in packet ${packet}`;
}

function story({ call, tick, packet, serving, lastLost }) {
  if (call === null) return "The system is empty. Press Play, or step to the next event.";
  const subject = `Tick ${count(tick)}: packet ${packet}`;
  if (call === "departure" && serving === null) return `${subject} left, and the server is idle.`;
  if (call === "departure") return `${subject} left, and the server took packet ${serving}.`;
  if (packet === lastLost) return `${subject} found the buffer full, and was lost.`;
  if (packet === serving) return `${subject} arrived, and was served at once.`;
  return `${subject} arrived, and has to wait.`;
}
