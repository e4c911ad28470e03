// Tuning: the marks over the waterfall, and the receiver's controls.

/** @import {Stream} from "./stream.js" */
/** @import {Mode} from "./types.js" */
import { Adjuster } from "./adjust.js";
import { input, make, part, select, write } from "./dom.js";
import { sentence } from "./format.js";
import { SPAN } from "./waterfall.js";

// In hertz. A search that is nearer to the tone than ASTRAY has not moved away.
const ASTRAY = 15;

/** @param {number} hertz */
const across = (hertz) => `${(100 * hertz) / SPAN}%`;

/**
 * The filters worth having for a signal of the mode's width, within what the station can make.
 * @param {Mode} mode
 */
function filters({ width, narrowest_filter, widest_filter }) {
  const step = width > 1000 ? 50 : 5;
  const most = Math.min(Math.max(Math.min(4 * width, 1000), 1.5 * width), widest_filter);
  return { step, least: step * Math.ceil(Math.max(width / 6, narrowest_filter) / step), most: step * Math.floor(most / step) };
}

/**
 * @param {Stream} stream
 * @param {Mode[]} modes
 * @returns {(hertz: number) => void} Tunes, as a click on the waterfall does.
 */
export function startReceiver(stream, modes) {
  const waterfall = part("waterfall");
  const settings = new Adjuster(show);
  const tone = () => Number(settings.get("radio.tone"));
  /** Where the search has gone, or 0. */
  let found = 0;
  let editing = false;
  let [mode] = modes;
  /** Whether the cleaning, and not the squelch, decides what is printed. */
  let cleaned = false;

  function show() {
    const [bandwidth, squelch] = [settings.get("radio.bandwidth"), settings.get("radio.squelch")];
    // The station has yet to say how it is tuned.
    if (Number.isNaN(tone()) || !bandwidth) return;
    waterfall.ariaValueNow = String(tone());
    waterfall.ariaValueText = `${tone()} hertz${found ? `, hearing ${found}` : ""}`;
    part("mark-tone").style.left = across(tone());
    part("mark-filter").style.left = across(found || tone());
    part("mark-filter").style.width = across(Number(bandwidth));
    write("mark-heard", found ? `hearing ${found}` : "");
    part("tone-follow").hidden = !found;
    write("tone-follow", `Go to ${found}`);
    if (!editing) input("tone").value = String(tone());
    const { step, least, most } = filters(mode);
    Object.assign(input("bandwidth"), { step, min: least, max: Math.max(most, Number(bandwidth)), value: bandwidth });
    write("bandwidth-value", `${Math.round(Number(bandwidth))} Hz`);
    input("squelch").value = squelch;
    input("squelch").hidden = cleaned;
    part("squelch-unused").hidden = !cleaned;
    part("squelch-value").hidden = cleaned;
    write("squelch-value", squelch === "0" ? "open" : `${squelch} dB`);
    if (select("agc").value !== settings.get("radio.agc")) select("agc").value = settings.get("radio.agc");
    input("search").checked = settings.get("radio.search") === "true";
  }

  /** @param {number} hertz */
  function tune(hertz) {
    if (Number.isNaN(hertz)) return;
    found = 0;
    // Whoever picks a station wants to stay with it through its pauses.
    settings.set("radio.search", false);
    settings.set("radio.tone", Math.min(Math.max(Math.round(hertz), mode.lowest_tone), mode.highest_tone));
  }

  stream.on("status", ({ radio, machine }) => {
    mode = modes.find(({ name }) => name === radio.mode) ?? mode;
    cleaned = machine.clean !== "off" && radio.cleanable;
    const astray = radio.search && radio.heard_tone > 0 && Math.abs(radio.heard_tone - radio.tone) > ASTRAY;
    found = astray ? Math.round(radio.heard_tone) : 0;
    const { bandwidth, squelch, agc, search } = radio;
    settings.learn({ "radio.tone": radio.tone, "radio.bandwidth": bandwidth, "radio.squelch": squelch, "radio.agc": agc, "radio.search": search });
    write("waterfall-reason", radio.input.via === "none" ? `No receiver. ${sentence(radio.input.reason ?? "")}` : "");
    write("radio-reason", sentence(radio.output.reason ?? ""));
  });

  /** @param {MouseEvent} event */
  const pointed = (event) => {
    const { left, width } = waterfall.getBoundingClientRect();
    return Math.round((SPAN * (event.clientX - left)) / width);
  };
  waterfall.dataset.span = String(SPAN);
  waterfall.addEventListener("click", (event) => tune(pointed(event)));
  waterfall.addEventListener("pointermove", (event) => {
    part("mark-pointer").style.left = across(pointed(event));
    part("mark-pointer").dataset.tone = String(pointed(event));
  });
  waterfall.addEventListener("keydown", (event) => {
    const step = event.shiftKey ? 1 : 10;
    const by = { ArrowLeft: -step, ArrowDown: -step, ArrowRight: step, ArrowUp: step, PageDown: -100, PageUp: 100, Home: -SPAN, End: SPAN }[event.key];
    if (!by) return;
    event.preventDefault();
    tune(tone() + by);
  });
  for (let hertz = 500; hertz < SPAN; hertz += 500) {
    part("scale").appendChild(make("span", {}, String(hertz))).style.left = across(hertz);
  }

  input("tone").addEventListener("input", () => (editing = true));
  input("tone").addEventListener("change", () => {
    editing = false;
    tune(input("tone").valueAsNumber);
  });
  input("tone").addEventListener("blur", () => (editing = false));
  part("tone-follow").addEventListener("click", () => {
    tune(found);
    waterfall.focus();
  });
  for (const control of [input("bandwidth"), input("squelch"), select("agc")]) {
    control.addEventListener("input", () => settings.set(`radio.${control.id}`, control.value));
  }
  input("search").addEventListener("input", () => settings.set("radio.search", input("search").checked));
  return tune;
}
