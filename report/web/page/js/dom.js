// Makes elements. A child that is a string becomes text, and never markup.

import { fitTables } from "./tables.js";

export function html(tag, attributes, ...children) {
  return build(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes, ...children) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * Finds an element that the page is known to have.
 * @param {ParentNode} within
 * @param {string} selector
 * @returns {HTMLElement}
 */
export function part(within, selector) {
  return within.querySelector(selector);
}

// Leaves alone a text that has not changed, which a screen reader would otherwise read out again.
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

// Shows a document from the server. This is the only markup that the page takes in, and the Go program has escaped
// every text in it (report/internal/doc/html.go).
export function showDocument(element, answer) {
  element.innerHTML = answer.html;
  fitTables(element);
}
