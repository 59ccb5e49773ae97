// Finds and loads the site's files, wherever the site is served from.

import { hasVectors } from "./vectors.js";

export const siteRoot = new URL("../", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;

/**
 * Remembers what a loader gives for each name, unless it fails.
 * @template T
 * @param {(name: string) => Promise<T>} load
 * @returns {(name: string) => Promise<T>}
 */
export function once(load) {
  /** @type {Map<string, Promise<T>>} */
  const loaded = new Map();
  return (name) => {
    const result = loaded.get(name) ?? load(name);
    loaded.set(name, result);
    result.catch(() => loaded.delete(name));
    return result;
  };
}

/**
 * Cookies go with the site's own files, so that it works behind a login, and with nothing else.
 * @param {string} address
 * @param {boolean} [anonymous] withholds them even there
 */
export async function get(address, anonymous) {
  const url = new URL(address, siteRoot);
  const credentials = url.href.startsWith(siteRoot) && !anonymous ? "same-origin" : "omit";
  const response = await fetch(url, { referrerPolicy: "no-referrer", credentials }).catch(() => {
    throw new Error(`${url.host} cannot be reached, or does not let this page read its files (CORS)`);
  });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

const compileFile = once(async (path) => {
  const response = await get(path);
  // Streaming insists on the right media type, which many servers do not send.
  return WebAssembly.compileStreaming(new Response(response.body, { headers: { "Content-Type": "application/wasm" } }));
});

/** @param {string} name */
export async function compile(name) {
  if (typeof WebAssembly === "undefined") throw new Error("this browser has WebAssembly turned off");
  return compileFile(ASSETS.modules[["full", "sheet"].includes(name) && !hasVectors() ? "scalar" : name]);
}

const script = once(
  (path) =>
    new Promise((resolve, reject) => {
      const element = document.createElement("script");
      element.src = siteRoot + path;
      element.onload = resolve;
      element.onerror = () => reject(new Error("a part of the program did not load"));
      document.head.append(element);
    }),
);

export const loadCharts = () => script(ASSETS.charts).then(() => globalThis.temperaCharts);

export const loadMath = () => script(ASSETS.math).then(() => globalThis.temperaMath);

/** @param {unknown} error */
export const explain = (error) => (error instanceof Error ? error.message : String(error));
