// The span's heart rate variability.
import { get } from "../api/client.js";
import { loader } from "../api/loader.js";
import { card, figure, problemLine } from "../ui/controls.js";
import { h, render } from "../ui/dom.js";
import { ABSENT, number } from "../words/format.js";
import { named, t } from "../words/words.js";
import { confidenceCard } from "./confidence.js";
import { poincarePlot, spectrumPlot, trendPlot } from "./plots.js";
import { waveTrendCard } from "./wave-trend.js";

/** @import { Hrv } from "../api/types.js" */
/** @import { Tab } from "./patient.js" */

/** @type {[name: string, label: string, unit: string, decimals: number][]} */
const FIGURES = [
  ["mean_nn_ms", t.hrv.meanNn, t.units.ms, 0],
  ["sdnn_ms", "SDNN", t.units.ms, 1],
  ["rmssd_ms", "RMSSD", t.units.ms, 1],
  ["pnn50_pct", "pNN50", "%", 1],
  ["sd1_ms", "SD1", t.units.ms, 1],
  ["sd2_ms", "SD2", t.units.ms, 1],
  ["vlf_ms2", "VLF", t.units.ms2, 0],
  ["lf_ms2", "LF", t.units.ms2, 0],
  ["hf_ms2", "HF", t.units.ms2, 0],
  ["lf_hf", "LF/HF", "", 2],
];

/**
 * Each reason once, with the figures that it keeps away.
 * @param {Hrv} hrv
 */
function absences({ figures, absent }) {
  const missing = FIGURES.filter(([name]) => typeof figures[name] !== "number");
  const reasonOf = (/** @type {string} */ name) =>
    absent[name] ? named(t.hrv.reasons, absent[name]) : t.hrv.notMeasured;
  return [...new Set(missing.map(([name]) => reasonOf(name)))].map((reason) => {
    const labels = missing.filter(([name]) => reasonOf(name) === reason).map(([, label]) => label);
    return h("p", { class: "note" }, `${labels.join(", ")}: ${reason}.`);
  });
}

/** @type {Tab} */
export function hrvTab(signal, chart) {
  const { path, span } = chart;
  const [figures, notes, problem] = [h("dl", { id: "hrv", class: "figures" }), h("div"), problemLine()];
  const trends = [
    trendPlot(signal, span, `${t.hrv.meanNn}, ${t.units.ms}`, { mean_nn_ms: t.hrv.meanNn }),
    trendPlot(signal, span, `${t.hrv.variability}, ${t.units.ms}`, { sdnn_ms: "SDNN", rmssd_ms: "RMSSD" }),
    trendPlot(signal, span, `${t.hrv.power}, ${t.units.ms2}`, { lf_ms2: "LF", hf_ms2: "HF" }),
  ];
  const [spectrum, poincare] = [spectrumPlot(signal), poincarePlot(signal)];
  const trendCard = card(
    t.hrv.trends,
    [],
    h(
      "div",
      { class: "thirds" },
      trends.map(({ element }) => element),
    ),
  );
  const shapeCard = h("section", { class: "card spectra" }, spectrum.element, poincare.element);
  const results = h(
    "div",
    { class: "stack", hidden: true },
    card(t.hrv.title, [], figures, notes),
    trendCard,
    waveTrendCard(signal, chart),
    shapeCard,
  );

  /** @param {Hrv} hrv */
  function show(hrv) {
    Object.assign(results, { hidden: false, ariaBusy: null });
    render(problem);
    render(
      figures,
      FIGURES.map(([name, label, unit, decimals]) => {
        const value = number(hrv.figures[name], decimals);
        return figure(label, value, value === ABSENT ? "" : unit, `hrv-${name}`);
      }),
    );
    trendCard.hidden = !hrv.trend.mean_nn_ms.some((value) => value !== null);
    spectrum.element.hidden = !hrv.spectrum;
    poincare.element.hidden = !hrv.poincare.x_ms.length;
    shapeCard.hidden = spectrum.element.hidden && poincare.element.hidden;
    const basis = [
      t.hrv.basis(number(hrv.nn_count)),
      hrv.spectrum?.source === "recorder" && ` ${t.hrv.recorderSpectrum}`,
      trendCard.hidden && ` ${t.hrv.noTrend}`,
    ];
    render(notes, h("p", { id: "hrv-basis", class: "note" }, basis), absences(hrv));
    [...trends, spectrum, poincare].forEach((plot) => plot.show(hrv));
  }

  const load = loader(signal, {
    load(signal) {
      results.ariaBusy = "true";
      return get(`${path}/hrv`, span.query, signal);
    },
    show,
    fail(failure) {
      render(problem, failure.message);
      results.hidden = true;
    },
  });
  span.addEventListener("change", load, { signal });
  load();
  return [problem, results, confidenceCard(signal, chart)];
}
