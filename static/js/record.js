// Records the stage as a video. A button with data-record starts and ends it, and its page is told through a record event.

import { explain } from "./assets.js";
import { browser } from "./browser.js";
import { send } from "./dispatch.js";

/** Slide programs all play H.264; a browser that cannot write it gives WebM. */
const FORMATS = ["video/mp4;codecs=avc1", "video/webm;codecs=vp9", "video/webm"];
const LONGEST_MINUTES = 3;
const MOST_PIXELS_A_SIDE = 1920;
const FRAMES_A_SECOND = 30;
const BITS_A_SECOND = 6e6;

/** @type {MediaRecorder | null} */
let recorder = null;

/**
 * The canvases to record, from the lowest layer up, and the box that holds them all.
 * @param {Element} page
 */
function layersOf(page) {
  const found = page.querySelectorAll(":is([data-panel=stage], [data-panel=strip]) canvas");
  const layers = /** @type {HTMLCanvasElement[]} */ ([...found]).map((canvas) => ({ canvas, box: canvas.getBoundingClientRect() }));
  const [left, top] = [Math.min(...layers.map(({ box }) => box.left)), Math.min(...layers.map(({ box }) => box.top))];
  const [right, bottom] = [Math.max(...layers.map(({ box }) => box.right)), Math.max(...layers.map(({ box }) => box.bottom))];
  return { layers, left, top, width: right - left, height: bottom - top };
}

/**
 * Draws the stage as large as it fits, since it may change its shape during a recording.
 * @param {Element} page
 * @param {HTMLCanvasElement} film
 */
function expose(page, film) {
  const c = /** @type {CanvasRenderingContext2D} */ (film.getContext("2d"));
  const { layers, left, top, width, height } = layersOf(page);
  const scale = Math.min(film.width / width, film.height / height);
  c.fillStyle = getComputedStyle(document.body).backgroundColor;
  c.fillRect(0, 0, film.width, film.height);
  for (const { canvas, box } of layers) {
    c.drawImage(canvas, (box.left - left) * scale, (box.top - top) * scale, box.width * scale, box.height * scale);
  }
}

/** @param {Element} page */
function start(page) {
  const mimeType = FORMATS.find((format) => globalThis.MediaRecorder?.isTypeSupported(format));
  if (!mimeType) throw new Error("this browser cannot make videos");
  const { width, height } = layersOf(page);
  if (!(width > 0)) throw new Error("the stage is not on show");
  const scale = Math.min(devicePixelRatio, MOST_PIXELS_A_SIDE / Math.max(width, height));
  const even = (/** @type {number} */ length) => 2 * Math.round((length * scale) / 2); // as H.264 requires
  const film = Object.assign(document.createElement("canvas"), { width: even(width), height: even(height) });
  expose(page, film);

  const started = new MediaRecorder(film.captureStream(FRAMES_A_SECOND), { mimeType, videoBitsPerSecond: BITS_A_SECOND });
  const shutter = setInterval(() => expose(page, film), 1000 / FRAMES_A_SECOND);
  const limit = setTimeout(() => started.stop(), LONGEST_MINUTES * 60_000);
  /** @type {Blob[]} */
  const parts = [];
  started.ondataavailable = ({ data }) => parts.push(data);
  started.onstop = () => {
    clearInterval(shutter);
    clearTimeout(limit);
    recorder = null;
    const [type] = mimeType.split(";");
    const filmed = parts.some((part) => part.size > 0);
    if (filmed) browser.download(`tempera-stage.${type.replace("video/", "")}`, type, parts);
    send(page, "record", { checked: false, problem: filmed ? "" : "the browser gave no frames, perhaps because the recording was too short" });
  };
  started.start();
  return started;
}

document.addEventListener("click", ({ target }) => {
  const page = target instanceof Element && target.closest("[data-record]")?.closest(".presentable");
  if (!page) return;
  if (recorder) return recorder.stop();
  try {
    recorder = start(page);
    send(page, "record", { checked: true });
  } catch (error) {
    send(page, "record", { checked: false, problem: explain(error) });
  }
});
