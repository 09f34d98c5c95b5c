// What the cardiocenter sends the page. Times are UTC epoch milliseconds.

/**
 * @typedef {number | string} Id
 * @typedef {"viewer" | "clinician" | "administrator"} Role
 * @typedef {{state: "setup" | "signed_out" | "signed_in" | "demo", user: string | null, role: Role | null}} Session
 * @typedef {{name: string, role: Role}} User
 * @typedef {{id: Id, name: string, role: Role, created_ms: number, expires_ms: number}} Token
 * @typedef {{id: string, patient_id: Id, username: string, password: string, config: string, ca_pem: string | null,
 *   external_broker: boolean}} Enrolment
 * @typedef {{id: Id, time_ms: number, user: string | null, action: string, patient_id: Id | null,
 *   detail: string | null, status: number, address: string}} AuditEntry
 */

/**
 * @template T
 * @typedef {{items: T[], next: string | null}} Page
 */

/**
 * @typedef {"live" | "catching_up" | "offline" | "ended" | "waiting" | "revoked"} Link
 * @typedef {Page<Status> & {total: number, now_ms: number, counts: Record<Link, number>}} Ward
 * @typedef {object} Status
 * @property {string} recorder
 * @property {Id | null} patient_id
 * @property {string | null} patient_name
 * @property {Link} link
 * @property {number | null} heart_rate_bpm
 * @property {string | null} heart_rate_absent_reason
 * @property {string | null} rhythm
 * @property {string | null} signal
 * @property {number | null} last_contact_ms
 * @property {number | null} data_until_ms
 * @property {number} open_alerts
 * @property {boolean} urgent
 * @property {string[]} troubles
 * @property {number} dropped
 */

/**
 * @typedef {Page<Alert> & {open: number, urgent: number}} Alerts
 * @typedef {object} Alert
 * @property {Id} id
 * @property {Id | null} patient_id
 * @property {string | null} patient_name
 * @property {string} recorder
 * @property {string} kind
 * @property {boolean} urgent
 * @property {number | null} value
 * @property {number} time_ms
 * @property {number} raised_ms
 * @property {boolean} late
 * @property {number} repeats
 * @property {number} last_ms
 * @property {Id | null} episode_id
 * @property {string | null} acknowledged_by
 * @property {number | null} acknowledged_ms
 */

/**
 * @typedef {{low_bpm: number, high_bpm: number, silence_s: number, episodes: string[]}} Limits
 * @typedef {{id: Id, name: string | null, code: string | null, recorder: string | null}} ListedPatient
 * @typedef {ListedPatient & {first_ms: number | null, last_ms: number | null, limits: Limits}} Patient
 * @typedef {{id: Id, kind: string, start_ms: number, end_ms: number | null, verdict: "confirmed" | "rejected" | null,
 *   note: string | null, reviewed_by: string | null, reviewed_ms: number | null}} Episode
 * @typedef {{id: Id, recorder_class: string, label: string | null, merged_into: Id | null, beat_class: string,
 *   beats: number, example_ms: number | null, shape: Trace | null}} Template
 * @typedef {{id: Id, name: string, files: number, bytes: number, uploaded_by: string, uploaded_ms: number,
 *   state: "waiting" | "running" | "done" | "failed", problem: string | null, results: string[]}} Upload
 * @typedef {{recorded_ms: number, fetched_ms: number, missing: {from_ms: number, to_ms: number} | null,
 *   request: "waiting" | "answered" | "unavailable" | null}} Fetched
 * @typedef {{upload: Id | null, from_ms: number | null, to_ms: number | null}} StudySource
 * @typedef {{id: Id, kind: string, source: StudySource, compare: StudySource | null, options: Record<string, unknown>,
 *   asked_by: string, asked_ms: number, state: Upload["state"], progress_pct: number, absent_reason: string | null,
 *   opinion: Opinion | null, problem: string | null, results: string[]}} Study
 * @typedef {{likeliest: string | null, probabilities: Record<string, number> | null, reasons: string[],
 *   cautions: string[]}} Opinion
 */

/**
 * @typedef {{time_ms: number, beat_class: string, recorder_class: string, rr_ms: number | null}} Beat
 * @typedef {{state: string, readable: boolean, start_ms: number, end_ms: number}} Stretch
 * @typedef {{start_ms: number, step_ms: number, microvolts: (number | null)[]}} Trace
 * @typedef {Trace & {source: "shape" | "generic" | "spectrum" | null, error_pct: number | null}} Rebuilt
 * @typedef {Rebuilt & {beats: Beat[], stretches: Stretch[]}} Ecg
 * @typedef {Ecg & {recorded: Trace[], request: "waiting" | "answered" | "unavailable" | null}} StoredEcg
 * @typedef {{start_utc_ms: number, level: string, end_ms: number, batch_ms: number, beats: Beat[],
 *   stretches: Stretch[], ecg: Rebuilt, health: Health | null}} LiveView
 * @typedef {{status: Status | null, now_ms: number, view: LiveView | null}} Live
 * @typedef {{gaps: number, gap_ms: number, jitter_us: number, spool_bytes: number, raw_lost_s: number,
 *   raw_deleted_files: number, disk_free_mb: number | null, temperature_c: number | null,
 *   battery_pct: number | null}} Health
 */

/**
 * @typedef {(number | null)[]} Series
 * @typedef {{beats: number, n: number, s: number, v: number, f: number, q: number, x: number, relabelled: number,
 *   readable_ms: number, recorded_ms: number}} Totals
 * @typedef {{from_ms: number, bin_ms: number, min_bpm: Series, mean_bpm: Series, max_bpm: Series, s_beats: number[],
 *   v_beats: number[], state: (string | null)[], totals: Totals,
 *   episodes: {kind: string, start_ms: number, end_ms: number | null}[]}} Overview
 */

/**
 * @typedef {object} Hrv
 * @property {number} nn_count
 * @property {Record<string, number | null>} figures
 * @property {Record<string, string>} absent
 * @property {{time_ms: number[], mean_nn_ms: Series, sdnn_ms: Series, rmssd_ms: Series, lf_ms2: Series,
 *   hf_ms2: Series}} trend
 * @property {{step_hz: number, ms2_per_hz: number[], source: "beats" | "recorder"} | null} spectrum
 * @property {{x_ms: number[], y_ms: number[]}} poincare
 */

/**
 * @typedef {"mean" | "median" | "mode" | "sd" | "variance" | "skewness" | "kurtosis" | "range" | "minimum" |
 *   "maximum"} Descriptor
 * @typedef {{wave: string, series: "amplitude" | "time", absent_reason: "no_windows" | "too_few_beats" | null,
 *   trend: {time_ms: number[], count: Series} & Record<Descriptor, Series>}} WaveTrend
 */

/**
 * @typedef {{pf: number, threshold_ms2: number, pd: number, curve: number[]}} Rule
 * @typedef {{reference_windows: number, reference_ms2: number, recent_ms2: number, powers_ms2: number[],
 *   rules: Rule[]}} Agreement
 */

export {};
