// Explore's graphs: each metric against the load, and the distribution of N. explore.go gives their numbers.

import { html, part, setText, svg } from "../dom.js";
import { Chart } from "../watch/chart.js";
import { digits, roundUp } from "../watch/numbers.js";

/**
 * @typedef {{ rho: number, values: Record<string, number> }} ExactPoint
 * @typedef {{ mean: number, halfWidth: number, sampled?: boolean }} Estimate
 * @typedef {{ rho: number, stable: boolean, estimates: Record<string, Estimate> }} SimulatedPoint
 * @typedef {{ command?: string[], points?: SimulatedPoint[], distribution?: number[] }} Simulated
 *
 * @typedef {object} Queue
 * @property {string} name
 * @property {number} [capacity]
 * @property {number} variability
 * @property {ExactPoint} atLoad
 * @property {ExactPoint[]} curve
 * @property {number[]} [distribution]
 *
 * @typedef {object} Scene All that is drawn. The simulations come later than the rest.
 * @property {Queue[]} queues the sliders' queue, and then the pinned ones
 * @property {Simulated} [run]
 * @property {Simulated} [sweep]
 */

const loadAxis = { from: 0, to: 1.5, label: "Load ρ" };
const serviceMs = 2;
const placesShownOfUnlimited = 20;

/**
 * An axis depends only on K. So it stands still while ρ and the variability move the curves.
 * @type {Record<string, { name: string, label: string, factor: number, top: (places: number) => number }>}
 */
const metrics = {
  en: { name: "E[N]", label: "Packets", factor: 1, top: (places) => roundTop(places) },
  et_seconds: { name: "E[T]", label: "ms", factor: 1000, top: (places) => roundTop(places) * serviceMs },
  p_loss: { name: "P_LOSS", label: "Probability", factor: 1, top: (places) => (places < 5 ? 0.6 : 0.5) },
  p_idle: { name: "P_IDLE", label: "Probability", factor: 1, top: () => 1 },
};

/** @param {number} x */
function roundTop(x) {
  return roundUp(x) ?? x;
}

/** @param {Queue[]} queues */
function mostPlaces(queues) {
  return Math.max(...queues.map(({ capacity }) => capacity ?? placesShownOfUnlimited));
}

/** @param {number} queue its place in the scene */
export function swatch(queue) {
  const line = svg("path", { class: `curve queue-${queue}`, d: "M 0 6 H 26" });
  return svg("svg", { class: "swatch", viewBox: "0 0 26 12", "aria-hidden": "true" }, line);
}

class Graph {
  /** @type {Scene | undefined} */
  scene;

  /** @param {HTMLElement} panel */
  constructor(panel) {
    this.panel = panel;
    /** @type {Chart & { x?: (value: number) => number, y?: (value: number) => number }} */
    this.chart = new Chart(part(panel, "svg"), () => this.scene && this.show(this.scene));
  }

  /** @param {Scene} scene */
  show(scene) {
    this.scene = scene;
    if (this.chart.visible) this.draw(scene);
  }

  /** @param {Scene} _scene */
  draw(_scene) {}

  /**
   * @param {number} x
   * @param {number} y
   */
  pixels(x, y) {
    return [this.chart.x?.(x), this.chart.y?.(y)];
  }
}

export class MetricGraph extends Graph {
  /** @param {HTMLElement} panel */
  constructor(panel) {
    super(panel);
    this.key = panel.dataset.explored ?? "";
    this.metric = metrics[this.key];
    setText(part(panel, "h2"), this.metric.name);
  }

