// The buttons, sliders and keys that drive the player.

import { setText } from "../dom.js";
import { duration, unitFor } from "./numbers.js";

export class Controls {
  constructor(section, player) {
    this.find = (id) => section.querySelector(`#${id}`);
    const playOrPause = () => (player.playing ? player.pause() : player.play());
    const clicks = {
      "play": playOrPause,
      "next-tick": () => player.nextTick(),
      "next-event": () => player.nextEvent(),
      "last-event": () => player.lastEvent(),
      "to-start": () => player.seek(0),
      "to-end": () => player.seek(Infinity),
    };
    for (const [id, act] of Object.entries(clicks)) this.find(id).addEventListener("click", act);

    this.find("speed").addEventListener("input", ({ target }) => player.setSpeed(player.speeds[target.value]));
    this.find("position").addEventListener("input", ({ target }) => {
      player.seek(Math.round((target.value / target.max) * player.replay.lastTick));
    });

    addEventListener("keydown", (event) => {
      const act = {
        " ": playOrPause,
        "ArrowRight": event.shiftKey ? clicks["next-tick"] : clicks["next-event"],
        "ArrowLeft": clicks["last-event"],
      }[event.key];
      if (act && this.find("play").checkVisibility() && !hasAnotherUse(event)) {
        event.preventDefault();
        act();
      }
    });
  }

  draw({ replay, moment, playing, speed, speeds }) {
    setText(this.find("play"), playing ? "Pause" : "Play");

    this.find("speed").max = speeds.length - 1;
    this.#setSlider("speed", speeds.indexOf(speed), `${duration(speed * replay.tickSeconds)} a second`);

    const now = moment.tick * replay.tickSeconds;
    const unit = unitFor(now);
    const time = `${(now / unit.seconds).toFixed(3)} ${unit.name} of ${duration(replay.lastTick * replay.tickSeconds)}`;
    this.#setSlider("position", (moment.tick / replay.lastTick) * this.find("position").max, time);
  }

  #setSlider(id, value, text) {
    this.find(id).value = value;
    this.find(id).setAttribute("aria-valuetext", text);
    setText(this.find(`${id}-text`), text);
  }
}

// Keys keep their usual meaning in a field or a slider, with a modifier, and as Space on a button.
function hasAnotherUse({ key, target, altKey, ctrlKey, metaKey }) {
  const pressesButton = key === " " && target.matches("button");
  return target.matches("input") || pressesButton || altKey || ctrlKey || metaKey;
}
