// The Grade view: a class of files, and pasted output, with a row of marks for each.

import { setText } from "./dom.js";
import { showDownloads } from "./downloads.js";
import { isInFolder, isPassedOver, takeChosen, takeDropped } from "./grade/drops.js";
import { Row } from "./grade/row.js";
import { Refusal } from "./server.js";
import { View } from "./view.js";

const pastedName = "pasted output";

export class GradeView extends View {
  #rows = []; // of the files
  #pasted = null; // the row of what is pasted, and its text
  #lab = null; // a lab file in place of the edition: its file, and its text
  #adding = Promise.resolve(); // drops are taken one after the other

  constructor(name) {
    super(name);
    this.paste = this.find("#paste");
    this.edition = this.fields.named("edition");
    for (const picker of this.section.querySelectorAll("input[type=file]")) {
      picker.addEventListener("change", () => this.#add(takeChosen(picker)));
    }
    this.find("#remove-lab").addEventListener("click", () => {
      this.#useLab(null);
      this.#classChanged();
    });
    this.find("#clear-class").addEventListener("click", () => {
      if (confirm("Remove every file, and its marks?")) this.#remove(...this.#allRows());
    });
    addEventListener("beforeunload", (event) => {
      if (this.#allRows().length > 0) event.preventDefault();
    });
    this.#acceptDrops();
  }

  // A link holds the fields, and never a student's work. So Back keeps the class, and marks it with the old fields.
  startsAt() {
    return this.#allRows().length > 0;
  }

  inputs() {
    const parameters = this.fields.read();
    if (this.#lab) parameters.delete("edition");
    const files = this.#allRows().map((row) => ({ row, answers: row.fields.read() }));
    const key = [parameters, this.#lab?.text, ...files.map(({ row, answers }) => `${row.id}?${answers}`)].join("\n");
    return { parameters, files, lab: this.#lab?.file, key };
  }

  async work(ask, inputs) {
    const request = requestFor(inputs);
    this.#checkLimits(request.files);
    const answer = await ask("grade", request);

    const rows = inputs.files.map(({ row }) => row);
    const list = this.find("#marks");
    const isSameClass = rows.length === list.children.length && rows.every(({ element }) => element.isConnected);
    if (!isSameClass) list.replaceChildren(...rows.map(({ element }) => element));
    rows.forEach((row, i) => row.show(answer.rows[i]));
    if (rows.length === 1) rows[0].element.open = true;
    setText(this.find("#summary"), answer.summary);
    showDownloads(this.find(".downloads"), answer.downloads);
  }

  // The files that have no answers of their own share a command. Each of the others needs its own.
  showCommands({ parameters, files, lab }) {
    const lineFor = (answers, rows) => {
      const flags = { ...Object.fromEntries(parameters), ...Object.fromEntries(answers) };
      if (lab && !flags.edition) flags.lab = lab.name;
      return { parameters: Object.entries(flags), files: rows.map(({ argument }) => argument) };
    };
    const plain = files.filter(({ answers }) => answers.size === 0).map(({ row }) => row);
    const lines = plain.length > 0 ? [lineFor([], plain)] : [];
    for (const { row, answers } of files) {
      row.command.show([lineFor(answers, [row])]);
      if (answers.size > 0) lines.push(lineFor(answers, [row]));
    }
    this.commands[0].show(lines.length > 0 ? lines : [lineFor([], [{ argument: "-" }])]);
  }

  // Another paste is another student's, so it gets a new row. The command calls standard input "-".
  #allRows() {
    const text = this.paste.value;
    if (!text.trim()) return this.#rows;
    if (this.#pasted?.text !== text) {
      this.#pasted = { text, row: this.#newRow(pastedName, "-", new File([text], pastedName)) };
    }
    return [this.#pasted.row, ...this.#rows];
  }

  #newRow(name, argument, file) {
    return new Row(name, argument, file, { mark: () => this.submit(), remove: (row) => this.#remove(row) });
  }

  #add(finding) {
    this.section.setAttribute("aria-busy", true);
    this.#adding = this.#adding.then(async () => {
      try {
        await this.#take(await finding);
        this.#classChanged();
      } catch (error) {
        if (!(error instanceof Refusal || error instanceof DOMException)) throw error;
        const unopened = "a file or folder could not be opened, so nothing was added: choose it again";
        this.inputsChanged();
        this.fields.clearComplaints();
        this.fields.complain({ text: error instanceof Refusal ? error.message : unopened });
      }
    });
  }

  // Each file is copied, so that its marks do not depend on what happens to it on the disk.
  async #take(all) {
    const wanted = all.filter((found) => !isPassedOver(found));
    wanted.sort((a, b) => a.path.localeCompare(b.path, "en", { numeric: true }));
    this.#checkLimits([...this.#allRows(), ...wanted].map(({ file }) => file));
    for (const found of wanted) found.file = new File([await found.file.arrayBuffer()], found.file.name);

    for (const found of wanted) {
      const { path, file } = found;
      if (!isInFolder(found) && /\.toml$/i.test(path)) this.#useLab({ file, text: await file.text() });
      else this.#rows.push(this.#newRow(this.#unusedName(path), path.replace(/^-/, "./-"), file));
    }
    const left = all.length - wanted.length;
    const note = left > 0 ? `Left out, as code, pictures or hidden files: ${left}.` : "";
    setText(this.find("#left-out"), all.length === 0 ? "That folder is empty." : note);
  }

  #unusedName(path) {
    const isTaken = (name) => name === pastedName || this.#rows.some((row) => row.name === name);
    let name = path;
    for (let copy = 2; isTaken(name); copy++) name = `${path} (${copy})`;
    return name;
  }

  #useLab(lab) {
    this.#lab = lab;
    this.edition.closest(".field").hidden = lab !== null;
    this.find("#lab-file").hidden = lab === null;
    setText(this.find("#lab-name"), lab?.file.name ?? "");
  }

