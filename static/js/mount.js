// One live part of a page: when it renders and paints, and what state it shows.

import { browser } from "./browser.js";
import { receivers } from "./dispatch.js";
import { goToLine } from "./editor.js";
import "./events.js";
import { patch } from "./patch.js";
import { refresh, release } from "./pictures.js";
import { spawn } from "./spawn.js";

/** Frames stop in a hidden tab; a run that ends there must still be shown as done. */
const HIDDEN_DELAY_MS = 200;
/** After a patch that took longer, the pictures wait for the next frame. */
const SLOW_PATCH_MS = 5;

export class Mount {
  /** @type {View | null} */
  view = null;
  browser = browser;
  state = "ready";
  onScreen = true;

  #stale = true;
  #wantsFrame = false;
  #html = "";
  /** Whether the pictures are yet to follow the latest patch. */
  #behind = false;
  /** @type {Set<string>} */
  #repaints = new Set();
  /** @type {HTMLElement[]} */
  #pictures = [];
  /** @type {(() => void)[]} */
  #afterwards = [];
  #frame = 0;
  #timer = 0;
  #sizes = new ResizeObserver(() => this.#schedule());
  /** The mounts that ui.Nest has placed in this one's view, each with what ends it. @type {Map<HTMLElement, () => void>} */
  #nests = new Map();
  #attachment = new AbortController();

  /**
   * @param {HTMLElement} root
   * @param {string} module the name of the module that runs it
   */
  constructor(root, module) {
    this.root = root;
    this.module = module;
    this.embedded = root.matches(".embedded");
  }

