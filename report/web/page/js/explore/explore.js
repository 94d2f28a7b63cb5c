// The Explore view, for lectures. The exact curves follow the sliders at once. The simulated points come when the
// sliders rest, and are taken away as soon as they are another queue's.

import { html, part, setText, showDocument } from "../dom.js";
import { ask, Refusal } from "../server.js";
import { View } from "../view.js";
import { DistributionGraph, MetricGraph, swatch } from "./graphs.js";
import { Slider } from "./slider.js";

/** @import { Queue, Scene, Simulated } from "./graphs.js" */

// These are within the limits of configs/command/explore.go.
const steps = {
  rho: Array.from({ length: 150 }, (_, i) => String((i + 1) / 100)),
  K: [...Array.from({ length: 50 }, (_, i) => String(i + 1)), "inf"],
  variability: ["0", "0.1", "0.125", "0.2", "0.25", "0.5", "1", "1.5", "2", "3", "4", "5", "6", "7", "8"],
};
const mostPins = 3;
const restMs = 250; // for which the sliders stand still before a simulation starts

export class ExploreView extends View {
  /** @type {Scene} */
  #scene = { queues: [] };
  /** @type {string[]} The command of the exact values. */
  #exactCommand = [];
  /** @type {AbortController | undefined} */
  #simulation;
  /** @type {Promise<unknown> | undefined} The exact values that a slider is waiting for. */
  #following;
  #movedAgain = false;

  /** @param {string} name */
  constructor(name) {
    super(name);
    const actions = { moved: () => this.#follow(), released: () => this.#release() };
    this.sliders = Object.entries(steps).map(([name, values]) => new Slider(this.#field(name), values, actions));
    const panels = [...part(document, `[data-view=${name}]`).querySelectorAll("div")];
    this.graphs = [
      ...panels.filter(({ dataset }) => dataset.explored).map((panel) => new MetricGraph(panel)),
      new DistributionGraph(this.#part("#explored-distribution")),
    ];
    this.#part("#pin").addEventListener("click", () => this.#setPins([...this.#pins(), pinOf(this.#scene.queues[0])]));
    this.#part("#simulating button").addEventListener("click", () => this.#endSimulation("Stopped."));
  }

  /** A result that a slider has left behind is being made again, and dimming it would flicker. */
  get stale() {
    return !this.#following && super.stale;
  }

  /** @param {URLSearchParams} parameters */
  fill(parameters) {
    super.fill(parameters);
    for (const slider of this.sliders) slider.followField();
    this.#showPins();
  }

  /**
   * @param {(job: string) => Promise<{ html: string, exploration: { command: string[], queues: Queue[] } }>} askFor
   * @param {{ parameters: URLSearchParams }} inputs
   */
  async work(askFor, { parameters }) {
    const answer = await askFor("explore");
    const { queues, command } = answer.exploration;
    const { queues: [before], run, sweep } = this.#scene;
    const isSameQueue = before && pinOf(before) === pinOf(queues[0]);
    const isSameLoad = isSameQueue && before.atLoad.rho === queues[0].atLoad.rho;
    this.#scene = { queues, run: isSameLoad ? run : undefined, sweep: isSameQueue ? sweep : undefined };
    this.#exactCommand = command;
    showDocument(this.#part("#working .document"), answer);
    this.#describe(queues[0]);
    this.#showPins();
    this.#draw();
    this.#simulate(parameters);
  }

  showCommands() {
    const commands = [this.#exactCommand, this.#scene.run?.command, this.#scene.sweep?.command];
    this.commands[0].show(commands.filter((words) => words).map((words) => ({ parameters: [], files: words })));
  }

  // One job is under way at a time, and the next has the sliders' latest values. To stop each job for the next would
  // show nothing until the slider rests.
  #follow() {
    this.#movedAgain = true;
    this.#following ??= (async () => {
      try {
        await null; // so that #following is set before the view asks whether it is stale
        while (this.#movedAgain) {
          this.#movedAgain = false;
          await this.start();
        }
      } finally {
        this.#following = undefined;
        this.inputsChanged();
      }
    })();
  }

  // The address changes only now, so that Back does not go through every step of a slider.
  async #release() {
    await this.#following;
    if (!this.#following) await this.submit();
  }

  /** @param {URLSearchParams} parameters */
  async #simulate(parameters) {
    const scene = this.#scene;
    const missing = /** @type {const} */ (["run", "sweep"]).filter((job) => !scene[job]);
    const verdict = () => (scene.run?.points?.[0].stable === false ? "The runs at this ρ are not stable." : "");
    this.#endSimulation(verdict());
    if (missing.length === 0) return;
    const { signal } = (this.#simulation = new AbortController());
    this.#showSimulating(true, "Simulating…");
    try {
      await new Promise((rested) => setTimeout(rested, restMs));
      for (const job of missing) {
        signal.throwIfAborted();
        /** @type {{ exploration: Simulated }} */
        const answer = await ask(`explore-${job}`, { parameters, signal });
        signal.throwIfAborted();
        scene[job] = answer.exploration;
        this.#draw();
      }
      this.#endSimulation(verdict());
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Refusal)) throw error;
      this.#endSimulation(error.message);
    }
  }

  /** @param {string} text */
  #endSimulation(text) {
    this.#simulation?.abort();
    this.#showSimulating(false, text);
  }