  /** @param {Scene} scene */
  draw({ queues, run, sweep }) {
    const { chart, key, metric } = this;
    const top = metric.top(mostPlaces(queues));
    chart.frame(loadAxis, { from: 0, to: top, label: metric.label });
    const { rho } = queues[0].atLoad;
    chart.add("path", { class: "load", d: `M ${this.pixels(rho, 0)} L ${this.pixels(rho, top)}` });

    queues.forEach(({ curve, atLoad }, i) => {
      const points = curve.map(({ rho, values }) => [rho, values[key] * metric.factor]);
      chart.line(`curve queue-${i}`, cutAt(top, points));
      const value = atLoad.values[key] * metric.factor;
      const [cx, cy] = this.pixels(rho, value);
      if (value <= top) chart.add("circle", { class: `at-load queue-${i}`, cx, cy, r: 0.5 * chart.em });
    });
    for (const point of [...(sweep?.points ?? []), ...(run?.points ?? [])]) this.#drawPoint(point, top);
    this.#writeValues(queues, run?.points?.[0]);
  }

  /**
   * @param {SimulatedPoint} point
   * @param {number} top
   */
  #drawPoint({ rho, stable, estimates }, top) {
    const estimate = estimates[this.key];
    if (!estimate) return;
    const [mean, halfWidth] = [estimate.mean * this.metric.factor, estimate.halfWidth * this.metric.factor];
    if (mean > top) return;
    const [low, high] = [Math.max(mean - halfWidth, 0), Math.min(mean + halfWidth, top)];
    this.chart.add("path", { class: "interval", d: `M ${this.pixels(rho, low)} L ${this.pixels(rho, high)}` });
    this.chart.dot(stable ? "point" : "point not-stable", rho, mean);
  }

  /**
   * @param {Queue[]} queues
   * @param {SimulatedPoint | undefined} simulated
   */
  #writeValues(queues, simulated) {
    const { key, metric } = this;
    const unit = metric.factor === 1 ? "" : ` ${metric.label}`;
    const exact = queues.map(({ atLoad: { values } }, i) => {
      const text = key in values ? `${digits(values[key] * metric.factor)}${unit}` : "no steady state";
      return html("li", {}, swatch(i), html("b", { class: "exact-value" }, text));
    });
    const estimate = simulated?.estimates[key];
    let text = "–";
    if (estimate) {
      const halfWidth = Number((estimate.halfWidth * metric.factor).toPrecision(2));
      const shown = halfWidth > 0 && halfWidth < 1e-3 ? halfWidth.toExponential(1) : halfWidth;
      text = `${digits(estimate.mean * metric.factor)} ± ${shown}${unit}`;
    }
    const line = html("li", { class: "simulated-value" }, `${estimate?.sampled ? "Sampled" : "Simulated"}: ${text}`);
    part(this.panel, "ul").replaceChildren(exact[0], line, ...exact.slice(1));
  }
}

export class DistributionGraph extends Graph {
  /** @param {Scene} scene */
  draw({ queues, run }) {
    const { chart } = this;
    const last = mostPlaces(queues);
    const [simulated, ...exact] = [run, ...queues].map((source) => source?.distribution?.slice(0, last + 1) ?? []);
    const top = Math.ceil(10 * Math.max(0.05, ...exact.flat(), ...simulated)) / 10;
    const places = { from: -0.5, to: last + 0.5, leastStep: 1, label: "Packets in the system, N" };
    chart.frame(places, { from: 0, to: top, label: "Probability" });
    simulated.forEach((share, n) => chart.bar("bar", n - 0.4, n + 0.4, share));
    exact.forEach((shares, i) => {
      const steps = shares.flatMap((share, n) => [[n - 0.5, share], [n + 0.5, share]]);
      chart.line(`curve queue-${i}`, steps);
    });
  }
}

/**
 * Ends a rising line where it leaves the graph.
 * @param {number} top
 * @param {number[][]} points
 */
function cutAt(top, points) {
  const out = points.findIndex(([, y]) => y > top);
  if (out < 0) return points;
  if (out === 0) return [];
  const [[x0, y0], [x1, y1]] = [points[out - 1], points[out]];
  return [...points.slice(0, out), [x0 + ((x1 - x0) * (top - y0)) / (y1 - y0), top]];
}
