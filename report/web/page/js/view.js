// What the views share: a form whose fields are in the address, the command that does the same, and one job at a
// time. Each view adds work(), which asks the server and shows the answer.
//
// A result keeps the inputs that made it, and its command and link come from those. While the fields differ from
// them, the view is "stale": the result is dimmed and labelled, and cannot be saved.

import { addressOf, writeAddress } from "./address.js";
import { adviceButtons } from "./advice.js";
import { Command } from "./command.js";
import { Fields } from "./fields.js";
import { ask, Refusal } from "./server.js";
import { Status } from "./status.js";

export class View {
  #job = null; // the AbortController of the job under way
  #address = null; // of the result, or of the link that filled the fields
  #result = null; // the inputs of what is on show, and the answers by their jobs' names
  #stopped = false; // the latest job was, and no field has changed since

  constructor(name) {
    this.name = name;
    this.section = document.querySelector(`section[data-view="${name}"]`);
    this.tab = document.querySelector(`nav a[href="#${name}"]`);
    this.form = this.find("form");
    this.fields = new Fields(this.form, () => this.submit());
    this.commands = [...this.section.querySelectorAll(".command")].map((box) => new Command(box));
    this.status = new Status(this.find(".status"), { stop: () => this.#stop(), update: () => this.submit() });

    this.section.addEventListener("input", ({ target }) => target.form && this.inputsChanged());
    this.section.addEventListener("submit", (event) => {
      event.preventDefault();
      this.submit();
    });
  }

  find(selector) {
    return this.section.querySelector(selector);
  }

  // Whether opening an address with these parameters starts a job.
  startsAt(_parameters) {
    return true;
  }

  // All that a job depends on. Inputs with the same key give the same result.
  inputs() {
    const parameters = this.fields.read();
    return { parameters, key: parameters.toString() };
  }

  get stale() {
    return this.#result !== null && this.#result.inputs.key !== this.inputs().key;
  }

  open(parameters) {
    this.section.hidden = false;
    this.tab.setAttribute("aria-current", "page");
    document.title = `${this.tab.textContent} · queuelab`;

    const address = addressOf(this.name, parameters);
    if (address === this.#address) return; // back from another view: all is as it was left
    this.#remember(address);
    this.fill(parameters);
    if (this.startsAt(parameters)) this.start();
    else this.clear();
  }

  close() {
    this.section.hidden = true;
    this.tab.removeAttribute("aria-current");
  }

  fill(parameters) {
    this.fields.fill(parameters);
  }

  inputsChanged() {
    this.#stopped = false;
    this.#showState();
  }

  // Starts a job, and gives its result an address. It returns whether there is a result.
  async submit() {
    const done = await this.start();
    if (done) this.#remember(addressOf(this.name, this.#result.inputs.parameters));
    if (done && !this.section.hidden) writeAddress(this.#address);
    return done;
  }

  // Starts a job, in place of any that is under way.
  async start() {
    this.#job?.abort();
    const job = (this.#job = new AbortController());
    const inputs = this.inputs();
    const answers = {};
    const onProgress = (share) => this.status.showProgress(share);
    const askFor = async (path, { parameters, files = [] } = inputs) => {
      answers[path] = await ask(path, { parameters, files, signal: job.signal, onProgress });
      job.signal.throwIfAborted();
      return answers[path];
    };
    this.fields.clearComplaints();
    this.inputsChanged();

    try {
      await this.work(askFor, inputs);
      this.#result = { inputs, answers };
      this.#showAdvice(answers);
      return true;
    } catch (error) {
      if (job.signal.aborted) return false;
      if (!(error instanceof Refusal)) throw error;
      this.fields.complain(error.details ?? { text: error.message, field: error.field });
      return false;
    } finally {
      if (this.#job === job) this.#job = null;
      this.#showState();
    }
  }

  clear() {
    this.#job?.abort();
    this.#job = this.#result = null;
    this.fields.clearComplaints();
    this.inputsChanged();
  }

  // An answer may say that it ran with other values than the fields have, as Watch does when it cuts a run short.
  showCommands({ parameters }, answers) {
    for (const command of this.commands) {
      const ran = answers[this.#jobOf(command.box)]?.ran ?? {};
      command.show([{ parameters: Object.entries({ ...Object.fromEntries(parameters), ...ran }) }]);
    }
  }

  #showAdvice(answers) {
    for (const box of this.section.querySelectorAll(".advice[data-job]")) {
      box.replaceChildren(...adviceButtons(answers[this.#jobOf(box)].advice, (values) => this.fields.apply(values)));
    }
  }

  #jobOf(element) {
    return element.closest("[data-job]")?.dataset.job ?? this.name;
  }

  #showState() {
    const { stale } = this;
    const working = this.#job !== null;
    this.section.setAttribute("aria-busy", working);
    this.section.classList.toggle("stale", stale);
    this.find(".results").hidden = this.#result === null;
    for (const downloads of this.section.querySelectorAll(".downloads")) downloads.inert = stale;
    this.showCommands(this.#result?.inputs ?? this.inputs(), this.#result?.answers ?? {});
    this.status.show({ working, stale, stopped: this.#stopped });
  }

  #stop() {
    this.#job?.abort();
    this.#job = null;
    this.#stopped = true;
    this.#showState();
  }

  #remember(address) {
    this.#address = address;
    this.tab.href = address;
  }
}
