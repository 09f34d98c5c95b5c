// The plots of heart rate variability, and of the waves'.
import { tickLabels, timeTicks } from "../timeline/ticks.js";
import { COLOURS, FONT } from "../ui/canvas.js";
import { h, watchSize } from "../ui/dom.js";
import uPlot from "../uplot/uPlot.esm.js";
import { number, plainNumber } from "../words/format.js";
import { t } from "../words/words.js";

/** @import { Agreement, Hrv, Series } from "../api/types.js" */
/** @import { Span } from "../timeline/span.js" */

/** How much more room the upright axis takes than the level one. */
const SQUARE_SLACK_PX = 26;
const PALETTE = [COLOURS.teal, COLOURS.violet, COLOURS.muted];
const DASHES = [[], [6, 3], [2, 3]];
/** LF and HF look as they do in the trends. */
const BANDS = [
  { name: "VLF", fromHz: 0, toHz: 0.04, look: 2 },
  { name: "LF", fromHz: 0.04, toHz: 0.15, look: 0 },
  { name: "HF", fromHz: 0.15, toHz: 0.4, look: 1 },
];

/**
 * @param {string | undefined} label
 * @param {number} size
 * @returns {uPlot.Axis}
 */
const axis = (label, size) => ({
  label,
  size,
  font: FONT,
  labelFont: FONT,
  labelSize: 18,
  stroke: COLOURS.muted,
  grid: { stroke: COLOURS.rule, width: 1 },
  ticks: { show: false },
  values: (_, ticks) => ticks.map((tick) => (tick === null ? "" : plainNumber(tick))),
});

/** @type {uPlot.Axis} */
const TIME_AXIS = {
  ...axis(undefined, 26),
  splits: (plot, _, from, to) => timeTicks(from, to, plot.width),
  values: (_, ticks) => tickLabels(ticks),
};

/** @type {(look: number) => uPlot.Series} */
const trendLine = (look) => ({
  stroke: PALETTE[look],
  dash: DASHES[look],
  width: 1.5,
  points: { size: 4, fill: PALETTE[look], filter: lonePoints },
});

/** @type {uPlot.Scale} */
const FROM_ZERO = { range: (_, __, most) => [0, 1.05 * most || 1] };
/**
 * With room to spare, so that a steady heart looks steady.
 * @type {uPlot.Scale}
 */
const ROUND_THE_VALUES = { range: (_, least, most) => [0.95 * least, 1.05 * most || 1] };

/**
 * @param {AbortSignal} signal
 * @param {string} id
 * @param {string} title
 * @param {string[]} keys the series' names
 * @param {Omit<uPlot.Options, "width">} options a height of 0 makes the plot square
 */
function plotOf(signal, id, title, keys, options) {
  const holder = h("div", { id, class: "plot", role: "img", "aria-label": title });
  const plot = new uPlot(
    { ...options, width: 300, height: options.height || 300, legend: { show: false }, cursor: { show: false } },
    [],
    holder,
  );
  watchSize(
    holder,
    () =>
      holder.clientWidth &&
      plot.setSize({ width: holder.clientWidth, height: options.height || holder.clientWidth - SQUARE_SLACK_PX }),
    signal,
  );
  signal.addEventListener("abort", () => plot.destroy());
  const legend = keys.map((name, i) =>
    h("span", { class: `key series-${PALETTE.indexOf(`${options.series[i + 1].stroke}`)}` }, name),
  );
  return { plot, element: h("figure", {}, h("figcaption", { class: "row" }, h("b", {}, title), legend), holder) };
}

/**
 * @param {AbortSignal} signal
 * @param {Span} span
 * @param {string} title
 * @param {Partial<Record<keyof Hrv["trend"], string>>} names
 */
export function trendPlot(signal, span, title, names) {
  const fields = /** @type {(keyof Hrv["trend"])[]} */ (Object.keys(names));
  const { plot, element } = plotOf(signal, `trend-${fields[0]}`, title, fields.length > 1 ? Object.values(names) : [], {
    height: 170,
    series: [{}, ...fields.map((_, i) => trendLine(i))],
    axes: [TIME_AXIS, axis(undefined, 56)],
    scales: {
      x: { time: false, range: () => [span.fromMs, span.toMs] },
      y: fields.length > 1 ? FROM_ZERO : ROUND_THE_VALUES,
    },
  });
  return {
    element,
    show: (/** @type {Hrv} */ { trend }) => plot.setData([trend.time_ms, ...fields.map((field) => trend[field])]),
  };
}

/**
 * One descriptor of a wave's variability. It may be of either sign; with zero in sight, a steady one looks steady.
 * @param {AbortSignal} signal
 * @param {Span} span
 */
export function wavePlot(signal, span) {
  const { plot, element } = plotOf(signal, "wave-trend", "", [], {
    height: 200,
    series: [
      {},
      trendLine(0),
      { paths: () => null, points: { show: true, size: 6, stroke: COLOURS.amber, fill: "#fff" } },
    ],
    axes: [TIME_AXIS, axis(undefined, 64)],
    scales: {
      x: { time: false, range: () => [span.fromMs, span.toMs] },
      y: { range: (_, least, most) => (least || most ? [1.1 * Math.min(0, least), 1.1 * Math.max(0, most)] : [-1, 1]) },
    },
  });
  /** @type {(title: string, timesMs: number[], line: Series, rings: Series) => void} */
  function show(title, timesMs, line, rings) {
    element.querySelector("b")?.replaceChildren(title);
    plot.root.parentElement?.setAttribute("aria-label", title);
    plot.setData([timesMs, line, rings]);
  }
  return { element, show };
}

