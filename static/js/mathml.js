// Typesets TeX as MathML: for the lessons and the manual when they are built, and for worksheets in the browser.

import temml from "temml";

/** @typedef {{tex: string, display: boolean}} Formula */

// A formula may come from a stranger, and a few macros that repeat each other would fill any memory.
const LONGEST = 2000;
const DEEPEST = 10;
const DEFINES = /\\([gex]?def|(future)?let|(re)?newcommand|providecommand|DeclareMathOperator)(?![a-zA-Z])/;
/** In em and in points. @type {[number, number]} */
const LARGEST_SPACE = [10, 100];

/** @param {string} tex */
function depthOf(tex) {
  let [depth, deepest] = [0, 0];
  for (const [sign] of tex.matchAll(/\\.|[{}]/g)) {
    if (sign === "{") deepest = Math.max(deepest, ++depth);
    if (sign === "}") depth = Math.max(depth - 1, 0);
  }
  return deepest;
}

/**
 * Throws if the formula cannot be read.
 * @param {Formula} formula
 */
export function mathML({ tex, display }) {
  if (tex.length > LONGEST || depthOf(tex) > DEEPEST) throw new Error("the formula is too long, or too deeply nested");
  if (DEFINES.test(tex)) throw new Error("a formula cannot define commands");
  // The content security policy refuses style attributes; learn.css does their work.
  return temml.renderToString(tex, { displayMode: display, throwOnError: true, maxSize: LARGEST_SPACE }).replace(/ style="[^"]*"/g, "");
}
