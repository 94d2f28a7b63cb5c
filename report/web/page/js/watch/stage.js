// The queue itself. Each packet on show is one element that keeps its identity from place to place, so CSS slides
// it there (drawings.css).

import { svg } from "../dom.js";
import { Drawing } from "./drawing.js";
import { count } from "./numbers.js";

// With more arrivals than this in a second of watching, a slide would never finish.
const mostArrivalsToSlide = 5;

export class Stage extends Drawing {
  #packets = new Map(); // elements, by the packets' numbers
  #scenery = svg("g", {});

  constructor(element, onResize) {
    super(element, onResize);
    element.append(this.#scenery);
  }

  draw({ replay, moment, playing, speed }) {
    if (!this.visible) return;
    const plan = this.#plan(replay.capacity);
    const waiting = Math.max(moment.event.inSystem - 1, 0);
    // If the line is longer than the buffer on show, the last slot counts the rest.
    const shown = waiting > plan.slots ? plan.slots - 1 : waiting;

    this.#scenery.replaceChildren(
      ...tracks(plan, moment.event),
      ...buffer(plan, waiting - shown),
      ...server(plan, moment),
      ...bracket(plan),
    );
    this.element.classList.toggle("hurried", playing && speed / replay.gap > mostArrivalsToSlide);
    this.#movePackets(plan, packetsOnShow(plan, replay, moment.event, shown));
  }

  // Where everything stands. The unit is the width of a slot of the buffer.
  #plan(capacity) {
    const { width, em } = this;
    const canLose = capacity < Infinity;
    const forBracket = canLose ? 1.6 * em : 0;
    const height = this.height - forBracket;
    const besideTheBuffer = 6.2; // units, for the source, the server, the exit and the arrows
    const unit = Math.min(Math.max(width / 15.5, 2.2 * em), (height - 1.7 * em) / 2.7);
    const places = capacity - 1; // K counts the packet in service
    const slots = Math.min(places, Math.floor(width / unit - besideTheBuffer));
    const spare = width - (slots + besideTheBuffer) * unit;
    const margin = Math.max(spare / 2 - unit, 0); // a short buffer stands in the middle, with longer arrows

    const y = forBracket + height / 2 + (canLose ? 0.85 * em - 0.5 * unit : 0.85 * em);
    const source = { x: margin + 0.9 * unit, y };
    const exit = { x: width - source.x, y };
    const server = { x: exit.x - 2 * unit - (spare - 2 * margin) / 3, y, radius: 0.85 * unit };
    const front = server.x - server.radius - 0.3 * unit;
    const back = front - slots * unit;
    const slot = (i) => ({ x: front - (i + 0.5) * unit, y });
    const bin = { x: back - 0.5 * unit, y: y + 1.35 * unit };
    const labelsAt = y - Math.max(server.radius + em, 0.45 * unit + 2.1 * em);
    return { unit, em, y, labelsAt, source, back, front, places, slots, slot, server, exit, canLose, bin };
  }

  #movePackets(plan, packets) {
    for (const [number, element] of this.#packets) {
      if (packets.has(number)) continue;
      element.remove();
      this.#packets.delete(number);
    }
    for (const [number, { state, x, y }] of packets) {
      if (!this.#packets.has(number)) this.#packets.set(number, this.element.appendChild(packet(number)));
      const element = this.#packets.get(number);
      element.setAttribute("class", `packet ${state}`);
      element.style.transform = `translate(${x}px, ${y}px) scale(${plan.unit / 100})`;
    }
  }
}

// The next packet, those in the system, and the last to leave in each way, with their places.
function packetsOnShow(plan, { admitted }, event, waiting) {
  const packets = new Map();
  if (event.nextArrival) packets.set(event.arrived + 1, { state: "due", ...plan.source });
  const line = admitted.slice(event.departed + 1, event.departed + 1 + waiting);
  line.forEach((number, i) => packets.set(number, { state: "waiting", ...plan.slot(i) }));
  if (event.serving) packets.set(event.serving, { state: "serving", ...plan.server });
  if (event.departed) packets.set(admitted[event.departed - 1], { state: "departed", ...plan.exit });
  if (event.lastLost) packets.set(event.lastLost, { state: "lost", ...plan.bin });
  return packets;
}

// A packet is drawn for a slot that is 100 wide, and scaled.
function packet(number) {
  const name = number < 1000 ? `#${number}` : String(number); // the sign tells it from a count, while there is room
  const box = svg("rect", { x: -41, y: -41, width: 82, height: 82, rx: 12 });
  return svg("g", {}, box, svg("text", { "font-size": sizeToFit(name) }, name));
}

