// Esc and the Stop button.

/** @import {Over} from "./over.js" */
import { request } from "../api.js";
import { onClick, part } from "../dom.js";
import { attempt, say } from "../notice.js";
import { callOff } from "./transmit.js";

/**
 * @param {Over} over
 * @param {() => Promise<unknown> | null} liftKey Returns the key's request under way, if any.
 */
export function startStop(over, liftKey) {
  const ask = () => attempt(() => request("POST", "/stop", {}));
  async function stop() {
    const underWay = [over.halt(), liftKey(), ...callOff()].filter(Boolean);
    if (await ask()) say("Stopped.");
    // The station holds a request that the stop overtook, unless the two came at the same instant.
    if (underWay.length > 0) await Promise.allSettled(underWay).then(ask);
  }
  onClick("stop", stop);
  // A dialog makes the button inert, and a phone has no Esc.
  addEventListener("click", ({ clientX, clientY, target }) => {
    const { left, right, top, bottom } = part("stop").getBoundingClientRect();
    const hit = clientX >= left && clientX <= right && clientY >= top && clientY <= bottom;
    if (hit && target !== part("stop") && document.querySelector("dialog[open]")) stop();
  });
  addEventListener("keydown", (event) => event.key === "Escape" && !event.repeat && stop(), { capture: true });
}
