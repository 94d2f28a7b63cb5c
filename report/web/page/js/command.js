// The command that does in a terminal what a view does. A field has its flag's name.

import { html } from "./dom.js";

export class Command {
  constructor(box) {
    this.code = box.querySelector("code");
    this.button = box.querySelector("button");
    this.button.addEventListener("click", () => this.copy());
  }

  show(parameters, files) {
    const flags = [...parameters].filter(([, value]) => value !== "").flatMap(asFlag);
    const words = [...flags, ...files].map(quoted).join(" ");
    const line = this.code.dataset.pattern.split("…").join(words).trim();
    this.code.replaceChildren(...line.split(/( )/).map((word) => (word === " " ? word : html("span", {}, word))));
    this.button.textContent = "Copy";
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
  const isSwitch = document.querySelector(`input[type=checkbox][name="${name}"]`);
  return isSwitch ? [flag] : [flag, value];
}

// Quotes a word for a POSIX shell, if it needs that.
function quoted(word) {
  const isPlain = /^[\w.,:/+=%-]+$/.test(word);
  return isPlain ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