function sizeToFit(text) {
  return Math.min(34, 125 / text.length);
}

function tracks(plan, { arrived, departed, lost }) {
  const { unit, em, y, source, back, front, server, exit, bin } = plan;
  const above = plan.labelsAt + 1.25 * em;
  const parts = [
    arrow(plan, `M ${source.x + 0.55 * unit} ${y} H ${back - 0.1 * unit}`, "right"),
    svg("path", { class: "track", d: `M ${front} ${y} H ${server.x - server.radius}` }),
    arrow(plan, `M ${server.x + server.radius} ${y} H ${exit.x - 0.52 * unit}`, "right"),
    label(plan, source.x, "Arrived"),
    svg("text", { x: source.x, y: above }, total("arrived", arrived)),
    label(plan, exit.x, "Departed"),
    svg("text", { x: exit.x, y: above }, total("departed", departed)),
  ];
  if (!plan.canLose) return parts;
  return [
    ...parts,
    arrow(plan, `M ${bin.x} ${y} V ${bin.y - 0.52 * unit}`, "down"),
    svg("text", { class: "label start", x: bin.x + 0.6 * unit, y: bin.y }, "Lost ", total("lost", lost)),
  ];
}

function buffer(plan, unseen) {
  const { unit, y, back, front, places, slots, slot } = plan;
  if (slots === 0) return [];
  const [top, bottom] = [y - 0.56 * unit, y + 0.56 * unit];
  const parts = [];
  for (let i = 0; i < slots; i++) {
    const goesOn = i === slots - 1 && places > slots;
    const box = { x: slot(i).x - unit / 2, y: top, width: unit, height: bottom - top };
    parts.push(svg("rect", { class: goesOn ? "slot goes-on" : "slot", ...box }));
    if (!goesOn) continue;
    const rest = unseen ? `+${unseen}` : "…";
    const lettering = { "class": "unseen", "font-size": (unit / 100) * sizeToFit(rest) };
    parts.push(svg("text", { ...lettering, ...slot(i) }, rest));
  }
  const size = places === Infinity ? "no limit" : `${count(places)} ${places === 1 ? "place" : "places"}`;
  return [
    ...parts,
    svg("path", { class: "wall", d: `M ${back} ${top} H ${front} V ${bottom} H ${back}` }),
    label(plan, (back + front) / 2, front - back > 8 * plan.em ? `Buffer: ${size}` : "Buffer"),
  ];
}

// K covers the buffer and the server, which is the commonest slip in this lab.
function bracket({ canLose, places, back, server, labelsAt, em }) {
  if (!canLose) return [];
  const [right, y] = [server.x + Math.max(server.radius, 1.6 * em), labelsAt - 0.9 * em];
  const left = Math.min(back, server.x - 1.6 * em);
  const text = `K = ${count(places + 1)}, with the server`;
  return [
    svg("path", { class: "axis", d: `M ${left} ${y + 0.4 * em} V ${y} H ${right} v ${0.4 * em}` }),
    svg("text", { class: "label", x: (left + right) / 2, y: y - 0.7 * em }, text),
  ];
}

// The ring round the server fills as the service goes on.
function server(plan, { tick, event }) {
  const { x, y, radius } = plan.server;
  const circle = { cx: x, cy: y, r: radius };
  const parts = [svg("circle", { class: "server", ...circle }), label(plan, x, "Server")];
  if (!event.serving) return [...parts, svg("text", { class: "label", x, y }, "idle")];
  const done = (tick - event.servingSince) / Math.max(event.nextDeparture - event.servingSince, 1);
  const ring = { "pathLength": 1, "stroke-dasharray": `${done} 1`, "transform": `rotate(-90 ${x} ${y})` };
  return [...parts, svg("circle", { class: "served", ...circle, ...ring })];
}

function arrow({ unit }, line, direction) {
  const s = 0.13 * unit;
  const head = { right: `m ${-s} ${-s} l ${s} ${s} l ${-s} ${s}`, down: `m ${-s} ${-s} l ${s} ${s} l ${s} ${-s}` };
  return svg("path", { class: "track", d: `${line} ${head[direction]}` });
}

function label({ labelsAt }, x, text) {
  return svg("text", { class: "label", x, y: labelsAt }, text);
}

function total(name, packets) {
  return svg("tspan", { "class": "total", "data-total": name }, count(packets));
}
