// What the cardiocenter sends the page.

/**
 * @typedef {{id: string, beats: number, silent_ms: number}} Recorder
 * @typedef {{time_ms: number, beat_class: string, rr_ms: number | null, nn: boolean}} Beat
 * @typedef {{state: string, readable: boolean, start_ms: number, end_ms: number}} Stretch
 * @typedef {{mean_nn_ms: number, sdnn_ms: number, rmssd_ms: number, pnn50_pct: number}} TimeDomain
 * @typedef {{vlf_ms2: number, lf_ms2: number, hf_ms2: number, bins_ms2: number[]}} Spectrum
 */

/**
 * @typedef {object} View
 * @property {number} end_ms
 * @property {number} batch_ms
 * @property {boolean} ended
 * @property {{bpm: number | null, absent_reason: string | null}} heart_rate
 * @property {Beat[]} beats
 * @property {Stretch[]} stretches
 * @property {{start_ms: number, step_ms: number, microvolts: (number | null)[]}} ecg
 * @property {{end_ms: number, time_domain: TimeDomain | null, spectrum: Spectrum | null} | null} hrv
 */

const TIMEOUT_MS = 3000;

/** @param {string} path */
async function get(path) {
  const response = await fetch(path, { signal: AbortSignal.timeout(TIMEOUT_MS), cache: "no-store" });
  if (response.status === 404) return null;
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response.json();
}

/** @returns {Promise<Recorder[]>} */
export function fetchRecorders() {
  return get("api/recorders");
}

/**
 * @param {string} id
 * @returns {Promise<View | null>}
 */
export function fetchView(id) {
  return get(`internal/live/${encodeURIComponent(id)}`);
}