  /**
   * @param {boolean} busy
   * @param {string} text
   */
  #showSimulating(busy, text) {
    this.#part("#simulating").ariaBusy = String(busy);
    this.#part("#simulating button").hidden = !busy;
    setText(this.#part("#simulating span"), text);
  }

  #draw() {
    for (const graph of this.graphs) graph.show(this.#scene);
    this.showCommands();
  }

  /** @param {Queue} queue */
  #describe({ name, variability, atLoad }) {
    setText(this.#part("#explored-queue"), `${name} at ρ = ${atLoad.rho}`);
    const note = `The service time is ${distributionWith(variability)}, with a mean of 2\u00a0ms.`;
    const overload = "With no limit on K and ρ ≥ 1, the queue grows for ever. Lower ρ or K to see a steady state.";
    setText(this.#part("#explored-note"), "en" in atLoad.values ? note : `${note} ${overload}`);
  }

  #pins() {
    return this.#field("pins").value.split(/\s+/).filter(Boolean);
  }

  /** @param {string[]} pins */
  #setPins(pins) {
    this.#field("pins").value = pins.join(" ");
    this.#showPins();
    this.#follow();
    this.#release();
  }

  #showPins() {
    const pins = this.#pins();
    const [own] = this.#scene.queues;
    this.#part("#pin").toggleAttribute("disabled", !own || pins.length >= mostPins || pins.includes(pinOf(own)));
    const list = this.#part("#pinned");
    if (list.dataset.pins === pins.join(" ")) return;
    list.dataset.pins = pins.join(" ");
    const buttons = pins.map((pin, i) => {
      const [places, variability = "?"] = pin.slice(0, 24).split("_");
      const name = `K = ${places}, c² = ${variability}`;
      const button = html("button", { type: "button", "aria-label": `Unpin ${name}` }, swatch(i + 1), `${name} ×`);
      button.addEventListener("click", () => this.#setPins(pins.filter((_, other) => other !== i)));
      return button;
    });
    list.replaceChildren(...buttons);
  }

  /** @param {string} selector */
  #part(selector) {
    return part(document, `[data-view=${this.name}] ${selector}`);
  }

  /** @param {string} name */
  #field(name) {
    return /** @type {HTMLInputElement} */ (this.#part(`[name=${name}]`));
  }
}

/**
 * A queue as it stands in a link: 10_0.5 has K = 10 and c² = 0.5.
 * @param {Queue} queue
 */
function pinOf({ capacity, variability }) {
  return `${capacity ?? "inf"}_${variability}`;
}

/** @param {number} variability */
function distributionWith(variability) {
  if (variability === 0) return "constant";
  if (variability < 1) return `Erlang with ${Math.round(1 / variability)} phases`;
  return variability === 1 ? "exponential" : "hyperexponential";
}
