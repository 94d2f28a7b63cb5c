// The buttons, sliders and keys that drive the player.

import { setText } from "../dom.js";
import { duration, unitFor } from "./numbers.js";

// The time slider has a step for each tick, up to so many.
const mostSteps = 1000;

export class Controls {
  constructor(view, player) {
    this.find = (id) => view.find(`#${id}`);
    // If a field has changed, its queue is loaded first.
    const onCurrentRun = async (act) => {
      if (!view.stale || (await view.submit())) act();
    };
    const playOrPause = () => (player.playing ? player.pause() : player.play());
    const clicks = {
      "play": playOrPause,
      "next-tick": () => player.nextTick(),
      "next-event": () => player.nextEvent(),
      "last-event": () => player.lastEvent(),
      "to-start": () => player.seek(0),
      "to-end": () => player.seek(Infinity),
    };
    for (const [id, act] of Object.entries(clicks)) this.find(id).addEventListener("click", () => onCurrentRun(act));

    this.find("speed").addEventListener("input", ({ target }) => player.setSpeed(player.speeds[target.value]));
    this.find("position").addEventListener("input", ({ target }) => {
      player.seek(Math.round((target.value / target.max) * player.replay.lastTick));
    });

    const onKey = (event) => {
      const act = {
        " ": playOrPause,
        "ArrowRight": event.shiftKey ? clicks["next-tick"] : clicks["next-event"],
        "ArrowLeft": clicks["last-event"],
      }[event.key];
      if (!act || !this.find("play").checkVisibility() || hasAnotherUse(event, view.stale)) return;
      event.preventDefault();
      if (event.type === "keydown") onCurrentRun(act);
    };
    addEventListener("keydown", onKey);
    addEventListener("keyup", onKey); // at which Space would also press the button that has the focus
  }

  draw({ replay, moment, playing, atEnd, speed, speeds }) {
    setText(this.find("play"), playing ? "Pause" : atEnd ? "Replay" : "Play");

    this.find("speed").max = speeds.length - 1;
    this.#setSlider("speed", speeds.indexOf(speed), `${duration(speed * replay.tickSeconds)} a second`);

    const now = moment.tick * replay.tickSeconds;
    const unit = unitFor(now);
    const time = `${(now / unit.seconds).toFixed(3)} ${unit.name} of ${duration(replay.lastTick * replay.tickSeconds)}`;
    this.find("position").max = Math.min(replay.lastTick, mostSteps);
    this.#setSlider("position", (moment.tick / replay.lastTick) * this.find("position").max, time);
  }

  #setSlider(id, value, text) {
    this.find(id).value = value;
    this.find(id).setAttribute("aria-valuetext", text);
    setText(this.find(`${id}-text`), text);
  }
}

// The arrows keep their usual meaning in a field or a slider. Space does only in the middle of typing, as in "1 Mbps".
function hasAnotherUse({ key, target, altKey, ctrlKey, metaKey }, edited) {
  const isTyping = edited && target.matches(".field input");
  return altKey || ctrlKey || metaKey || (key === " " ? isTyping : target.matches("input, select"));
}
