// The service worker. Every asset has its content's hash in its name, so a page can only ever meet the
// assets that it was built with. Pages come from the network when it answers, and otherwise from the last
// release that was stored whole.

import { hasVectors } from "./vectors.js";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const root = worker.registration.scope;
const prefix = `tempera ${root} `;
const current = prefix + RELEASE.version;
const PATIENCE_MS = 3000;

/** The visitor has asked for everything, and not only for what the usual jobs need. */
const whole = location.search === "?whole";
const { light, full, scalar } = RELEASE.modules;
/** A browser needs only one of these, and it can do the light module's work too. */
const program = hasVectors() ? full : scalar;

/**
 * @param {Cache} cache
 * @param {string} path
 */
async function storeFile(cache, path) {
  const hashed = path.startsWith("assets/");
  const stored = await (hashed ? caches : cache).match(root + path);
  const response = stored ?? (await fetch(root + path, { cache: hashed ? "default" : "no-cache" }));
  const isPage = path === "" || path.endsWith("/");
  if (!response.ok || (isPage && !(await response.clone().text()).includes(RELEASE.version))) {
    throw new Error(`${path} is missing, or belongs to another release`);
  }
  await cache.put(root + path, response);
}

async function install() {
  if (navigator.connection?.saveData && !whole) throw new Error("the visitor is saving data");
  const adding = await caches.has(current);
  const cache = await caches.open(current);
  try {
    await Promise.all([program, ...RELEASE.core, ...(whole ? RELEASE.rest : [])].map((path) => storeFile(cache, path)));
  } catch (error) {
    if (!adding) await caches.delete(current);
    throw error;
  }
  await worker.skipWaiting();
}

worker.addEventListener("install", (event) => event.waitUntil(install()));

worker.addEventListener("activate", (event) => {
  // The release before this one stays, for tabs that are still open on it.
  const prune = async () => {
    const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== current);
    await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  };
  event.waitUntil(prune().then(() => worker.clients.claim()));
});

/**
 * @param {Request} request
 * @param {string} path
 */
async function networkFirst(request, path) {
  const stored = await caches.match(root + path, { cacheName: current });
  const fresh = fetch(request, { cache: "no-cache" });
  if (!stored) return fresh;
  return Promise.race([
    fresh.then((response) => (response.status >= 500 ? stored : response)).catch(() => stored),
    new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, stored)),
  ]);
}

/**
 * @param {Request} request
 * @param {string} path
 */
async function storeFirst(request, path) {
  const stored = (await caches.match(root + path)) ?? (path === light ? await caches.match(root + program) : undefined);
  return stored ?? fetch(request);
}

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(root)) return;
  const path = request.url.slice(root.length).replace(/(index\.html)?([?#].*)?$/, "");
  if (path.startsWith("assets/")) event.respondWith(storeFirst(request, path));
  else if (RELEASE.core.includes(path) || RELEASE.rest.includes(path)) event.respondWith(networkFirst(request, path));
});
