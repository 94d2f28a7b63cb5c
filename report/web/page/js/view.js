// What the four views share: a form whose fields are in the address, the command that does the same, and one job
// at a time. Each view adds work(), which asks the server and shows the answer.

import { addressOf, writeAddress } from "./address.js";
import { Command } from "./command.js";
import { Fields } from "./fields.js";
import { ask, Refusal } from "./server.js";

export class View {
  #job = null; // the AbortController of the job under way
  #address = null; // of the latest job, or of the link that filled the fields

  constructor(name) {
    this.name = name;
    this.section = document.querySelector(`section[data-view="${name}"]`);
    this.tab = document.querySelector(`nav a[href="#${name}"]`);
    this.form = this.find("form");
    this.fields = new Fields(this.form);
    this.commands = [...this.section.querySelectorAll(".command")].map((box) => new Command(box));

    this.form.addEventListener("input", () => this.showCommands());
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      writeAddress(addressOf(name, this.fields.read()));
      this.start();
    });
    this.find(".stop").addEventListener("click", () => this.#job?.abort());
  }

  find(selector) {
    return this.section.querySelector(selector);
  }

  // Whether opening an address with these parameters starts a job.
  startsAt(_parameters) {
    return true;
  }

  // The files that go with the fields, and what a command calls them.
  files() {
    return [];
  }

  fileNames() {
    return [];
  }

  open(parameters) {
    this.section.hidden = false;
    this.tab.setAttribute("aria-current", "page");
    document.title = `${this.tab.textContent} · queuelab`;

    const address = addressOf(this.name, parameters);
    if (address === this.#address) return; // back from another view: all is as it was left
    this.fields.fill(parameters);
    this.showCommands();
    if (this.startsAt(parameters)) this.start();
    else this.#clear();
    this.#remember(address);
  }

  close() {
    this.section.hidden = true;
    this.tab.removeAttribute("aria-current");
  }

  showCommands() {
    for (const command of this.commands) command.show(this.fields.read(), this.fileNames());
  }

  // Starts a job, in place of any that is under way. The results are hidden if it fails, since they are not those
  // of the fields.
  async start() {
    this.#job?.abort();
    const job = (this.#job = new AbortController());
    const parameters = this.fields.read();
    const onProgress = (share) => (this.find("progress").value = share);
    this.#remember(addressOf(this.name, parameters));
    this.fields.clearComplaints();
    this.#showWorking(true);

    let done = false;
    try {
      await this.work((path) => ask(path, { parameters, files: this.files(), signal: job.signal, onProgress }));
      done = true;
    } catch (error) {
      if (error instanceof Refusal) this.fields.complain(error.message, error.field);
      else if (!job.signal.aborted) throw error;
    } finally {
      const replaced = this.#job !== job;
      if (!replaced) {
        this.find(".results").hidden = !done;
        this.#showWorking(false);
      }
    }
  }

  #clear() {
    this.#job?.abort();
    this.fields.clearComplaints();
    this.find(".results").hidden = true;
  }

  #remember(address) {
    this.#address = address;
    this.tab.href = address;
  }

  #showWorking(working) {
    this.section.setAttribute("aria-busy", working);
    this.find(".working").hidden = !working;
    this.find("progress").removeAttribute("value");
  }
}
