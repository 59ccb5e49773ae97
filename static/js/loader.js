// Brings each mount of a page to life, with the smallest module that can run it.

import { compile, explain, once } from "./assets.js";
import { browser } from "./browser.js";
import { Mount, showFailure, whenNear } from "./mount.js";
import { start } from "./program.js";
import { keepOffline } from "./storing.js";

const roots = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[data-mount]")]);

const program = once(async (name) =>
  start(await compile(name), () => roots.forEach((root) => showFailure(root, "Tempera has stopped, probably for lack of memory. Reload the page to go on."))),
);

/** @param {HTMLElement} root */
function firstModule({ dataset }) {
  if (dataset.mount === "embed" && location.hash.startsWith("#sheet")) return "sheet";
  return dataset.module ?? "light";
}

/**
 * @param {HTMLElement} root
 * @param {string} [first] the module to try before the full one
 */
async function mount(root, first = firstModule(root)) {
  const { mount: kind = "", link = "" } = root.dataset;
  try {
    for (const name of new Set([first, "full"])) {
      const host = new Mount(root, name);
      const view = (await program(name)).mount(host, kind, link);
      if (!view) continue;
      host.attach(view);
      return host;
    }
    throw new Error(`it has no figure named ${kind}`);
  } catch (error) {
    showFailure(root, `Tempera could not start: ${explain(error)}. Its address is ${location.href}`);
    return null;
  }
}

/**
 * Starts a figure when it nears the screen, or when the function that this returns is called.
 * @param {HTMLElement} root
 */
function lazily(root) {
  /** @type {Promise<Mount | null> | undefined} */
  let host;
  const begin = () => (host ??= mount(root));
  whenNear(root, begin);
  return begin;
}

/**
 * Lets the page around a frame give it commands, and tells that page its height.
 * @param {HTMLElement} root
 * @param {() => Promise<Mount | null>} begin
 */
function listenToParent(root, begin) {
  const tellHeight = () => {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    browser.tell(JSON.stringify({ tempera: "height", height }));
    // Course platforms listen for this one. As text, it suits those that parse it and those that do not need to.
    parent.postMessage(JSON.stringify({ subject: "lti.frameResize", height }), "*");
  };
  new ResizeObserver(tellHeight).observe(document.body);

  /** Commands are carried out in order, even while a module loads. @type {Promise<Mount | null> | undefined} */
  let queue;
  addEventListener("message", ({ source, data }) => {
    if (source !== parent || typeof data?.tempera !== "string") return;
    if (data.tempera === "height") return tellHeight();
    const command = JSON.stringify(data);
    queue = (queue ?? begin()).then(async (host) => {
      if (!host || host.command(command)) return host;
      host.command('{"tempera":"pause"}');
      host.view = null;
      const full = await mount(root, "full");
      full?.command(command);
      return full;
    });
  });
}

const pages = roots.filter((root) => !root.matches(".embedded"));
for (const root of roots.filter((root) => root.matches(".embedded"))) {
  const begin = lazily(root);
  if (root.dataset.mount === "embed" && parent !== window) listenToParent(root, begin);
}
if (!pages.length && roots[0]?.dataset.mount !== "embed") document.documentElement.dataset.state = "ready";
Promise.all(pages.map((root) => mount(root))).then(() => (parent === window ? keepOffline() : undefined));
