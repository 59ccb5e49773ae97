// Asks the service worker, offline.js, for a copy of the site: what a visitor needs, or on request all of it.

import { siteRoot } from "./assets.js";

/** The copy waits until this page has had the network to itself. */
const DELAY_MS = 3000;
const CORE = `${siteRoot}offline.js`;
const WHOLE = `${CORE}?whole`;

/**
 * Resolves once the copy is complete.
 * @param {string} script
 */
async function store(script) {
  const registration = await navigator.serviceWorker.register(script);
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  while (worker?.state !== "activated") {
    if (!worker || worker.state === "redundant") throw new Error("the copy is not complete");
    await new Promise((changed) => worker.addEventListener("statechange", changed, { once: true }));
  }
}

/** The script that keeps this site's copy, if it has one. */
async function keeper() {
  const registration = await navigator.serviceWorker.getRegistration(siteRoot);
  return registration?.scope === siteRoot ? (registration.installing ?? registration.active)?.scriptURL : undefined;
}

async function storeUnasked() {
  // It does not take the processors from a fit.
  if (document.querySelector("[data-mount=fit][data-state=running]")) return void setTimeout(storeUnasked, DELAY_MS);
  // The browser itself renews a copy that it has.
  if (!navigator.connection?.saveData && !(await keeper())) await store(CORE).catch(() => {});
}

/** @param {HTMLElement} offer holds a button, and a place for its outcome */
async function offerWhole(offer) {
  const [button, outcome] = /** @type {HTMLElement[]} */ ([...offer.children]);
  /** @type {(text: string, again?: boolean) => void} */
  const say = (text, again) => {
    outcome.textContent = text;
    button.hidden = !again;
  };
  const done = () => say("The whole site is stored for offline use.");
  if ((await keeper()) === WHOLE) done();
  offer.hidden = false;
  button.onclick = () => {
    say("Storing…");
    store(WHOLE).then(done, () => say("That failed: the network is down, or the browser has no room.", true));
  };
}

export async function keepOffline() {
  try {
    const offer = document.querySelector(".offline-offer");
    if (!(offer instanceof HTMLElement)) return; // an embed, opened in a tab of its own
    await offerWhole(offer);
    setTimeout(storeUnasked, DELAY_MS);
  } catch {
    // Plain http and some private windows have no service workers; the site then needs the network.
  }
}
