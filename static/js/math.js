// The typesetter of worksheets, which is fetched when one has a formula.

import { mathML } from "./mathml.js";

/** Temml is asked to write nothing else, and this holds it to that. */
const ELEMENT = /^(m[a-z]+|none|span)$/;
const UNWANTED = /^(on|data-|aria-|xlink)|^(id|name|href|src|style|tabindex|autofocus)$/;

/** @param {import("./mathml.js").Formula} formula */
function inert(formula) {
  const template = document.createElement("template");
  template.innerHTML = mathML(formula);
  for (const element of template.content.querySelectorAll("*")) {
    if (!ELEMENT.test(element.localName) || (element instanceof HTMLElement && element.localName !== "span")) element.remove();
    for (const name of element.getAttributeNames()) if (UNWANTED.test(name)) element.removeAttribute(name);
  }
  return template.innerHTML;
}

/**
 * Shows a formula that cannot be read as it was typed, with the reason.
 * @param {import("./mathml.js").Formula} formula
 */
export function typeset(formula) {
  try {
    return inert(formula);
  } catch (error) {
    const [reason] = String(error instanceof Error ? error.message : error).trim().split(/ at position| at end of input|\n/);
    const textContent = `${formula.tex} (${reason.replace(/^ParseError: */, "")})`;
    return Object.assign(document.createElement("code"), { className: "sheet-fault", textContent }).outerHTML;
  }
}
