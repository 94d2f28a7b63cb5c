// One file of a class: its verdict, the values that were compared, and the answers that are for this file alone.

import { adviceButtons } from "../advice.js";
import { Command } from "../command.js";
import { part, showDocument } from "../dom.js";
import { Fields } from "../fields.js";

/**
 * @typedef {object} Marks What the server says of a file.
 * @property {string} verdict
 * @property {string} passed
 * @property {string} cause
 * @property {string} html
 * @property {import("../advice.js").Advice[]} [advice]
 * @property {object} [refusal] of the answers in this row
 */

let rowsMade = 0;

export class Row {
  id = ++rowsMade;

  /**
   * @param {string} name which no other row has
   * @param {string} argument what a command calls the file
   * @param {File} file
   * @param {{mark: () => void, remove: (row: Row) => void}} actions
   */
  constructor(name, argument, file, { mark, remove }) {
    this.name = name;
    this.argument = argument;
    this.file = file;
    const template = /** @type {HTMLTemplateElement} */ (part(document, "#file-row"));
    this.element = /** @type {HTMLDetailsElement} */ (part(document.importNode(template.content, true), "details"));
    this.fields = new Fields(part(this.element, "form"), mark);
    this.command = new Command(part(this.element, ".command"));
    part(this.element, ".name").textContent = name;
    part(this.element, ".remove").addEventListener("click", () => remove(this));
  }

  /** @param {Marks} marks */
  show(marks) {
    this.element.dataset.verdict = marks.verdict;
    part(this.element, ".verdict").textContent = marks.verdict;
    part(this.element, ".passed").textContent = marks.passed;
    part(this.element, ".cause").textContent = marks.cause;
    showDocument(part(this.element, ".document"), marks);
    const buttons = adviceButtons(marks.advice, (values) => this.fields.apply(values));
    part(this.element, ".advice").replaceChildren(...buttons);

    this.fields.clearComplaints();
    if (marks.verdict === "unreadable") part(this.element, ".answers").setAttribute("open", "");
    if (marks.refusal) {
      this.element.open = true;
      this.fields.complain(marks.refusal);
    }
  }
}
