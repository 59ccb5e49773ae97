// Tells a view which line of a text box the caret is on, and takes the caret to a line.

import { send } from "./dispatch.js";

/** @type {WeakMap<Element, number>} */
const told = new WeakMap();

for (const kind of ["click", "keyup", "input"]) {
  document.addEventListener(kind, ({ target: box }) => {
    if (!(box instanceof HTMLTextAreaElement && box.dataset.onCaret)) return;
    const line = box.value.slice(0, box.selectionStart).split("\n").length;
    if (line === told.get(box) && kind !== "click") return;
    told.set(box, line);
    send(box, "caret", { offset: line, passive: true });
  });
}

/** @param {HTMLTextAreaElement} box whose data-line counts from 1 */
export function goToLine(box) {
  const end = box.value.split("\n", Number(box.dataset.line)).join("\n").length;
  told.delete(box);
  // A browser scrolls to the caret only as the box takes the focus.
  box.blur();
  box.setSelectionRange(end, end);
  box.focus();
}
