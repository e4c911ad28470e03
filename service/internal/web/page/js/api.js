// Requests to the station.

export const ROOT = "api/v1";
const PATIENCE_MS = 10_000;

/** A stop ends a turn, so that the station knows a request that the stop has overtaken. */
const newTurn = () => crypto.getRandomValues(new Uint32Array(3)).join("-");
let turn = newTurn();

export class Refusal extends Error {
  /**
   * @param {number} code The HTTP status, or 0 where no answer came.
   * @param {string} message
   */
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

/**
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<any>} The answer's JSON, if it has any.
 * @throws {Refusal}
 */
export async function request(method, path, body) {
  const headers = { "Content-Type": "application/json", "Hellbox-Turn": turn };
  if (path === "/stop") turn = newTurn();
  let response, text;
  try {
    response = await fetch(ROOT + path, {
      method,
      headers: method === "GET" ? {} : headers,
      body: body && JSON.stringify(body),
      cache: "no-store",
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    text = await response.text();
  } catch {
    throw new Refusal(0, "the station does not answer; check that it is running");
  }
  const answer = text && response.headers.get("Content-Type")?.includes("json") ? JSON.parse(text) : undefined;
  if (!response.ok) throw new Refusal(response.status, answer?.error ?? `the station answered ${response.status}`);
  return answer;
}

/** @param {unknown} error */
export const codeOf = (error) => (error instanceof Refusal ? error.code : 0);
