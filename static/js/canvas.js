// Replays the display lists of app/internal/draw; its encode.go gives the format.

const [LINE, POLYGON, SEGMENTS, DOTS, ELLIPSE, TEXT, IMAGE, CLIP, UNCLIP] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const HEADER_WORDS = 11;
/** From so many points, rectangles stand in for what looks the same, since they are far quicker to draw. */
const MANY_POINTS = 200;
const SLICE_MS = 15;
const DEGREE = Math.PI / 180;
const decoder = new TextDecoder();
const scratch = document.createElement("canvas");

/** @param {number} rgba */
const css = (rgba) => `rgba(${rgba & 255},${(rgba >> 8) & 255},${(rgba >> 16) & 255},${(rgba >>> 24) / 255})`;

/** @param {HTMLCanvasElement} canvas */
const context = (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Uint8Array} list
 * @param {{width: number, height: number, scale: number, family: string}} frame
 */
export function replay(canvas, list, frame) {
  for (const steps = operations(canvas, list, frame); !steps.next().done; );
}

/**
 * Draws one operation at each step.
 * @param {Parameters<typeof replay>} drawing
 */
function* operations(...[canvas, list, { width, height, scale, family }]) {
  const [across, down] = [Math.round(width * scale), Math.round(height * scale)];
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  const c = context(canvas);
  c.setTransform(across / width, 0, 0, down / height, 0, 0);
  c.clearRect(0, 0, width, height);
  c.lineJoin = "round";
  c.textBaseline = "middle";

  const words = new Uint32Array(list.buffer, 0, list.length / 4);
  const floats = new Float32Array(list.buffer, 0, list.length / 4);
  for (let at = 0; at < words.length; ) {
    const [kind, count, size, fill, stroke] = words.subarray(at, at + 5);
    const [lineWidth, dash, ...args] = floats.subarray(at + 5, at + HEADER_WORDS);
    at += HEADER_WORDS;
    const p = floats.subarray(at, (at += 2 * count));
    const bytes = list.subarray(4 * at, 4 * at + size);
    at += Math.ceil(size / 4);

    if (fill >>> 24) c.fillStyle = css(fill);
    if (stroke >>> 24) {
      c.strokeStyle = css(stroke);
      c.lineWidth = lineWidth;
      c.setLineDash(dash ? [dash, dash] : []);
    }
    const finish = () => {
      if (fill >>> 24) c.fill();
      if (stroke >>> 24) c.stroke();
    };
    c.beginPath();
    switch (kind) {
      case LINE:
      case POLYGON:
      case SEGMENTS:
        if (kind === SEGMENTS && !dash && count > MANY_POINTS && areUpright(p)) {
          c.fillStyle = css(stroke);
          for (let i = 0; i < p.length; i += 4) c.fillRect(p[i] - lineWidth / 2, p[i + 1], lineWidth, p[i + 3] - p[i + 1]);
          break;
        }
        trace(c, p, kind);
        finish();
        break;
      case DOTS:
        dots(c, p, args[0], stroke >>> 24 ? finish : undefined, fill >>> 24 > 0);
        break;
      case ELLIPSE:
        c.ellipse(p[0], p[1], args[0], args[1], args[2] * DEGREE, 0, 2 * Math.PI);
        finish();
        break;
      case TEXT:
        if (fill >>> 24 && Number.isFinite(p[0] + p[1])) text(c, p, args, family, decoder.decode(bytes));
        break;
      case IMAGE:
        image(c, p, args, bytes);
        break;
      case CLIP:
        c.save();
        c.rect(p[0], p[1], p[2], p[3]);
        c.clip();
        break;
      case UNCLIP:
        c.restore();
    }
    yield;
  }
}

/** @param {Float32Array} segments */
const areUpright = (segments) => segments.every((x, i) => i % 4 > 0 || x === segments[i + 2]);

/**
 * @param {CanvasRenderingContext2D} c
 * @param {Float32Array} p
 * @param {number} kind
 */
function trace(c, p, kind) {
  let down = false;
  for (let i = 0; i < p.length; i += 2) {
    const finite = Number.isFinite(p[i] + p[i + 1]);
    if (finite && down && (kind !== SEGMENTS || i % 4)) c.lineTo(p[i], p[i + 1]);
    else if (finite) c.moveTo(p[i], p[i + 1]);
    down = finite;
  }
  if (kind === POLYGON) c.closePath();
}

/**
 * @param {CanvasRenderingContext2D} c
 * @param {Float32Array} p
 * @param {number} radius
 * @param {(() => void) | undefined} outline fills and strokes a dot that has a stroke
 * @param {boolean} filled
 */
function dots(c, p, radius, outline, filled) {
  if (!outline && !filled) return;
  // In a dense cloud, squares of the same area look like discs and cost far less.
  const side = !outline && (radius <= 1.25 || (radius <= 2 && p.length > 3 * MANY_POINTS)) ? radius * Math.sqrt(Math.PI) : 0;
  for (let i = 0; i < p.length; i += 2) {
    if (side) {
      c.fillRect(p[i] - side / 2, p[i + 1] - side / 2, side, side);
      continue;
    }
    c.beginPath();
    c.arc(p[i], p[i + 1], radius, 0, 2 * Math.PI);
    if (outline) outline();
    else c.fill();
  }
}

/**
 * @param {CanvasRenderingContext2D} c
 * @param {Float32Array} p
 * @param {number[]} args
 * @param {string} family
 * @param {string} content
 */
function text(c, p, [size, align, weight, angle], family, content) {
  c.font = `${weight} ${size}px ${family}`;
  c.textAlign = /** @type {const} */ (["left", "center", "right"])[align];
  c.save();
  c.translate(p[0], p[1]);
  c.rotate(angle * DEGREE);
  c.fillText(content, 0, 0);
  c.restore();
}

/**
 * @param {CanvasRenderingContext2D} c
 * @param {Float32Array} p
 * @param {number[]} args
 * @param {Uint8Array} rgba
 */
function image(c, p, [width, height, smooth], rgba) {
  Object.assign(scratch, { width, height });
  context(scratch).putImageData(new ImageData(new Uint8ClampedArray(rgba), width, height), 0, 0);
  c.imageSmoothingEnabled = smooth !== 0;
  c.drawImage(scratch, p[0], p[1], p[2], p[3]);
}

/**
 * Renders a list as a PNG file.
 * @param {Uint8Array} list
 * @param {{width: number, height: number, scale: number, paper: string}} frame
 */
export async function png(list, frame) {
  const rest = () => new Promise((resume) => setTimeout(resume));
  await rest();
  const canvas = document.createElement("canvas");
  const c = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
  const steps = operations(canvas, list, { ...frame, family: getComputedStyle(document.body).fontFamily });
  for (let pause = performance.now() + SLICE_MS; !steps.next().done; ) {
    // A canvas puts its work off until it is read, and would then hold the page for all of it.
    c.getImageData(0, 0, 1, 1);
    if (performance.now() < pause) continue;
    await rest();
    pause = performance.now() + SLICE_MS;
  }
  await rest();
  c.globalCompositeOperation = "destination-over";
  c.fillStyle = frame.paper;
  c.fillRect(0, 0, frame.width, frame.height);
  /** @type {Blob | null} */
  const blob = await new Promise((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("the browser would not make the picture");
  return new Uint8Array(await blob.arrayBuffer());
}
