// The Lab view: the report's answers and graphs, and its files to save.

import { html, showDocument } from "./dom.js";
import { showDownloads } from "./downloads.js";
import { View } from "./view.js";

export class LabView extends View {
  #advice = this.find(".advice");

  // The lab takes some seconds, so a look at the view does not start it. A link with parameters does.
  startsAt(parameters) {
    return parameters.size > 0;
  }

  async work(ask) {
    const answer = await ask("lab");
    showDownloads(this.find(".downloads"), answer.downloads);
    showDocument(this.find("#report"), answer);
    this.find("#report h3").before(this.#advice); // under the notes on stability
    this.find("#contents").replaceChildren(...[...this.find("#report").querySelectorAll("h3")].map(buttonTo));
  }
}

// A link would change the address, which belongs to the result.
function buttonTo(heading) {
  const button = html("button", { type: "button" }, heading.textContent);
  button.addEventListener("click", () => heading.scrollIntoView());
  return button;
}
