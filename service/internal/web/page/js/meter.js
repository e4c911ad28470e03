// The level of the radio's input.

/** @import {Stream} from "./stream.js" */
import { part, write } from "./dom.js";

// Decibels: the bottom of the scale, and how far the bar falls in a row of the waterfall.
const FLOOR = -60;
const FALL = 1.5;

/** @param {Stream} stream */
export function startMeter(stream) {
  const meter = part("level");
  let bar = FLOOR;
  /** @param {number} decibels */
  const draw = (decibels) => {
    bar = Math.min(Math.max(decibels, FLOOR), 0);
    meter.style.setProperty("--level", `${100 * (1 - bar / FLOOR)}%`);
  };
  stream.on("spectrum", (spectrum) => draw(Math.max(spectrum.peak_db, bar - FALL)));
  stream.on("status", ({ radio: { level, input } }) => {
    const peak = Math.round(level?.peak_db ?? FLOOR);
    if (!level) draw(FLOOR);
    meter.ariaValueNow = String(Math.min(Math.max(peak, FLOOR), 0));
    meter.ariaValueText = level ? `${peak} decibels` : "no input";
    write("level-source", input.source ? `Listening to ${input.source}` : "");
    meter.classList.toggle("clipping", level?.clipping ?? false);
    write("level-value", !level ? "none" : level.silent ? "silent" : `${peak} dB`.replace("-", "−"));
    write("clipping", level?.clipping ? "Clipping: turn the input down." : "");
  });
}
