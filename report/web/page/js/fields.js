// The fields of a form, and the server's complaints about them. What was typed is never read here: the command
// line's own parser does that, on the server.

import { adviceButtons } from "./advice.js";
import { html } from "./dom.js";

let complaintsMade = 0; // which gives each an id

export class Fields {
  constructor(form, submit) {
    this.form = form;
    this.submit = submit;
    this.all = [...form.elements].filter((field) => field.name);
    this.complaints = form.querySelector(".refusal");
  }

  named(name) {
    return this.all.find((field) => field.name === name);
  }

  // An emptied field is listed too, or a link would bring its first value back. A menu's first choice is the default.
  read() {
    const parameters = new URLSearchParams();
    for (const field of this.all) {
      if (field.type === "checkbox") {
        if (field.checked) parameters.set(field.name, field.value);
      } else if (field.options ? field.selectedIndex > 0 : field.value.trim() || field.defaultValue) {
        parameters.set(field.name, field.value.trim());
      }
    }
    return parameters;
  }

  // A field that is not among the parameters goes back to its first value.
  fill(parameters) {
    for (const field of this.all) set(field, parameters.get(field.name));
  }

  // Takes a piece of advice: changes some fields, and sends the form.
  apply(values) {
    for (const [name, value] of Object.entries(values)) set(this.named(name), value);
    this.submit();
  }

  // Lists a refusal's complaints under the form, and marks every field that one is about.
  complain(refusal) {
    for (const { text, field: name, advice } of [refusal, ...(refusal.more ?? [])]) {
      const id = `complaint-${++complaintsMade}`;
      const buttons = html("span", { class: "advice" }, ...adviceButtons(advice, (values) => this.apply(values)));
      this.complaints.append(html("p", { id, class: "complaint" }, text, buttons));
      const field = this.named(name);
      field?.setAttribute("aria-invalid", "true");
      field?.setAttribute("aria-describedby", id);
      if (field) reveal(field);
    }
    this.complaints.hidden = false;
    this.form.querySelector("[aria-invalid]")?.focus();
    this.complaints.scrollIntoView({ block: "nearest" });
  }

  clearComplaints() {
    this.complaints.hidden = true;
    this.complaints.replaceChildren();
    for (const field of this.all) {
      field.removeAttribute("aria-invalid");
      field.removeAttribute("aria-describedby");
    }
  }
}

// Gives a field a value, or its first value for null.
function set(field, value) {
  if (field.type === "checkbox") {
    field.checked = value === field.value;
  } else if (field.options) {
    // A link may have a choice that the menu lacks. It is added, so that the server can take it or refuse it.
    field.querySelector(".from-link")?.remove();
    const isNew = value && ![...field.options].some((option) => option.value === value);
    if (isNew) field.append(html("option", { class: "from-link" }, value));
    field.value = value || field.options[0].value;
  } else {
    field.value = value ?? field.defaultValue;
  }
  if (value) reveal(field);
}

// Unfolds the part of the page that a field is in.
function reveal(field) {
  field.closest("details")?.setAttribute("open", "");
}
