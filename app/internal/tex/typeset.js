// Reads a JSON list of TeX formulae from standard input. Writes their MathML, and
// a font that holds just what they need: many systems have no mathematical font,
// and without one, brackets and roots do not stretch.

import { readFileSync } from "node:fs";
import subsetFont from "subset-font";
import { mathML as typeset } from "../../../static/js/mathml.js";

/** @type {{tex: string, display: boolean}[]} */
const formulae = JSON.parse(readFileSync(0, "utf8"));

const mathML = formulae.map(typeset);

/** @type {(first: number, last: number) => string} */
const range = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i));

// The browser itself turns letters into their italic forms, and draws the sign of a root.
const implied = `${range(0x1d434, 0x1d467)}${range(0x1d6fc, 0x1d71b)}ℎ√`;
const whole = readFileSync("node_modules/@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2");
const font = await subsetFont(whole, mathML.join("") + implied, { targetFormat: "woff2" });

process.stdout.write(JSON.stringify({ mathML, font: font.toString("base64") }));
