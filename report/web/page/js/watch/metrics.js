// The manual's four metrics as the run goes on, each against its exact value.

import { setText } from "../dom.js";
import { Chart, timeAxis } from "./chart.js";
import { digits, roundUp, unitFor } from "./numbers.js";

const metrics = {
  en: { name: "E[N]", label: "Packets" },
  et_seconds: { name: "E[T]", label: "Sojourn", isTime: true },
  p_idle: { name: "P_IDLE", label: "Share of ticks", most: 1 },
  p_loss: { name: "P_LOSS", label: "Share lost", most: 1 },
};

const pointsInACurve = 200;
const leastArrivalsOnShow = 10;
const negligible = 1e-6; // too small for a run that can be watched to measure

export class Metrics {
  constructor(section, onResize) {
    this.panels = [...section.querySelectorAll("[data-metric]")].map((panel) => new Panel(panel, onResize));
  }

  draw({ replay, moment }) {
    // The axis grows in leaps. Between them the curve's points stay where they are, and it does not shiver.
    const span = Math.min(roundUp(Math.max(moment.tick, leastArrivalsOnShow * replay.gap, 1)), replay.lastTick);
    const stride = Math.ceil(span / pointsInACurve);
    const moments = [];
    for (let tick = stride; tick < moment.tick; tick += stride) moments.push(replay.at(tick));
    const history = [...moments, moment].map((then) => ({ tick: then.tick, values: replay.metrics(then) }));
    for (const panel of this.panels) panel.draw(replay, history, span);
  }
}

class Panel extends Chart {
  constructor(panel, onResize) {
    super(panel.querySelector("svg"), onResize);
    this.panel = panel;
    this.key = panel.dataset.metric;
    panel.querySelector(".name").textContent = metrics[this.key].name;
  }

  draw(replay, history, span) {
    const { label, isTime, most = Infinity } = metrics[this.key];
    const unit = isTime ? unitFor(replay.service * replay.tickSeconds) : { name: "", seconds: 1 };
    const curve = history.map(({ tick, values }) => [tick, values[this.key] / unit.seconds]);
    const exact = replay.exact[this.key] / unit.seconds; // NaN if there is none
    const [now, value] = curve.at(-1);

    const withUnit = (x) => (Number.isFinite(x) ? `${digits(x)} ${unit.name}`.trim() : digits(x));
    setText(this.panel.querySelector(".value"), withUnit(value));
    setText(this.panel.querySelector(".exact"), Number.isNaN(exact) ? "no exact value" : `exact ${withUnit(exact)}`);
    if (!this.visible) return;

    const headroom = 1.1; // keeps the exact line off the top edge
    const highest = Math.max(...[exact * headroom, ...curve.map(([, y]) => y)].filter(Number.isFinite), 0);
    const top = Math.min(roundUp(highest > negligible ? highest : 1), most);
    const yAxis = { from: 0, to: top, label: isTime ? `${label} (${unit.name})` : label };
    this.frame(timeAxis(0, span, replay.tickSeconds), yAxis);
    this.line("simulated", curve);
    this.line("exact", [[0, exact], [span, exact]]);
    this.dot("now", now, value);
  }
}