  #remove(...rows) {
    if (rows.includes(this.#pasted?.row)) this.paste.value = "";
    this.#rows = this.#rows.filter((row) => !rows.includes(row));
    this.#classChanged();
  }

  #classChanged() {
    if (this.startsAt()) this.submit();
    else this.clear();
  }

  // The server checks the limits too, but a browser reports an upload that fails as a broken connection.
  #checkLimits(files) {
    const { megabytes, files: mostFiles } = this.find("#files").dataset;
    const bytes = files.reduce((sum, file) => sum + file.size, 0);
    if (bytes > megabytes * 1e6 || files.length > mostFiles) {
      throw new Refusal(
        `the class would be over the page's limit of ${megabytes} MB in ${mostFiles} files: ` +
          "add fewer, or use the command line",
      );
    }
  }

  // A drop counts anywhere on the page. One that missed a smaller target would open the file in the page's place.
  #acceptDrops() {
    const target = this.find("#drop");
    const onFiles = (type, handle) =>
      addEventListener(type, (event) => {
        if (this.section.hidden || !event.dataTransfer.types.includes("Files")) return;
        event.preventDefault();
        target.classList.toggle("over", type === "dragover");
        handle?.(event.dataTransfer);
      });
    onFiles("dragover");
    onFiles("dragleave");
    onFiles("drop", (transfer) => this.#add(takeDropped(transfer)));
  }
}

// A field for one file has that file's number before its name, as in 3.columns. A lab file goes last.
function requestFor({ parameters, files, lab }) {
  const request = { parameters: new URLSearchParams(parameters), files: files.map(({ row }) => row.file) };
  files.forEach(({ row, answers }, i) => {
    for (const [name, value] of [["name", row.name], ...answers]) request.parameters.set(`${i + 1}.${name}`, value);
  });
  if (lab) {
    request.parameters.set("lab", lab.name);
    request.files.push(lab);
  }
  return request;
}
