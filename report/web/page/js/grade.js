// The Grade view: pasted output or dropped files, and their marks.

import { showDocument } from "./dom.js";
import { Refusal } from "./server.js";
import { View } from "./view.js";

export class GradeView extends View {
  constructor(name) {
    super(name);
    this.paste = this.find("#paste");
    this.picker = this.find("#files");
    this.picker.addEventListener("change", () => this.#filesChanged());
    this.find("#clear-files").addEventListener("click", () => {
      this.picker.value = "";
      this.#filesChanged();
    });
    this.#acceptDrops();
  }

  // A link holds the fields, and never a student's work.
  startsAt() {
    return false;
  }

  files() {
    const pasted = this.paste.value.trim() ? [new File([this.paste.value], "pasted output")] : [];
    return [...pasted, ...this.picker.files];
  }

  // The command takes a paste from standard input, which it calls "-".
  fileNames() {
    const names = [...this.picker.files].map(({ name }) => (name.startsWith("-") ? `./${name}` : name));
    return this.paste.value.trim() || names.length === 0 ? ["-", ...names] : names;
  }

  async work(ask) {
    await this.#checkFiles();
    showDocument(this.find("#marks"), await ask("grade"));
  }

  // The server checks the limits too, but a browser reports an upload that fails as a broken connection.
  async #checkFiles() {
    const { megabytes, files: mostFiles } = this.picker.dataset;
    const files = this.files();
    const bytes = files.reduce((sum, file) => sum + file.size, 0);
    if (bytes > megabytes * 1e6 || files.length > mostFiles) {
      throw new Refusal(
        `the upload is over the page's limit of ${megabytes} MB in ${mostFiles} files: ` +
          "send fewer, or use the command line",
      );
    }
    for (const file of files) {
      await file.arrayBuffer().catch(() => {
        throw new Refusal(`${file.name} is a folder, or has changed since it was chosen: choose the files again`);
      });
    }
  }

  #filesChanged() {
    const any = this.picker.files.length > 0;
    this.find("#clear-files").hidden = !any;
    this.showCommands();
    if (any) this.form.requestSubmit();
  }

  // A drop counts anywhere on the page. One that missed a smaller target would open the file in the page's place.
  #acceptDrops() {
    const target = this.find("#drop");
    const onFiles = (type, handle) =>
      addEventListener(type, (event) => {
        if (this.section.hidden || !event.dataTransfer.types.includes("Files")) return;
        event.preventDefault();
        target.classList.toggle("over", type === "dragover");
        handle?.(event.dataTransfer.files);
      });
    onFiles("dragover");
    onFiles("dragleave");
    onFiles("drop", (files) => {
      this.picker.files = files;
      this.#filesChanged();
    });
  }
}
