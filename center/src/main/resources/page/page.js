// Keeps the page in step with the cardiocenter.
import { fetchRecorders, fetchView } from "./feed.js";
import { rhythmogram, spectrum } from "./plots.js";
import { Strip } from "./strip.js";
import { clock, figure, reason } from "./words.js";

/** @import { Recorder, View } from "./feed.js" */

const REFRESH_MS = 500;
const GRACE_MS = 4000;

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const chooser = /** @type {HTMLSelectElement} */ (element("recorder"));
const strip = new Strip(/** @type {HTMLCanvasElement} */ (element("ecg")));
const plots = [rhythmogram(element("rhythmogram")), spectrum(element("spectrum"))];

/**
 * @param {string} id
 * @param {string} text
 */
function write(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/**
 * Old data is dimmed and has no heart rate, so that it cannot pass for live.
 * @param {string} text
 * @param {"live" | "ended" | "alarm" | "trouble"} kind
 */
function showStatus(text, kind) {
  write("status", text);
  element("status").className = kind;
  document.querySelector("main")?.classList.toggle("stale", kind === "trouble");
  if (kind === "trouble") {
    write("heart-rate", "–");
    write("heart-rate-note", "no current data");
  }
}

/** @param {View | null} view */
function spectrumNote(view) {
  if (!view?.hrv) return "The first spectrum comes after five minutes of recording.";
  const { spectrum: bands, end_ms } = view.hrv;
  const span = `Five minutes to ${clock(end_ms)}`;
  if (!bands) return `${span}: too few normal intervals for a spectrum.`;
  return `${span}: VLF ${figure(bands.vlf_ms2)}, LF ${figure(bands.lf_ms2)}, HF ${figure(bands.hf_ms2)} ms².`;
}

/**
 * @param {Recorder | undefined} recorder
 * @param {View | null} view
 */
function show(recorder, view) {
  const hrv = view?.hrv?.time_domain;
  write("beats", figure(recorder?.beats));
  write("mean-nn", figure(hrv?.mean_nn_ms));
  write("sdnn", figure(hrv?.sdnn_ms, 1));
  write("rmssd", figure(hrv?.rmssd_ms, 1));
  write("pnn50", figure(hrv?.pnn50_pct, 1));
  write("spectrum-note", spectrumNote(view));
  strip.show(view);
  plots.forEach((plot) => plot(view));
  if (!recorder || !view) return showStatus("Waiting for a recorder", "trouble");

  const { bpm, absent_reason } = view.heart_rate;
  write("heart-rate", figure(bpm));
  write("heart-rate-note", `${absent_reason ? reason(absent_reason) : "bpm"}${view.ended ? " at the end" : ""}`);
  if (view.ended) showStatus(`Recording ended at ${clock(view.end_ms)}`, "ended");
  else if (recorder.silent_ms > view.batch_ms + GRACE_MS)
    showStatus(`No contact for ${clock(recorder.silent_ms)}`, "trouble");
  else if (absent_reason === "fibrillation" || absent_reason === "no_beat") showStatus(reason(absent_reason), "alarm");
  else showStatus("Receiving", "live");
}

/** @returns {Promise<void>} */
async function refresh() {
  try {
    const chosen = chooser.value;
    const view = chosen ? await fetchView(chosen) : null;
    // After the view, so that the count is never behind what is drawn.
    const recorders = await fetchRecorders();
    const listed = new Set(Array.from(chooser.options, (option) => option.value));
    recorders.filter(({ id }) => !listed.has(id)).forEach(({ id }) => chooser.add(new Option(id, id)));
    // An answer for the recorder chosen before must not show under the new name.
    if (chosen !== chooser.value) return refresh();
    const recorder = recorders.find(({ id }) => id === chosen);
    show(recorder, view);
  } catch (failure) {
    console.warn(failure);
    showStatus("The cardiocenter does not answer", "trouble");
  }
  setTimeout(refresh, REFRESH_MS);
}

chooser.addEventListener("change", () => show(undefined, null));
refresh();
