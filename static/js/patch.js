// Brings the DOM in line with a view, and leaves alone what belongs to the user or the browser.

import { Idiomorph } from "idiomorph";
import { silently } from "./dispatch.js";
import { release } from "./pictures.js";

/** @typedef {HTMLInputElement | HTMLTextAreaElement} Box */

/** Boxes with text that has not been entered yet. @type {WeakSet<EventTarget>} */
const typing = new WeakSet();
/** Disclosures that the view has asked to open. @type {WeakSet<Element>} */
const opened = new WeakSet();
/** Boxes whose value must stay, in the patch under way. @type {Set<Element>} */
const held = new Set();

/** What had the focus before a dialog took it. @type {Element | null} */
let opener = null;

addEventListener("input", ({ target }) => target && typing.add(target), true);
for (const kind of ["change", "focusout"]) addEventListener(kind, ({ target }) => target && typing.delete(target), true);

/**
 * Shows a message under a box, or takes it away.
 * @param {Box} box
 * @param {string} message
 */
export function reject(box, message) {
  box.setCustomValidity(message);
  box.ariaInvalid = message ? "true" : null;
  const label = box.closest("label");
  if (message) label?.setAttribute("data-problem", message);
  else label?.removeAttribute("data-problem");
}

/**
 * @param {Box} box
 * @param {Box} next
 */
function keepsValue(box, next) {
  const unchanged = box.defaultValue === next.defaultValue && box.labels?.[0]?.firstChild?.textContent === next.closest("label")?.firstChild?.textContent;
  if (box.type === "range") return unchanged && box === document.activeElement;
  if (!unchanged) reject(box, "");
  return typing.has(box) || box.validity.customError;
}

/**
 * @param {Node} old
 * @param {Node} next
 */
function beforeNodeMorphed(old, next) {
  if (!(old instanceof HTMLElement && next instanceof HTMLElement)) return true;
  if (old.dataset.mount === "nested" && old.id === next.id) return false; // it patches itself
  if (old.dataset.chart && old.dataset.chart === next.dataset.chart) {
    for (const { name, value } of next.attributes) old.setAttribute(name, value);
    return false;
  }
  if (old.dataset.chart) release(old);
  if (old instanceof HTMLInputElement || old instanceof HTMLTextAreaElement) {
    if (keepsValue(old, /** @type {Box} */ (next))) held.add(old);
  } else if (old instanceof HTMLDetailsElement) {
    if (!next.hasAttribute("open")) opened.delete(old);
    else if (!opened.has(old)) old.open = Boolean(opened.add(old));
  }
  return true;
}

/**
 * @param {string} name
 * @param {Element} element
 */
function beforeAttributeUpdated(name, element) {
  switch (name) {
    case "value":
    case "aria-invalid":
      return !held.has(element);
    case "width":
    case "height":
      return !(element instanceof HTMLCanvasElement);
    case "data-problem":
      return !element.querySelector("[aria-invalid]");
    default:
      return name !== "open" && name !== "data-dragging";
  }
}

/** @param {string} html */
function parse(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

/** The elements that the browser or another script looks after, or whose state is not in their markup. */
const LIVELY = "input, textarea, select, option, details, dialog, canvas, [data-chart], [data-mount]";

/**
 * Lists the steps that take a live node from one view to the next, if only its texts and the
 * attributes of plain elements have changed. That is all that a running sampler changes.
 * @param {Node} live
 * @param {Node} before
 * @param {Node} next
 * @param {(() => void)[]} steps
 * @returns {boolean} false if a whole patch is needed
 */
function listSmallChanges(live, before, next, steps) {
  const count = next.childNodes.length;
  if (before.childNodes.length !== count || live.childNodes.length !== count) return false;
  for (let i = 0; i < count; i++) {
    const [now, was, wanted] = [live.childNodes[i], before.childNodes[i], next.childNodes[i]];
    if (was.isEqualNode(wanted)) continue;
    if (now.nodeName !== wanted.nodeName || was.nodeName !== wanted.nodeName) return false;
    if (!(now instanceof Element && was instanceof Element && wanted instanceof Element)) {
      steps.push(() => (now.nodeValue = wanted.nodeValue));
      continue;
    }
    const names = wanted.getAttributeNames();
    const changed = names.filter((name) => was.getAttribute(name) !== wanted.getAttribute(name));
    if (names.join() !== was.getAttributeNames().join() || changed.includes("id") || wanted instanceof HTMLTextAreaElement) return false;
    if (wanted.matches(LIVELY) && changed.some((name) => !["aria-label", "data-version", "placeholder"].includes(name))) return false;
    for (const name of changed) steps.push(() => now.setAttribute(name, wanted.getAttribute(name) ?? ""));
    if (!listSmallChanges(now, was, wanted, steps)) return false;
  }
  return true;
}

/** The latest view of each root. @type {WeakMap<HTMLElement, DocumentFragment>} */
const views = new WeakMap();

/**
 * @param {HTMLElement} root
 * @param {string} html
 * @param {boolean} touched says that the user may have changed a control since the last patch
 */
export function patch(root, html, touched) {
  const [before, view] = [views.get(root), parse(html)];
  views.set(root, view);
  /** @type {(() => void)[]} */
  const steps = [];
  if (before && !touched && listSmallChanges(root, before, view, steps)) steps.forEach((step) => step());
  else morph(root, html);
}

/**
 * @param {HTMLElement} root
 * @param {string} html
 */
function morph(root, html) {
  const focused = document.activeElement;
  const dialog = root.querySelector("dialog");
  held.clear();
  silently(() => Idiomorph.morph(root, html, { morphStyle: "innerHTML", callbacks: { beforeNodeMorphed, beforeAttributeUpdated } }));
  const next = root.querySelector("dialog");
  const wanted = dialog && !next ? opener : focused;
  if (wanted instanceof HTMLElement && wanted.isConnected && wanted !== document.activeElement) wanted.focus({ preventScroll: true });
  if (next && next !== dialog) {
    opener = focused;
    next.showModal();
  }
}
