// Numbers as people read them.

// What stands for a value that does not exist.
export const none = "–";

export function count(n) {
  return n.toLocaleString("en");
}

// Five significant digits, as in the command line's table.
export function digits(x) {
  if (!Number.isFinite(x)) return none;
  if (x === 0) return "0";
  if (x < 1e-3) return x.toExponential(2);
  return x < 1e5 ? x.toPrecision(5) : count(Math.round(x));
}

const units = [
  { name: "s", seconds: 1 },
  { name: "ms", seconds: 1e-3 },
  { name: "µs", seconds: 1e-6 },
  { name: "ns", seconds: 1e-9 },
];

// The largest unit that a time fills.
export function unitFor(seconds) {
  return units.find((unit) => seconds === 0 || tidy(seconds) >= unit.seconds) ?? units.at(-1);
}

export function duration(seconds) {
  const unit = unitFor(seconds);
  return `${Number((seconds / unit.seconds).toPrecision(4))} ${unit.name}`;
}

// The least of …, 0.5, 1, 2, 5, 10, … that is not below x.
export function roundUp(x) {
  const decade = 10 ** Math.floor(Math.log10(x));
  return [1, 2, 5, 10].map((step) => tidy(step * decade)).find((round) => round >= tidy(x));
}

// 1, 2, 5, 10, 20, … up to a limit. There is always the 1.
export function roundNumbers(limit) {
  const numbers = [1];
  for (let next = 2; next <= limit; next = roundUp(next * 1.5)) numbers.push(next);
  return numbers;
}

// Takes away the rounding error that makes 3 × 0.1 into 0.30000000000000004.
export function tidy(x) {
  return Number(x.toPrecision(15));
}
