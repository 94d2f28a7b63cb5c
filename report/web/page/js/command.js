// The command that does in a terminal what a view does. A field has its flag's name.

import { html } from "./dom.js";

// The flags that take no value.
const switches = ["k-excludes-service", "en-excludes-service"];

export class Command {
  constructor(box) {
    this.box = box;
    this.code = box.querySelector("code");
    this.button = box.querySelector("button");
    this.button.addEventListener("click", () => this.copy());
  }

  // Shows a line for each pair of parameters and files.
  show(lines) {
    const text = lines.map((line) => this.#textOf(line)).join("\n");
    if (text === this.code.textContent) return;
    this.code.replaceChildren(...text.split(/(\s)/).map((word) => (word.trim() ? html("span", {}, word) : word)));
    this.button.textContent = "Copy";
  }

  #textOf({ parameters, files = [] }) {
    const flags = [...parameters].filter(([, value]) => value !== "").flatMap(asFlag);
    const words = [...flags, ...files].map(quoted);
    const pattern = this.code.dataset.pattern.split(" ");
    return pattern.flatMap((word) => (word === "…" ? words : word)).join(" ");
  }

  async copy() {
    try {
      await navigator.clipboard.writeText(this.code.textContent);
      this.button.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(this.code); // where the browser forbids it, Ctrl-C still works
    }
  }
}

function asFlag([name, value]) {
  const flag = name.length === 1 ? `-${name}` : `--${name}`;
  if (!switches.includes(name)) return [flag, value];
  return [value === "true" ? flag : `${flag}=${value}`];
}

// Quotes a word for a POSIX shell, if it needs that.
function quoted(word) {
  const isPlain = /^[\w.,:/+=%-]+$/.test(word);
  return isPlain ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
