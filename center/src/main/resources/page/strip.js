// The scrolling ECG strip.
import { clock, reason } from "./words.js";

/** @import { Trace, View } from "./feed.js" */
/** @typedef {Pick<View, "beats" | "stretches"> & {ecg: Trace}} Drawing */

const SQUARE_PX = 25;
const SQUARE_MS = 200;
const SQUARE_UV = 500;
const BELOW_ZERO_PX = 4 * SQUARE_PX;
const LONGEST_LAG_MS = 3000;

export class Strip {
  /** @type {Drawing | null} */
  #view = null;
  #rightEdgeMs = 0;
  #frameMs = 0;
  #drawn = "";
  #canvas;

  #glides;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {boolean} glides false for a strip that stands still
   */
  constructor(canvas, glides) {
    this.#glides = glides;
    this.#canvas = canvas;
    requestAnimationFrame((now) => this.#frame(now));
  }

  /** @param {Drawing | null} view */
  show(view) {
    this.#view = view;
    this.#drawn = "";
  }

  /**
   * Messages come in batches; the strip glides through each at the pace of real time.
   * @param {number} now
   */
  #frame(now) {
    const ecg = this.#view?.ecg;
    const latest = ecg ? ecg.start_ms + ecg.step_ms * ecg.microvolts.length : 0;
    const glided = Math.min(latest, this.#rightEdgeMs + now - this.#frameMs);
    const lag = this.#glides ? LONGEST_LAG_MS : 0;
    this.#rightEdgeMs = latest - glided > lag ? latest - lag / 2 : glided;
    this.#frameMs = now;
    const wanted = `${this.#rightEdgeMs} ${this.#canvas.clientWidth}`;
    if (wanted !== this.#drawn) this.#draw();
    this.#drawn = wanted;
    requestAnimationFrame((next) => this.#frame(next));
  }

  #draw() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    this.#canvas.width = width * devicePixelRatio;
    this.#canvas.height = height * devicePixelRatio;
    const pen = this.#canvas.getContext("2d");
    if (!pen || !this.#view) return;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = "12px system-ui, sans-serif";
    pen.textAlign = "center";
    const paper = { pen, width, height, leftMs: this.#rightEdgeMs - (width * SQUARE_MS) / SQUARE_PX };
    drawGrid(paper);
    drawUnreadable(paper, this.#view);
    drawTrace(paper, this.#view);
    drawLabels(paper, this.#view);
  }
}

/** @typedef {{pen: CanvasRenderingContext2D, width: number, height: number, leftMs: number}} Paper */

/**
 * @param {Paper} paper
 * @param {number} ms
 */
function xOf(paper, ms) {
  return ((ms - paper.leftMs) * SQUARE_PX) / SQUARE_MS;
}

/** @param {Paper} paper */
function drawGrid(paper) {
  const { pen, width, height } = paper;
  pen.fillStyle = "#f3dcdc";
  for (let y = 0; y <= height; y += SQUARE_PX) pen.fillRect(0, y - 0.5, width, 1);
  for (let ms = Math.ceil(paper.leftMs / SQUARE_MS) * SQUARE_MS; xOf(paper, ms) < width; ms += SQUARE_MS) {
    pen.fillStyle = ms % 1000 ? "#f3dcdc" : "#e5b9b9";
    pen.fillRect(xOf(paper, ms) - 0.5, 0, 1, height);
    pen.fillStyle = "#53656b";
    if (ms >= 0 && ms % 1000 === 0) pen.fillText(clock(ms), xOf(paper, ms), height - 7);
  }
}

/**
 * @param {Paper} paper
 * @param {Drawing} view
 */
function drawUnreadable(paper, view) {
  const { pen, width, height } = paper;
  for (const stretch of view.stretches.filter(({ readable }) => !readable)) {
    const left = Math.max(0, xOf(paper, stretch.start_ms));
    const right = Math.min(width, xOf(paper, stretch.end_ms));
    if (right <= left) continue;
    pen.fillStyle = "#fde3c4cc";
    pen.fillRect(left, 0, Math.max(2, right - left), height);
    pen.fillStyle = "#7d3f00";
    if (right - left > 3 * SQUARE_PX) pen.fillText(reason(stretch.state), (left + right) / 2, height / 2);
  }
}

/**
 * @param {Paper} paper
 * @param {Drawing} view
 */
function drawTrace(paper, { ecg }) {
  const { pen, height } = paper;
  pen.beginPath();
  ecg.microvolts.forEach((microvolts, i) => {
    if (microvolts === null) return;
    const x = xOf(paper, ecg.start_ms + i * ecg.step_ms);
    const y = height - BELOW_ZERO_PX - (microvolts * SQUARE_PX) / SQUARE_UV;
    if (i > 0 && ecg.microvolts[i - 1] !== null) pen.lineTo(x, y);
    else pen.moveTo(x, y);
  });
  pen.strokeStyle = "#17262b";
  pen.lineWidth = 1.5;
  pen.lineJoin = "round";
  pen.stroke();
}

/**
 * @param {Paper} paper
 * @param {Drawing} view
 */
function drawLabels(paper, view) {
  const { pen } = paper;
  for (const beat of view.beats.filter(({ time_ms }) => time_ms > paper.leftMs)) {
    pen.fillStyle = beat.beat_class === "N" ? "#53656b" : "#b35900";
    pen.fillText(beat.beat_class, xOf(paper, beat.time_ms), 17);
    if (beat.rr_ms !== null) pen.fillText(`${beat.rr_ms}`, xOf(paper, beat.time_ms - beat.rr_ms / 2), 42);
  }
}
