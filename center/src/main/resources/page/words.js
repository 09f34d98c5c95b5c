// Codes and times as the page says them.

/** @type {Record<string, string>} */
const REASONS = {
  lead_off: "electrode off",
  gap: "samples lost",
  noisy: "noise",
  flat: "flat signal",
  fibrillation: "ventricular fibrillation?",

  link_lost: "link lost",
  spectrum_only: "not in this feed",
  no_beat: "no beat for over 3 s",
  too_few_beats: "too few beats yet",
};

/** @type {Record<string, string>} */
const EPISODES = {
  af: "Atrial fibrillation",
  pause: "Pause",
  brady: "Bradycardia",
  tachy: "Tachycardia",
  svt: "Supraventricular run",
  v_couplet: "Ventricular couplet",
  v_run: "Ventricular run",
  bigeminy: "Bigeminy",
  trigeminy: "Trigeminy",
  vf: "Ventricular fibrillation",
  st_shift: "ST shift",
  noise: "Noise",
  lead_off: "Electrode off",
  gap: "Samples lost",
  button: "Patient's button",
};

/** @param {string} kind */
export function episodeName(kind) {
  return EPISODES[kind] ?? kind;
}

/** @param {string} code */
export function reason(code) {
  return REASONS[code] ?? code;
}

/**
 * A duration as m:ss, or h:mm:ss.
 * @param {number} ms
 */
export function clock(ms) {
  const seconds = Math.floor(ms / 1000);
  const minutes = Math.floor(seconds / 60);
  const two = (/** @type {number} */ value) => String(value % 60).padStart(2, "0");
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes)}`}:${two(seconds)}`;
}

/**
 * @param {number | null | undefined} value
 * @param {number} [decimals]
 */
export function figure(value, decimals = 0) {
  return value?.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals }) ?? "–";
}