  /** @param {View} view */
  attach(view) {
    this.view = view;
    receivers.set(this.root, (handler, event, kind) => {
      view.handle(handler, event);
      if (kind === "pointermove") return;
      // Even an unchanged view is patched, to put back a control whose change was refused.
      this.#html = "";
      this.update();
      if (kind !== "input") queueMicrotask(() => this.#flush());
    });
    const changed = () => {
      this.view?.visibility();
      this.update();
    };
    const sight = new IntersectionObserver((entries) => {
      const onScreen = entries[entries.length - 1].isIntersecting;
      if (onScreen === this.onScreen) return;
      this.onScreen = onScreen;
      changed();
    });
    sight.observe(this.root);
    const { signal } = this.#attachment;
    document.addEventListener("visibilitychange", changed, { signal });
    document.fonts.addEventListener("loadingdone", () => this.#schedule(), { signal });
    // At once, because printing changes the theme and waits for no frame.
    const theme = new MutationObserver(() => {
      this.update();
      this.#flush(true);
    });
    theme.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    const navigated = () => {
      this.view?.navigated();
      this.update();
    };
    addEventListener("hashchange", navigated, { signal });
    signal.onabort = () => [sight, theme, this.#sizes].forEach((observer) => observer.disconnect());
    this.#flush();
  }

  detach() {
    this.view = null;
    this.#attachment.abort();
    this.#pictures.forEach(release);
  }

  /**
   * Reports false if the command needs the full module.
   * @param {string} json
   */
  command(json) {
    this.update();
    return this.view?.message(json) !== false;
  }

  visible() {
    return this.onScreen && !document.hidden;
  }

  update() {
    this.#stale = true;
    this.#schedule();
  }

  /** @param {string} id */
  repaint(id) {
    this.#repaints.add(id);
    this.#schedule();
  }

  requestFrame() {
    this.#wantsFrame = true;
    if (this.visible()) this.#schedule();
  }

  /** @type {(name: string, onMessage: (message: Uint8Array) => void, onDeath: (reason: string) => void) => object} */
  spawn = (name, onMessage, onDeath) => spawn(name in ASSETS.modules ? name : this.module, name, onMessage, onDeath);

  /** @param {string} selector */
  reveal(selector) {
    const behavior = browser.reducedMotion() ? "auto" : "smooth";
    this.#then(selector, (element) => {
      const pane = element.closest("[data-pane]");
      if (!pane) return element.scrollIntoView({ behavior, block: "start" });
      // A pane scrolls by itself, and no further than it must.
      const [inner, outer] = [element.getBoundingClientRect(), pane.getBoundingClientRect()];
      const [top, bottom] = [inner.top - outer.top, inner.bottom - outer.bottom];
      if (top * bottom > 0) pane.scrollBy({ top: top < 0 ? top : Math.min(top, bottom), behavior });
    });
  }

  /** @param {string} selector */
  focus(selector) {
    this.#then(selector, (element) => (element instanceof HTMLTextAreaElement && element.dataset.line ? goToLine(element) : element.focus()));
  }

  /** @param {string} selector */
  fullscreen(selector) {
    if (document.fullscreenElement) document.exitFullscreen();
    else if (document.fullscreenEnabled) this.root.querySelector(selector)?.requestFullscreen();
    else this.reveal(selector);
  }

  /** @param {string} reason */
  fail(reason) {
    showFailure(this.root, `Something went wrong in Tempera: ${reason}. Reloading the page keeps your set-up.`);
  }

  /**
   * @param {string} selector
   * @param {(element: HTMLElement) => void} action
   */
  #then(selector, action) {
    this.#afterwards.push(() => {
      const element = this.root.querySelector(selector);
      if (element instanceof HTMLElement) action(element);
    });
    this.update();
  }

  #schedule() {
    this.#timer ||= window.setTimeout(() => this.#flush(), HIDDEN_DELAY_MS);
    if (this.#frame) return;
    this.#frame = requestAnimationFrame((now) => {
      this.#frame = 0;
      if (this.#wantsFrame && this.visible()) {
        this.#wantsFrame = false;
        this.view?.frame(now);
      }
      this.#flush();
    });
  }

  /** @param {boolean} [whole] leaves nothing for a later frame */
  #flush(whole) {
    clearTimeout(this.#timer);
    this.#timer = 0;
    const { view } = this;
    if (!view) return;
    const began = performance.now();
    const renewed = this.#stale || this.#behind;
    if (this.#stale) {
      this.#stale = false;
      this.#render(view);
    }
    this.#behind = !whole && !this.#behind && performance.now() - began > SLOW_PATCH_MS;
    if (this.#behind) return this.#schedule();
    const repaints = this.#repaints;
    this.#repaints = new Set();
    for (const picture of this.#pictures) {
      const { canvas, chart, version } = picture.dataset;
      refresh(picture, view, repaints.has(canvas ?? chart ?? "") || (renewed && !version));
    }
    if (renewed) this.#afterwards.splice(0).forEach((action) => action());
  }

  /** @param {View} view */
  #render(view) {
    const html = view.render();
    if (typeof html !== "string") return;
    if (html !== this.#html) {
      patch(this.root, html, this.#html === "");
      this.#html = html;
      const all = /** @type {HTMLElement[]} */ ([...this.root.querySelectorAll("[data-canvas], [data-chart]")]);
      const pictures = all.filter((picture) => picture.closest("[data-mount]") === this.root);
      for (const gone of this.#pictures.filter((picture) => !pictures.includes(picture))) {
        this.#sizes.unobserve(gone);
        release(gone);
      }
      for (const added of pictures.filter((picture) => !this.#pictures.includes(picture))) this.#sizes.observe(added);
      this.#pictures = pictures;
      this.#tendNests();
    }
    // The state follows the markup, so that whoever waits for one finds the other.
    showState(this.root, this.state);
  }

  #tendNests() {
    for (const [root, end] of this.#nests) {
      if (root.isConnected) continue;
      end();
      this.#nests.delete(root);
    }
    for (const root of /** @type {NodeListOf<HTMLElement>} */ (this.root.querySelectorAll("[data-mount=nested]"))) {
      if (this.#nests.has(root)) continue;
      const inner = new Mount(root, this.module);
      const watcher = whenNear(root, () => {
        const view = this.view?.nested(inner, root.dataset.link ?? "");
        if (view) inner.attach(view);
      });
      this.#nests.set(root, () => {
        watcher.disconnect();
        inner.detach();
      });
    }
  }
}

/**
 * Does something once, when an element nears the screen.
 * @param {Element} element
 * @param {() => void} action
 */
export function whenNear(element, action) {
  /** @type {IntersectionObserverCallback} */
  const check = (entries, watcher) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    watcher.disconnect();
    action();
  };
  const watcher = new IntersectionObserver(check, { rootMargin: "300px" });
  watcher.observe(element);
  return watcher;
}

/**
 * @param {HTMLElement} root
 * @param {string} state
 */
function showState(root, state) {
  if (root.dataset.state === state) return;
  root.dataset.state = state;
  document.documentElement.dataset.state = document.querySelector("[data-mount][data-state=running]") ? "running" : state;
}

/**
 * @param {HTMLElement} root
 * @param {string} message
 */
export function showFailure(root, message) {
  if (!root.previousElementSibling?.matches(".failure")) {
    const notice = Object.assign(document.createElement("p"), { className: "notice error failure", role: "alert", textContent: `${message} ` });
    // If the set-up itself is at fault, both the address and the autosave would bring it back.
    const afresh = () => {
      browser.setFragment("seed=1", true);
      browser.reload();
    };
    if (root.matches("[data-state]:not(.embedded)")) {
      notice.append(Object.assign(document.createElement("button"), { className: "button quiet", textContent: "Start afresh", onclick: afresh }));
    }
    root.before(notice);
  }
  showState(root, "failed");
}