/**
 * A value between two gaps has no line, so it gets a dot.
 * @param {uPlot} plot
 * @param {number} series
 */
function lonePoints(plot, series) {
  const values = /** @type {Series} */ (plot.data[series]);
  const absent = (/** @type {number} */ i) => (values[i] ?? null) === null;
  return values.map((_, i) => i).filter((i) => !absent(i) && absent(i - 1) && absent(i + 1));
}

/** @param {AbortSignal} signal */
export function spectrumPlot(signal) {
  const { plot, element } = plotOf(
    signal,
    "spectrum",
    t.hrv.spectrum,
    BANDS.map(({ name }) => name),
    {
      height: 300,
      series: [
        {},
        ...BANDS.map(({ look: i }) => ({
          stroke: PALETTE[i],
          dash: DASHES[i],
          width: 1.5,
          fill: `${PALETTE[i]}44`,
          points: { show: false },
        })),
      ],
      axes: [axis(t.units.Hz, 26), axis(`${t.units.ms2}/${t.units.Hz}`, 64)],
      scales: { x: { time: false, range: [0, 0.4] }, y: FROM_ZERO },
    },
  );
  /** @param {Hrv} hrv */
  function show({ spectrum }) {
    const [density, stepHz] = [spectrum?.ms2_per_hz ?? [], spectrum?.step_hz ?? 0];
    // A recorder's values are of bins that start at these frequencies.
    const hertz = density.map((_, i) => (spectrum?.source === "recorder" ? i + 0.5 : i) * stepHz);
    const band = (/** @type {(typeof BANDS)[0]} */ { fromHz, toHz }) =>
      density.map((value, i) => (hertz[i] >= fromHz && hertz[i] < toHz + stepHz ? value : null));
    plot.setData([hertz, ...BANDS.map(band)]);
  }
  return { element, show };
}

/** @param {AbortSignal} signal */
export function poincarePlot(signal) {
  /** @type {Hrv["poincare"]} */
  let pairs = { x_ms: [], y_ms: [] };
  /** @type {uPlot.Scale} */
  const scale = { time: false, range: (plot) => [plot.data[0]?.[0] ?? 0, plot.data[0]?.[1] ?? 1] };
  /** @param {uPlot} plot */
  function drawPairs(plot) {
    const size = 2.5 * devicePixelRatio;
    plot.ctx.fillStyle = `${COLOURS.teal}${pairs.x_ms.length > 500 ? "55" : "cc"}`;
    pairs.x_ms.forEach((ms, i) =>
      plot.ctx.fillRect(
        plot.valToPos(ms, "x", true) - size / 2,
        plot.valToPos(pairs.y_ms[i], "y", true) - size / 2,
        size,
        size,
      ),
    );
  }
  const { plot, element } = plotOf(signal, "poincare", t.hrv.poincare, [], {
    height: 0,
    series: [{}, { stroke: COLOURS.muted, dash: DASHES[2], points: { show: false } }],
    axes: [axis(`NN(i), ${t.units.ms}`, 26), { ...axis(`NN(i+1), ${t.units.ms}`, 46), space: 50 }],
    scales: { x: scale, y: scale },
    padding: [10, 16, 0, 0],
    hooks: { draw: [drawPairs] },
  });
  /** @param {Hrv} hrv */
  function show({ poincare }) {
    pairs = poincare;
    const all = pairs.x_ms.length ? [...pairs.x_ms, ...pairs.y_ms] : [600, 1000];
    const diagonal = [Math.min(...all) - 50, Math.max(...all) + 50];
    plot.setData([diagonal, diagonal]);
  }
  return { element, show };
}

/**
 * @param {AbortSignal} signal
 * @param {Agreement} agreement
 */
export function agreementPlot(signal, { powers_ms2, recent_ms2, rules }) {
  /** @param {uPlot} plot */
  function markRecent(plot) {
    const { top, height, left, width } = plot.bbox;
    const x = Math.max(left, Math.min(left + width, plot.valToPos(Math.log10(recent_ms2), "x", true)));
    plot.ctx.fillStyle = COLOURS.amber;
    plot.ctx.fillRect(x - devicePixelRatio, top, 2 * devicePixelRatio, height);
  }
  const { plot, element } = plotOf(
    signal,
    "agreement",
    t.hrv.curves,
    rules.map(({ pf }) => plainNumber(pf)),
    {
      height: 220,
      series: [
        {},
        ...rules.map((_, i) => ({ stroke: PALETTE[i], dash: DASHES[i], width: 2, points: { show: false } })),
      ],
      axes: [
        {
          ...axis(t.hrv.totalPower, 26),
          splits: (_, __, least, most) => roundLogs(least, most),
          values: (_, logs) => logs.map((log) => number(10 ** log)),
        },
        axis(t.hrv.agreement, 40),
      ],
      scales: { x: { time: false }, y: { range: [0, 1.05] } },
      hooks: { draw: [markRecent] },
    },
  );
  plot.setData([powers_ms2.map(Math.log10), ...rules.map(({ curve }) => curve)]);
  return element;
}

/**
 * The logarithms of round numbers, between two logarithms.
 * @param {number} least
 * @param {number} most
 */
function roundLogs(least, most) {
  const digits = most - least > 3 ? [1] : most - least > 0.6 ? [1, 2, 3, 5] : [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];
  const decades = Array.from({ length: most - Math.floor(least) + 1 }, (_, i) => Math.floor(least) + i);
  return decades
    .flatMap((decade) => digits.map((digit) => decade + Math.log10(digit)))
    .filter((log) => log >= least && log <= most);
}
