// How one wave varies from beat to beat, over the span.
import { get } from "../api/client.js";
import { loader } from "../api/loader.js";
import { card, field, problemLine, select } from "../ui/controls.js";
import { h, render } from "../ui/dom.js";
import { number, plainNumber } from "../words/format.js";
import { t } from "../words/words.js";
import { wavePlot } from "./plots.js";

/** @import { Descriptor, WaveTrend } from "../api/types.js" */
/** @import { Chart } from "./patient.js" */

const WAVES = { P: "P", Q: "Q", R: "R", S: "S", T: "T" };
/** Under half of a slow heart's five minutes. The rest was not read, and the beats beside such a hole are often spoilt. */
const FEW_VALUES = 100;
/** It outlasts the tab, so that two patients are seen alike. */
const chosen = { wave: "R", series: "amplitude", descriptor: "sd" };

/**
 * @param {WaveTrend} answer
 * @param {Descriptor} descriptor
 */
function titleOf({ wave, series }, descriptor) {
  const unit = series === "amplitude" ? t.units.uV : t.units.ms;
  const suffix = { variance: `, ${unit}²`, skewness: "", kurtosis: "" }[/** @type {string} */ (descriptor)];
  return `${t.waves.titles[series](wave)}: ${t.waves.descriptors[descriptor]}${suffix ?? `, ${unit}`}`;
}

/**
 * @param {AbortSignal} signal
 * @param {Chart} chart
 */
export function waveTrendCard(signal, { path, span }) {
  const [problem, basis] = [problemLine(), h("p", { id: "wave-basis", class: "note" })];
  const plot = wavePlot(signal, span);
  const results = h("div", { hidden: true }, plot.element, basis);
  /** @type {WaveTrend | null} */
  let answer = null;

  function draw() {
    if (!answer) return;
    const descriptor = /** @type {Descriptor} */ (chosen.descriptor);
    const { time_ms, count, [descriptor]: all } = answer.trend;
    const [line, rings] = [false, true].map((few) =>
      all.map((value, i) => ((count[i] ?? 0) < FEW_VALUES === few ? value : null)),
    );
    const values = all.filter((value) => value !== null);
    const [least, most] = [Math.min(...values), Math.max(...values)].map(plainNumber);
    plot.element.hidden = !values.length;
    plot.show(titleOf(answer, descriptor), time_ms, line, rings);
    const ringed = rings.some((value) => value !== null) && `${t.waves.few(FEW_VALUES)} `;
    render(
      basis,
      values.length
        ? [`${t.waves.basis(number(values.length), least, most)} `, ringed, t.waves.help]
        : t.waves.reasons[answer.absent_reason ?? "constant"],
    );
  }

  const load = loader(signal, {
    load(signal) {
      results.ariaBusy = "true";
      return get(`${path}/waves`, { ...span.query, wave: chosen.wave, series: chosen.series }, signal);
    },
    show(/** @type {WaveTrend} */ loaded) {
      answer = loaded;
      Object.assign(results, { hidden: false, ariaBusy: null });
      render(problem);
      draw();
    },
    fail(failure) {
      render(problem, failure.message);
      Object.assign(results, { hidden: true, ariaBusy: null });
    },
  });

  /**
   * @param {keyof typeof chosen} name
   * @param {Record<string, string>} options
   * @param {() => unknown} follow
   */
  function choice(name, options, follow) {
    const control = select({ id: `wave-${name}` }, options, chosen[name]);
    control.onchange = () => {
      chosen[name] = control.value;
      follow();
    };
    return field(t.waves.choices[name], control);
  }

  const choices = h(
    "div",
    { class: "row wave-choices" },
    choice("wave", WAVES, load),
    choice("series", t.waves.series, load),
    choice("descriptor", t.waves.descriptors, draw),
  );
  span.addEventListener("change", load, { signal });
  load();
  return card(t.waves.title, [], choices, problem, results);
}
