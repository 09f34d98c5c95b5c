// The classifier's opinion of a record. It wears no colour of an alert, or of good news.
import { h } from "../ui/dom.js";
import { number } from "../words/format.js";
import { named, t } from "../words/words.js";

/** @import { Opinion } from "../api/types.js" */

/**
 * Rounding must not make a certainty of it.
 * @param {number} probability
 */
const percent = (probability) =>
  `${probability < 0.01 ? "< 1" : probability > 0.99 ? "> 99" : number(100 * probability)}\u00a0%`;

/** @param {Opinion} opinion */
export function opinionBox({ likeliest, probabilities, reasons, cautions }) {
  const { classes } = t.opinion;
  const bars = Object.entries(probabilities ?? {}).flatMap(([name, probability]) => [
    h("span", {}, named(classes, name)),
    h("progress", { max: 1, value: `${probability}`, "aria-hidden": "true" }),
    h("span", {}, percent(probability)),
  ]);
  return h(
    "div",
    { class: "opinion" },
    h("small", {}, t.opinion.noDiagnosis),
    h("b", {}, likeliest ? t.opinion.likeliest(named(classes, likeliest)) : t.opinion.none),
    cautions.map((caution) => h("p", { class: "warn long", lang: "en" }, caution)),
    bars.length > 0 && h("div", { class: "probabilities" }, bars),
    reasons.length > 0 && [
      h("small", {}, t.opinion.reasons),
      h(
        "ul",
        { lang: "en" },
        reasons.map((reason) => h("li", {}, reason)),
      ),
    ],
    h("small", {}, likeliest ? t.opinion.limits : t.opinion.noneLimits),
  );
}
