// The form that orders a study.
import { get, send } from "../api/client.js";
import { loader } from "../api/loader.js";
import { field, form, problemLine, select, submitButton } from "../ui/controls.js";
import { h, render } from "../ui/dom.js";
import { dateTime, dotted } from "../words/format.js";
import { t } from "../words/words.js";
import { hintOf, optionFields, readOptions } from "./study-options.js";
import { studySpan } from "./study-span.js";

/** @import { Page, Upload } from "../api/types.js" */
/** @import { Chart } from "./patient.js" */
/** @import { Kind } from "./study-options.js" */

const MOST_UPLOADS = 500;
const SPAN = "span";
/** @type {Kind[]} */
const COMPARING = ["periodic", "variability"];

/**
 * @param {AbortSignal} signal
 * @param {Chart} chart
 * @param {string[][]} uploads their ids and labels
 * @param {string | null} chosen the id of one of them
 * @param {() => unknown} onOrdered
 */
function orderForm(signal, chart, uploads, chosen, onOrdered) {
  const span = chart.patient.last_ms === null ? null : studySpan(signal, chart);
  const kinds = select({ id: "study-kind", onchange: () => showFields() }, t.studies.kinds);
  const sources = select(
    { id: "study-source", onchange: () => showFields() },
    span ? [[SPAN, t.studies.span], ...uploads] : uploads,
    chosen ?? SPAN,
  );
  const [purpose, hint] = [h("p", { class: "note" }), h("p", { class: "note" })];
  const options = h("div", { class: "options" });
  const details = h("details", {}, h("summary", {}, t.studies.more), hint, options);
  const kind = () => /** @type {Kind} */ (kinds.value);

  function showFields() {
    const others = [["", t.studies.noCompare], ...uploads.filter(([id]) => id !== sources.value)];
    render(purpose, t.studies.purposes[kind()]);
    render(hint, hintOf(kind()));
    options.replaceChildren(...optionFields(kind(), sources.value !== SPAN));
    if (COMPARING.includes(kind()) && others.length > 1)
      options.prepend(field(t.studies.compare, select({ name: "compare" }, others)));
    if (span) span.element.hidden = sources.value !== SPAN;
  }

  showFields();
  const choices = h("div", { class: "halves" }, field(t.studies.kind, kinds), field(t.studies.source, sources));
  const element = form(
    [choices, purpose, span?.element, details],
    [submitButton(t.studies.start, { id: "start-study" })],
    async (values) => {
      await send("POST", `${chart.path}/studies`, {
        kind: kind(),
        ...(span && sources.value === SPAN
          ? span.order(!!values.partial)
          : { source: { upload: Number(sources.value) } }),
        compare: values.compare ? { upload: Number(values.compare) } : undefined,
        options: readOptions(kind(), values),
      });
      onOrdered();
    },
  );
  // A browser cannot point at a wrong field that is folded away.
  element.addEventListener("invalid", () => (details.open = true), { capture: true });
  return element;
}

/**
 * @param {AbortSignal} signal
 * @param {Chart} chart
 * @param {string | null} chosen the id of the upload to start with
 * @param {() => unknown} onOrdered
 */
export function studyForm(signal, chart, chosen, onOrdered) {
  const [element, problem] = [h("div"), problemLine()];
  element.append(problem);
  loader(signal, {
    load: (signal) => get(`${chart.path}/uploads`, { limit: MOST_UPLOADS }, signal),
    show(/** @type {Page<Upload>} */ { items }) {
      const uploads = items.map(({ id, name, uploaded_ms }) => [
        `${id}`,
        dotted(t.studies.upload(id), name, dateTime(uploaded_ms)),
      ]);
      element.replaceChildren(
        uploads.length || chart.patient.last_ms !== null
          ? orderForm(signal, chart, uploads, chosen, onOrdered)
          : h("p", { class: "empty" }, t.studies.nothingToStudy),
      );
    },
    fail: (failure) => render(problem, failure.message),
  })();
  return element;
}
