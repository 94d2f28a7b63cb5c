// A pair of labelled axes, and the marks that go between them.

import { svg } from "../dom.js";
import { Drawing } from "./drawing.js";
import { roundUp, tidy, unitFor } from "./numbers.js";

export class Chart extends Drawing {
  // Clears the chart and draws its axes. An axis is { from, to, label }. It may also have the unit in which its
  // numbers are written, and the least step between them.
  frame(xAxis, yAxis) {
    const { em, width, height } = this;
    const [top, bottom, right] = [0.7 * em, height - 3 * em, width - 1.2 * em];
    const yMarks = marks(yAxis, (bottom - top) / (1.25 * em));
    const left = 2 * em + Math.max(3, ...yMarks.map(({ text }) => text.length)) * 0.56 * em;
    const xMarks = marks(xAxis, (right - left) / (4.5 * em));
    this.x = (value) => left + ((value - xAxis.from) / (xAxis.to - xAxis.from)) * (right - left);
    this.y = (value) => bottom - ((value - yAxis.from) / (yAxis.to - yAxis.from)) * (bottom - top);

    this.element.replaceChildren();
    for (const { value, text } of yMarks) {
      this.add("path", { class: "grid", d: `M ${left} ${this.y(value)} H ${right}` });
      this.add("text", { class: "mark end", x: left - 0.4 * em, y: this.y(value) }, text);
    }
    for (const { value, text } of xMarks) {
      this.add("path", { class: "axis", d: `M ${this.x(value)} ${bottom} v ${0.3 * em}` });
      this.add("text", { class: "mark", x: this.x(value), y: bottom + em }, text);
    }
    this.add("path", { class: "axis", d: `M ${left} ${top} V ${bottom} H ${right}` });
    this.add("text", { class: "label", x: (left + right) / 2, y: height - 0.7 * em }, xAxis.label);
    const upright = `translate(${0.6 * em} ${(top + bottom) / 2}) rotate(-90)`;
    this.add("text", { class: "label", transform: upright }, yAxis.label);
  }

  add(tag, attributes, ...children) {
    this.element.append(svg(tag, attributes, ...children));
  }

  // Joins points [x, y]. Those without a value are left out.
  line(style, points) {
    const known = points.filter(([, y]) => Number.isFinite(y));
    const pixels = known.map(([x, y]) => `${this.x(x).toFixed(1)},${this.y(y).toFixed(1)}`);
    this.add("polyline", { class: style, points: pixels.join(" ") });
  }

  dot(style, x, y) {
    if (Number.isFinite(y)) this.add("circle", { class: style, cx: this.x(x), cy: this.y(y), r: 0.27 * this.em });
  }

  bar(style, from, to, y) {
    const [left, top] = [this.x(from), this.y(y)];
    this.add("rect", { class: style, x: left, y: top, width: this.x(to) - left, height: this.y(0) - top });
  }
}

// An axis of ticks, written as times.
export function timeAxis(from, to, tickSeconds) {
  const unit = unitFor(to * tickSeconds);
  return { from, to, unit: unit.seconds / tickSeconds, label: `Time (${unit.name})` };
}

// Round values along an axis, in at most so many steps.
function marks({ from, to, unit = 1, leastStep = 0 }, steps) {
  const step = Math.max(roundUp((to - from) / unit / Math.max(steps, 2)), leastStep);
  const found = [];
  for (let i = Math.ceil(tidy(from / unit / step)); i <= tidy(to / unit / step); i++) {
    found.push({ value: i * step * unit, text: String(tidy(i * step)) });
  }
  return found;
}
