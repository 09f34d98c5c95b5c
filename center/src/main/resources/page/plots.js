// The rhythmogram, the spectrum and the confidence curves.
import uPlot from "./uplot/uPlot.esm.js";
import { clock, figure } from "./words.js";

/** @import { Verdict, View } from "./feed.js" */

const HEIGHT_PX = 240;
const WINDOW_S = 300;
const BIN_HZ = 0.01;
const TEAL = "#0b6e75";
const BANDS = [
  { name: "VLF", toBin: 4, colour: "#8d9ba0" },
  { name: "LF", toBin: 15, colour: TEAL },
  { name: "HF", toBin: 40, colour: "#5565c4" },
];

/**
 * @param {HTMLElement} holder
 * @param {Pick<uPlot.Options, "series" | "axes" | "scales">} options
 */
function plotIn(holder, options) {
  const size = () => ({ width: holder.clientWidth, height: HEIGHT_PX });
  const plot = new uPlot({ ...options, ...size(), legend: { show: false }, cursor: { show: false } }, [], holder);
  new ResizeObserver(() => plot.setSize(size())).observe(holder);
  return plot;
}

/**
 * @param {string} label
 * @returns {uPlot.Axis}
 */
function axis(label) {
  const font = "12px system-ui, sans-serif";
  return { label, font, labelFont: font, labelSize: 18, stroke: "#53656b", grid: { stroke: "#edf0f1", width: 1 } };
}

/**
 * @param {string} colour
 * @param {number} size
 * @returns {uPlot.Series}
 */
function dots(colour, size) {
  return { paths: () => null, points: { show: true, size, width: 0, fill: colour } };
}

/**
 * @param {HTMLElement} holder
 * @returns {(view: View | null) => void}
 */
export function rhythmogram(holder) {
  let endS = WINDOW_S;
  const plot = plotIn(holder, {
    series: [{}, dots(TEAL, 4), dots("#e07b00", 6)],
    axes: [
      { ...axis("Recording time"), size: 32, incrs: [30, 60], values: (_, ticks) => ticks.map((s) => clock(s * 1000)) },
      axis("RR, ms"),
    ],
    scales: { x: { time: false, range: () => [endS - WINDOW_S, endS] } },
  });
  return (view) => {
    const beats = view?.beats ?? [];
    endS = Math.max(WINDOW_S, (view?.end_ms ?? 0) / 1000);
    plot.setData([
      beats.map((beat) => beat.time_ms / 1000),
      beats.map((beat) => (beat.nn ? beat.rr_ms : null)),
      beats.map((beat) => (beat.nn ? null : beat.rr_ms)),
    ]);
  };
}

/**
 * @param {HTMLElement} holder
 * @returns {(view: View | null) => void}
 */
export function spectrum(holder) {
  const plot = plotIn(holder, {
    series: [
      {},
      ...BANDS.map(({ colour }) => ({
        stroke: colour,
        fill: `${colour}55`,
        paths: uPlot.paths.bars?.({ size: [0.9] }),
        points: { show: false },
      })),
    ],
    axes: [
      { ...axis("Frequency, Hz: VLF to 0.04, LF to 0.15, HF to 0.4"), size: 32 },
      { ...axis("Density, ms²/Hz"), size: 72 },
    ],
    scales: { x: { time: false, range: [0, 0.4] }, y: { range: (_, __, most) => [0, 1.05 * most || 1] } },
  });
  return (view) => {
    const density = view?.hrv?.spectrum?.bins_ms2.map((power) => power / BIN_HZ) ?? [];
    plot.setData([
      density.map((_, bin) => (bin + 0.5) * BIN_HZ),
      ...BANDS.map(({ toBin }, band) => {
        const fromBin = BANDS[band - 1]?.toBin ?? 0;
        return density.map((value, bin) => (bin >= fromBin && bin < toBin ? value : null));
      }),
    ]);
  };
}

/**
 * @param {HTMLElement} holder
 * @returns {(verdict: Verdict | null) => void}
 */
export function confidence(holder) {
  const plot = plotIn(holder, {
    series: [
      {},
      ...BANDS.map(({ colour }) => ({ stroke: colour, width: 2, points: { show: false } })),
      dots("#e07b00", 8),
    ],
    axes: [
      {
        ...axis("Total power, ms². Left to right: false-alarm rate 0.1, 0.01, 0.001"),
        size: 32,
        values: (_, logs) => logs.map((log) => figure(10 ** log)),
      },
      axis("Agreement"),
    ],
    scales: {
      x: { time: false },
      y: { range: [0, 1.05] },
    },
  });
  return (verdict) => {
    holder.hidden = !verdict;
    if (!verdict) return;
    const now = verdict.powers_ms2.findIndex((power) => power >= verdict.recent_ms2);
    const mark = verdict.rules[1].curve.map((pd, i) => (i === now ? pd : null));
    plot.setData([verdict.powers_ms2.map(Math.log10), ...verdict.rules.map((rule) => rule.curve), mark]);
  };
}
