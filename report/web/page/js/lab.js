// The Lab view: the report's graphs, and its files to save.

import { html, showDocument } from "./dom.js";
import { View } from "./view.js";

export class LabView extends View {
  // The lab takes some seconds, so a look at the view does not start it. A link with parameters does.
  startsAt(parameters) {
    return parameters.size > 0;
  }

  async work(ask) {
    const answer = await ask("lab");
    const downloads = this.find("#downloads");
    for (const earlier of downloads.children) URL.revokeObjectURL(earlier.href);
    downloads.replaceChildren(...answer.downloads.map(linkTo));
    showDocument(this.find("#graphs"), answer);
  }
}

function linkTo({ name, type, data }) {
  const bytes = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type }));
  const size = html("small", {}, `${Math.ceil(bytes.length / 1000).toLocaleString("en")} kB`);
  return html("a", { class: "button main", href, download: name }, `Save ${name} `, size);
}
