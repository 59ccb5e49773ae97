// What app/internal/present needs of the browser: its keys wherever the focus is, the screen, and the pointer's rest.

import { send } from "./dispatch.js";

const IDLE_MS = 2500;
/** The size of type, in pixels, for which a drawing's lines and marks were chosen. */
const DRAWN_EM = 13.5;

/**
 * How many times its ordinary size a canvas is drawn. When presented, all of it grows with its type.
 * @param {Element} element
 */
export function zoomOf(element) {
  if (!(element instanceof HTMLCanvasElement) || !element.closest(".present")) return 1;
  return Math.max(1, parseFloat(getComputedStyle(element).fontSize) / DRAWN_EM);
}

document.addEventListener("keydown", (event) => {
  const { target } = event;
  const slide = document.querySelector(".present");
  if (!(slide instanceof HTMLElement && target instanceof Element) || event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  // A control keeps the keys that work it, but a clicker's must turn the slide even after a slider was moved.
  const typed = target.matches("input[type=text], textarea, select") && key.length === 1;
  const moved = target.matches("input, textarea, select") && key.startsWith("Arrow");
  const pressed = target.matches("button, input[type=checkbox]") && key === " ";
  if (typed || moved || pressed || !slide.dataset.shortcuts?.split("|").includes(key)) return;
  event.preventDefault();
  send(slide, "shortcut", { key });
});

document.addEventListener("fullscreenchange", () => {
  for (const page of document.querySelectorAll(".presentable")) send(page, "fullscreen", { checked: page === document.fullscreenElement });
});

let rest = 0;
function wake() {
  const { dataset } = document.documentElement;
  delete dataset.idle;
  clearTimeout(rest);
  rest = window.setTimeout(() => (dataset.idle = ""), IDLE_MS);
}
for (const kind of ["pointermove", "pointerdown", "focusin", "input"]) document.addEventListener(kind, wake);
wake();
