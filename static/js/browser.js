// What web/ needs of the browser beyond one mount. A sandboxed frame may deny any of it, which Go is told.

import { explain, get, loadMath, siteRoot } from "./assets.js";
import { png } from "./canvas.js";
import { deposit, withdraw } from "./vault.js";

const LARGEST_FETCH_MB = 64;

/** @typedef {(result: Uint8Array | null, problem: string) => void} Done */

/**
 * @param {() => Promise<Uint8Array | void>} task
 * @param {Done} done
 */
async function settle(task, done) {
  const [outcome] = await Promise.allSettled([(async () => task())()]);
  if (outcome.status === "fulfilled") done(outcome.value ?? null, "");
  else done(null, explain(outcome.reason));
}

/**
 * @template T
 * @param {() => T} action
 * @returns {T | null} null where the browser refuses
 */
function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

/** Another site that frames this one is told its results, so it must not get at data that need the reader's login. */
const framedByStranger = () => attempt(() => parent.origin === origin && top?.origin === origin) !== true;

/** @param {string} address */
async function fetchBytes(address) {
  let size = 0;
  const limit = new TransformStream({
    transform(chunk, stream) {
      if ((size += chunk.length) > LARGEST_FETCH_MB * 1e6) stream.terminate();
      else stream.enqueue(chunk);
    },
  });
  const bytes = await new Response((await get(address, framedByStranger())).body?.pipeThrough(limit)).arrayBuffer();
  if (size > LARGEST_FETCH_MB * 1e6) throw new Error(`it is larger than ${LARGEST_FETCH_MB} MB`);
  return new Uint8Array(bytes);
}

/** @param {string} json a list of formulae */
async function typeset(json) {
  const math = await loadMath();
  return new TextEncoder().encode(JSON.stringify(JSON.parse(json).map(math.typeset)));
}

export const browser = {
  siteRoot,
  cores: navigator.hardwareConcurrency || 2,
  dark: () => document.documentElement.dataset.theme === "dark",
  reducedMotion: () => matchMedia("(prefers-reduced-motion: reduce)").matches,

  /** @type {(address: string, done: Done) => void} */
  fetch: (address, done) => void settle(() => fetchBytes(address), done),
  /** @type {(text: string, done: Done) => void} */
  copy: (text, done) => void settle(() => navigator.clipboard.writeText(text), done),
  /** @type {(list: Uint8Array, frame: Parameters<typeof png>[1], done: Done) => void} */
  png: (list, frame, done) => void settle(() => png(list, frame), done),
  /** @type {(json: string, done: Done) => void} */
  typeset: (json, done) => void settle(() => typeset(json), done),

  /** @param {Uint8Array<ArrayBuffer>} bytes */
  blob: (bytes) => new Blob([bytes]),
  /** @type {(name: string, type: string, parts: Blob[]) => void} */
  download(name, type, parts) {
    const href = URL.createObjectURL(new Blob(parts, { type }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  },

  /** @param {string} key */
  load: (key) => attempt(() => localStorage.getItem(key)),
  /** @type {(key: string, value: string) => boolean} */
  store: (key, value) => attempt(() => localStorage.setItem(key, value)) !== null,
  /** @type {(key: string, bytes: Uint8Array) => void} */
  deposit: (key, bytes) => void settle(() => deposit(key, bytes), () => {}),
  /** @type {(key: string, done: Done) => void} */
  withdraw: (key, done) => void settle(() => withdraw(key), done),

  fragment: () => location.hash.slice(1),
  /** @type {(fragment: string, push: boolean) => void} */
  setFragment: (fragment, push) => void attempt(() => history[push ? "pushState" : "replaceState"](null, "", `#${fragment}`)),
  /** @param {string} path */
  redirect: (path) => location.replace(siteRoot + path),
  reload: () => location.reload(),

  /** @param {string} json */
  tell(json) {
    if (parent !== window) parent.postMessage(JSON.parse(json), "*");
  },
};
