// The share of ticks with each N so far, as bars, and the exact distribution, as dots.

import { Chart } from "./chart.js";

const [fewestBars, mostBars] = [5, 40];
const shareOnShow = 0.995; // of the exact distribution, whose tail may have no end

export class Distribution extends Chart {
  draw({ replay, moment }) {
    if (!this.visible) return;
    const measured = replay.distribution(moment);
    const needed = Math.max(measured.length, statesWithin(replay.exactDistribution, shareOnShow), fewestBars);
    const states = Math.min(needed, replay.capacity + 1);
    const width = Math.ceil(states / mostBars); // the values of N in one bar
    const bars = Math.ceil(states / width);
    const simulated = gather(measured, bars, width);
    const exact = replay.exactDistribution.length > 0 ? gather(replay.exactDistribution, bars, width) : [];

    const highest = Math.max(...simulated, ...exact) || 1;
    const nextTenth = Math.min(Math.floor(highest * 10 + 1) / 10, 1);
    const label = width > 1 ? `N (packets, ${width} values to a bar)` : "N (packets)";
    this.frame(
      { from: -0.5, to: bars * width - 0.5, leastStep: 1, label },
      { from: 0, to: nextTenth, label: "Share of ticks" },
    );
    const middle = (bar) => (bar + 0.5) * width - 0.5;
    simulated.forEach((share, bar) => this.bar("bar", middle(bar) - 0.4 * width, middle(bar) + 0.4 * width, share));
    exact.forEach((share, bar) => this.dot("exact-dot", middle(bar), share));
  }
}

// How many of the first states hold a share of the distribution.
function statesWithin(distribution, share) {
  let states = 0;
  for (let sum = 0; sum < share && states < distribution.length; states++) sum += distribution[states];
  return states;
}

function gather(shares, bars, width) {
  const sums = Array(bars).fill(0);
  shares.slice(0, bars * width).forEach((share, n) => (sums[Math.floor(n / width)] += share));
  return sums;
}
