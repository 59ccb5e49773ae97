// Keeps the canvases and charts of a mount in step with its view, size and theme.

import { explain, loadCharts } from "./assets.js";
import { replay } from "./canvas.js";
import { send } from "./dispatch.js";
import { zoomOf } from "./present.js";

/** What each picture last showed. @type {WeakMap<Element, string>} */
const shown = new WeakMap();
let fontsLoaded = 0;
document.fonts.addEventListener("loadingdone", () => fontsLoaded++);

/**
 * @param {HTMLElement} element
 * @param {View} view
 * @param {boolean} forced draws it even if nothing seems to have changed
 */
export function refresh(element, view, forced) {
  const { clientWidth: width, clientHeight: height, dataset } = element;
  if (!width || !height) return;
  const scale = Math.min(devicePixelRatio, 3);
  const { theme } = document.documentElement.dataset;
  const now = [dataset.canvas, dataset.chart, dataset.version, width, height, scale, theme, fontsLoaded].join();
  if (!forced && shown.get(element) === now) return;
  shown.set(element, now);

  const style = getComputedStyle(element);
  const em = parseFloat(style.fontSize);
  if (element instanceof HTMLCanvasElement) {
    const zoom = zoomOf(element);
    const frame = { width: width / zoom, height: height / zoom, scale: scale * zoom, family: style.fontFamily };
    const list = view.paint(dataset.canvas ?? "", frame.width, frame.height, em / zoom);
    if (list) replay(element, list, frame);
    return;
  }
  element.setAttribute("aria-busy", "true");
  loadCharts()
    // Each chart gets a task of its own, so that several do not hold the page together.
    .then(async (charts) => {
      await new Promise((next) => setTimeout(next));
      const option = element.isConnected && dataset.chart && view.option(dataset.chart, width, height, em);
      if (option) charts.show(element, option, (kind, event) => send(element, kind, event));
    })
    .catch((error) => (element.textContent = `${element.ariaLabel} (Not drawn: ${explain(error)}.)`))
    .finally(() => element.removeAttribute("aria-busy"));
}

/**
 * Frees a picture that has left the view.
 * @param {HTMLElement} element
 */
export function release(element) {
  shown.delete(element);
  globalThis.temperaCharts?.dispose(element);
}
