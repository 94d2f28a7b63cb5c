// The events of one tick, in words.

import { count } from "./numbers.js";

/**
 * @typedef {object} QueueEvent An event of a replay (replay.js), with what this file needs of it.
 * @property {number} index
 * @property {number} tick
 * @property {"arrival" | "departure" | null} call
 * @property {number} packet
 * @property {number | null} serving
 * @property {number | null} lastLost
 */

/**
 * The events of an event's tick, up to that one.
 * @param {QueueEvent[]} events
 * @param {QueueEvent} latest
 */
export function eventsOfTick(events, latest) {
  let first = latest.index + 1;
  while (first > 1 && events[first - 1].tick === latest.tick) first--;
  return events.slice(first, latest.index + 1);
}

/**
 * "Tick 5: packets 3 and 4 arrived, and have to wait. Packet 1 left, and the server took packet 2."
 * @param {QueueEvent[]} events of one tick
 */
export function story(events) {
  const sentences = runsOf(events).map((run) => `${packets(run)} ${outcome(run)}.`);
  const capitalised = sentences.map((sentence, i) => (i === 0 ? sentence : `P${sentence.slice(1)}`));
  return `Tick ${count(events[0].tick)}: ${capitalised.join(" ")}`;
}

/**
 * What one call of the loop did: "lets in packet 3", or "lets in 2, drops 1".
 * @param {QueueEvent[]} events of that call on one tick
 */
export function deed(events) {
  const lost = events.filter((event) => kindOf(event) === "lost").length;
  if (events[0].call === "departure") return `sends off ${events.length > 1 ? events.length : packets(events)}`;
  if (events.length === 1) return `${lost ? "drops" : "lets in"} ${packets(events)}`;
  const kept = events.length - lost;
  return [kept && `lets in ${kept}`, lost && `drops ${lost}`].filter(Boolean).join(", ");
}

/** @param {QueueEvent} event */
function kindOf({ call, packet, serving, lastLost }) {
  if (call === "departure") return "left";
  if (packet === lastLost) return "lost";
  return packet === serving ? "served" : "waits";
}

/**
 * Gathers events of one kind that follow each other.
 * @param {QueueEvent[]} events
 */
function runsOf(events) {
  /** @type {QueueEvent[][]} */
  const runs = [];
  for (const event of events) {
    const run = runs.at(-1);
    if (run && kindOf(run[0]) === kindOf(event)) run.push(event);
    else runs.push([event]);
  }
  return runs;
}

/** @param {QueueEvent[]} run */
function packets(run) {
  const [first, last] = [run[0].packet, run[run.length - 1].packet];
  if (run.length === 1) return `packet ${first}`;
  if (run.length === 2) return `packets ${first} and ${last}`;
  const noneBetweenWasLost = last - first === run.length - 1;
  return noneBetweenWasLost ? `packets ${first} to ${last}` : `packets from ${first} to ${last} that were let in`;
}

/** @param {QueueEvent[]} run */
function outcome(run) {
  const { serving } = run[run.length - 1];
  const many = run.length > 1;
  return {
    served: "arrived, and was served at once",
    waits: `arrived, and ${many ? "have" : "has"} to wait`,
    lost: `found the buffer full, and ${many ? "were" : "was"} lost`,
    left: serving === null ? "left, and the server is idle" : `left, and the server took packet ${serving}`,
  }[kindOf(run[0])];
}
