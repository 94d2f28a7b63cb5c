// Advice is a button that changes some fields, and makes the result again.

import { html } from "./dom.js";

/** @typedef {{label: string, fields: Record<string, string>}} Advice */

/**
 * @param {Advice[] | undefined} advice
 * @param {(fields: Record<string, string>) => void} apply
 * @returns {HTMLElement[]}
 */
export function adviceButtons(advice, apply) {
  return (advice ?? []).map(({ label, fields }) => {
    const button = html("button", { type: "button" }, label);
    button.addEventListener("click", () => apply(fields));
    return button;
  });
}
