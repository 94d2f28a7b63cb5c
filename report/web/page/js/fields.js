// The fields of a form, and the server's complaints about them. What was typed is never read here: the command
// line's own parser does that, on the server.

import { html } from "./dom.js";

export class Fields {
  constructor(form) {
    this.form = form;
    this.all = [...form.elements].filter((field) => field.name);
  }

  // An emptied field is listed too, or a link would bring its first value back.
  read() {
    const parameters = new URLSearchParams();
    for (const field of this.all) {
      if (field.type === "checkbox") {
        if (field.checked) parameters.set(field.name, field.value);
      } else if (field.value.trim() || field.defaultValue) {
        parameters.set(field.name, field.value.trim());
      }
    }
    return parameters;
  }

  // A field that is not among the parameters goes back to its first value.
  fill(parameters) {
    for (const field of this.all) {
      if (field.type === "checkbox") {
        field.checked = parameters.get(field.name) === field.value;
      } else {
        field.value = parameters.get(field.name) ?? field.defaultValue ?? field.options[0].value;
      }
    }
  }

  // Puts a complaint beside its field, or under the form if it has none.
  complain(text, name) {
    const field = this.all.find((field) => field.name === name);
    const box = field?.closest(".field");
    if (!box) {
      Object.assign(this.form.querySelector(".refusal"), { textContent: text, hidden: false });
      return;
    }
    box.append(html("span", { id: `${name}-complaint`, class: "complaint", role: "alert" }, text));
    field.setAttribute("aria-invalid", "true");
    field.setAttribute("aria-describedby", `${name}-complaint`);
    field.focus();
  }

  clearComplaints() {
    this.form.querySelector(".refusal").hidden = true;
    this.form.querySelector(".complaint")?.remove();
    for (const field of this.all) {
      field.removeAttribute("aria-invalid");
      field.removeAttribute("aria-describedby");
    }
  }
}
