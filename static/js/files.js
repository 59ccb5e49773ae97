// Reads the files that were chosen, dropped or pasted, and sends them to an element's handler.

import { explain } from "./assets.js";
import { receivers, send } from "./dispatch.js";

const LARGEST_FILE_MB = 100;
const PART_BYTES = 2 ** 21;

/** @param {Blob} blob */
const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());

/**
 * @param {Element} element
 * @param {string} kind
 * @param {FileList} list
 * @param {string} value
 */
export async function sendFiles(element, kind, list, value) {
  const chosen = [...list];
  const mount = element.closest("[data-mount]");
  // Files may be dropped on the first paint, while the module is still on its way.
  while (mount && !receivers.has(mount)) await new Promise(requestAnimationFrame);
  const inParts = element.closest("[data-in-parts]");
  const files = [];
  const problems = [];
  for (const [index, file] of chosen.entries()) {
    try {
      if (file.size > LARGEST_FILE_MB * 1e6) throw new Error(`it is larger than ${LARGEST_FILE_MB} MB`);
      if (inParts) await sendParts(element, kind, file, index, index + 1 < chosen.length);
      else files.push({ name: file.name, content: await bytesOf(file) });
    } catch (error) {
      problems.push(`${file.name} could not be read: ${explain(error)}`);
    }
  }
  if (files.length || problems.length || value) send(element, kind, { files, value, problem: problems.join("; ") });
}

/**
 * @param {Element} element
 * @param {string} kind
 * @param {File} file
 * @param {number} index among the files that were chosen together
 * @param {boolean} followed by another of them
 */
async function sendParts(element, kind, file, index, followed) {
  let offset = 0;
  do {
    const content = await bytesOf(file.slice(offset, offset + PART_BYTES));
    send(element, kind, { files: [{ name: file.name, content }], value: String(index), offset, more: followed || offset + PART_BYTES < file.size });
  } while ((offset += PART_BYTES) < file.size);
}
