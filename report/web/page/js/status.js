// The bar at the foot of the window. It says that a job is under way or was stopped, or that a result is out of
// date. It floats above the page, so nothing moves when it comes or goes.

import { part, setText } from "./dom.js";

export class Status {
  /**
   * @param {HTMLElement} bar
   * @param {{stop: () => void, update: () => void}} actions
   */
  constructor(bar, { stop, update }) {
    this.working = part(bar, ".working");
    this.waiting = part(bar, ".waiting");
    this.reason = part(bar, ".reason");
    this.progress = part(bar, "progress");
    part(bar, ".stop").addEventListener("click", stop);
    part(bar, ".update").addEventListener("click", update);
  }

  /** @param {{working: boolean, stale: boolean, stopped: boolean}} state */
  show({ working, stale, stopped }) {
    if (!working) this.progress.removeAttribute("value");
    this.working.hidden = !working;
    this.waiting.hidden = working || !(stale || stopped);
    const reasons = [stopped && "Stopped.", stale && "The dimmed result is for earlier inputs."];
    setText(this.reason, reasons.filter(Boolean).join(" "));
  }

  /** @param {number} share from 0 to 1 */
  showProgress(share) {
    this.progress.setAttribute("value", String(share));
  }
}
