// The options of each kind of study, as fields and as the API takes them.
import { field, select } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { ABSENT, SECOND, duration, plainNumber } from "../words/format.js";
import { named, t } from "../words/words.js";

/**
 * @typedef {keyof typeof t.studies.kinds} Kind
 * @typedef {keyof typeof t.studies.options} Name
 * @typedef {object} Option
 * @property {(name: Name) => HTMLElement} control
 * @property {(text: string, name: Name) => unknown} read
 * @property {boolean} [ofUpload] a span has no use for it
 */

/** @type {Option} */
const TIME = {
  control: (name) => h("input", { name, maxlength: 12, placeholder: t.studies.timeFormat }),
  read(text, name) {
    if (!/^\d+(:[0-5]\d){0,2}([.,]\d+)?$/.test(text)) throw new Error(t.studies.badTime(t.studies.options[name]));
    return text
      .replace(",", ".")
      .split(":")
      .reduce((seconds, part) => 60 * seconds + Number(part), 0);
  },
};

/** @type {(limits: Record<string, string | number>) => Option} */
const numeric = (limits) => ({ control: (name) => h("input", { name, type: "number", ...limits }), read: Number });

/** @type {Option} */
const CHANNEL = { control: (name) => h("input", { name, maxlength: 64 }), read: String, ofUpload: true };

/** @type {Option} */
const CHANNELS = { ...CHANNEL, read: (text) => text.split(/\s*,\s*/).filter(Boolean) };

/** @type {(...values: string[]) => Option} */
const oneOf = (...values) => ({
  control: (name) =>
    select({ name }, [["", ABSENT], ...values.map((value) => [value, named(t.studies.values, value)])]),
  read: String,
});

/** @type {Option} */
const MAINS = { ...oneOf("50", "60"), read: Number };

/** @type {Record<Kind, Partial<Record<Name, Option>>>} */
const OPTIONS = {
  cyclic: { from_s: TIME, to_s: TIME, phase_ms: numeric({ min: -3000, max: 3000 }), with: CHANNELS },
  periodic: { pf: numeric({ min: 0.001, max: 0.2, step: "any" }), segment: numeric({ min: 1 }) },
  exercise: { load_start_s: TIME, load_end_s: TIME, stand_s: TIME },
  variability: { from_s: TIME, to_s: TIME },
  novelty: {
    from_s: TIME,
    to_s: TIME,
    learn_s: TIME,
    model: oneOf("svm", "forest", "lof", "envelope"),
    fit_on: oneOf("own", "simulator"),
  },
  class: {},
};

/**
 * @param {Kind} kind
 * @param {boolean} ofUpload
 */
function optionsOf(kind, ofUpload) {
  const all = /** @type {[Name, Option][]} */ (Object.entries({ ...OPTIONS[kind], channel: CHANNEL, mains_hz: MAINS }));
  return all.filter(([, option]) => ofUpload || !option.ofUpload);
}

/**
 * @param {Kind} kind
 * @param {boolean} ofUpload
 */
export const optionFields = (kind, ofUpload) =>
  optionsOf(kind, ofUpload).map(([name, { control }]) => field(t.studies.options[name], control(name)));

/** @param {Kind} kind */
export const hintOf = (kind) => t.studies.hints[kind === "exercise" ? kind : OPTIONS[kind].from_s ? "timed" : "plain"];

/**
 * Those that are filled in.
 * @param {Kind} kind
 * @param {Record<string, string>} values the form's
 */
export const readOptions = (kind, values) =>
  Object.fromEntries(
    optionsOf(kind, true)
      .filter(([name]) => values[name]?.trim())
      .map(([name, { read }]) => [name, read(values[name].trim(), name)]),
  );

/** @param {Record<string, unknown>} options */
export const optionsInWords = (options) =>
  Object.entries(options).map(([name, value]) => {
    if (name === "model" || name === "fit_on") value = named(t.studies.values, `${value}`);
    const shown =
      typeof value !== "number" ? value : name.endsWith("_s") ? duration(value * SECOND) : plainNumber(value);
    return `${named(t.studies.options, name)}: ${shown}`;
  });
