// Turns the browser's events into those of the view.

import { patching, send } from "./dispatch.js";
import { sendFiles } from "./files.js";
import { reject } from "./patch.js";
import { zoomOf } from "./present.js";
import "./record.js";

/**
 * @param {Event} event
 * @param {string} kind
 * @returns {HTMLElement | null}
 */
const listener = ({ target }, kind) => (target instanceof Element ? target.closest(`[data-on-${kind}]`) : null);

for (const kind of /** @type {const} */ (["click", "dblclick", "pointerdown", "pointermove", "pointerup", "pointerleave", "pointercancel"])) {
  const name = kind === "pointercancel" ? "pointerup" : kind;
  /** @param {MouseEvent} event */
  const handle = (event) => {
    const element = listener(event, name);
    if (!element || (kind === "pointerleave" && element !== event.target) || (kind === "pointerdown" && event.button)) return;
    if (kind === "pointerdown" && event instanceof PointerEvent && event.isTrusted && element.dataset.onPointerup) {
      element.setPointerCapture(event.pointerId);
    }
    const pressed = event.buttons > 0;
    const passive = kind === "pointerleave" || kind === "pointercancel" || (kind === "pointermove" && !pressed);
    const { left, top, width, height } = element.getBoundingClientRect();
    const zoom = zoomOf(element);
    const [x, y] = [(event.clientX - left) / zoom, (event.clientY - top) / zoom];
    send(element, name, { x, y, width: width / zoom, height: height / zoom, pressed, passive, shift: event.shiftKey });
  };
  document.addEventListener(kind, handle, true);
}

for (const kind of ["input", "change"]) {
  document.addEventListener(kind, (event) => {
    const element = listener(event, kind);
    const box = /** @type {HTMLInputElement} */ (event.target);
    if (!element || patching) return;
    if (box.files) {
      // Emptying the input lets the same file be chosen again.
      sendFiles(element, kind, box.files, "").then(() => (box.value = ""));
      return;
    }
    reject(box, "");
    send(element, kind, { value: box.value, checked: box.checked, reject: (/** @type {string} */ message) => reject(box, message) });
  });
}

for (const kind of ["toggle", "close"]) {
  const handle = (/** @type {Event} */ { target }) => target instanceof Element && send(target, kind, { checked: target.hasAttribute("open"), passive: true });
  document.addEventListener(kind, handle, true);
}

// A preview of an embed says how tall it is, and what it is doing.
addEventListener("message", ({ source, data }) => {
  const frame = [...document.querySelectorAll("iframe")].find((frame) => frame.contentWindow === source);
  if (frame && data?.tempera === "height") send(frame, "resize", { height: Number(data.height), passive: true });
  if (frame && data?.tempera === "state") send(frame, "state", { value: String(data.state), passive: true });
});

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (!(target instanceof HTMLElement) || event.ctrlKey || event.metaKey || event.altKey) return;
  if (target.role === "tab" && (key === "ArrowLeft" || key === "ArrowRight")) {
    const tabs = /** @type {HTMLElement[]} */ ([...(target.parentElement?.children ?? [])]);
    const next = tabs.at((tabs.indexOf(target) + (key === "ArrowLeft" ? -1 : 1)) % tabs.length);
    next?.focus();
    next?.click();
    return;
  }
  const element = listener(event, "keydown");
  if (!element) return;
  if (element.dataset.keys) {
    const taken = target.matches("input, textarea, select") || (target.matches("button, a, summary") && (key === " " || key === "Enter"));
    if (!element.dataset.keys.split("|").includes(key) || (taken && target !== element)) return;
    event.preventDefault();
  }
  send(element, "keydown", { key, shift: event.shiftKey, value: "value" in target ? String(target.value) : "" });
});

document.addEventListener("paste", (event) => {
  const inField = event.target instanceof Element && event.target.matches("input[type=text], textarea");
  const element = inField ? event.target : (listener(event, "paste") ?? document.querySelector("[data-on-paste]"));
  if (!element?.hasAttribute("data-on-paste") || !event.clipboardData) return;
  event.preventDefault();
  // A spreadsheet offers its cells both as text and as a picture.
  const text = event.clipboardData.getData("text/plain");
  if (text && [...event.clipboardData.files].every((file) => file.type.startsWith("image/"))) send(element, "paste", { value: text });
  else sendFiles(element, "paste", event.clipboardData.files, "");
});

/**
 * A file that misses the drop zone goes there all the same; the browser would leave the page to show it.
 * @param {DragEvent} event
 */
function dropZone(event) {
  const hasFiles = event.dataTransfer?.types.includes("Files");
  const zone = listener(event, "drop") ?? (hasFiles ? document.querySelector("[data-on-drop]") : null);
  if (zone || hasFiles) event.preventDefault();
  return zone;
}

const stopDragging = () => document.querySelectorAll("[data-dragging]").forEach((zone) => zone.removeAttribute("data-dragging"));

document.addEventListener("dragover", (event) => dropZone(event)?.setAttribute("data-dragging", ""));
document.addEventListener("dragleave", (event) => event.relatedTarget || stopDragging());
document.addEventListener("drop", (event) => {
  stopDragging();
  const zone = dropZone(event);
  const data = event.dataTransfer;
  if (zone && data) sendFiles(zone, "drop", data.files, data.files.length ? "" : data.getData("text/plain"));
});
