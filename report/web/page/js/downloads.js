// Files that came in an answer, as links that save them.

import { html } from "./dom.js";

/** @typedef {{name: string, type: string, data: string}} Download Its data are in base 64. */

/**
 * @param {HTMLElement} box
 * @param {Download[]} downloads
 */
export function showDownloads(box, downloads) {
  for (const earlier of box.querySelectorAll("a")) URL.revokeObjectURL(earlier.href);
  box.replaceChildren(...downloads.map(linkTo));
}

/** @param {Download} download */
function linkTo({ name, type, data }) {
  const bytes = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type }));
  const size = html("small", {}, `${Math.ceil(bytes.length / 1000).toLocaleString("en")} kB`);
  return html("a", { class: "button main", href, download: name }, `Save ${name} `, size);
}
