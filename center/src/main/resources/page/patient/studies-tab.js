// Studies of an upload or of a fetched span: ordering them, their progress and their results.
import { may } from "../access/session.js";
import { send } from "../api/client.js";
import { badge, button, card } from "../ui/controls.js";
import { confirmDanger } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { pagedTable, row } from "../ui/paging.js";
import { dateTime, dotted, period } from "../words/format.js";
import { named, t } from "../words/words.js";
import { studyForm } from "./study-form.js";
import { opinionBox } from "./study-opinion.js";
import { optionsInWords } from "./study-options.js";
import { LOOKS, WORKING_POLL_MS } from "./uploads-tab.js";

/** @import { Page, Study, StudySource } from "../api/types.js" */
/** @import { Tab } from "./patient.js" */

/** @param {StudySource} source */
const sourceInWords = ({ upload, from_ms, to_ms }) =>
  upload === null ? period(from_ms ?? 0, to_ms ?? 0) : t.studies.upload(upload);

/** @param {Study} study */
function stateCell({ state, progress_pct, absent_reason, problem }) {
  const [tone, picture] = LOOKS[state];
  const why = problem ?? absent_reason;
  return [
    absent_reason ? badge("warn", null, t.studies.noResult) : badge(tone, picture, t.uploads.states[state]),
    state === "running" && h("progress", { max: 100, value: progress_pct, "aria-label": t.uploads.states.running }),
    why && h("small", { class: "long", lang: "en" }, why),
  ];
}

/**
 * @param {string} path the study's
 * @param {string[]} results
 */
function resultsCell(path, results) {
  /** @param {string} file */
  const link = (file) => h("a", { href: `${path}/files/${encodeURIComponent(file)}`, download: true }, file);
  return results.length
    ? h(
        "div",
        { class: "row" },
        h("a", { class: "button", href: `${path}/page`, target: "_blank" }, t.studies.open),
        may("clinician") ? results.map(link) : null,
      )
    : null;
}

/** @type {Tab} */
export function studiesTab(signal, chart, query) {
  const path = `${chart.path}/studies`;
  let working = false;

  /**
   * @param {Study} study
   * @returns {HTMLElement}
   */
  function studyRow(study) {
    const { id, kind, source, compare, options, asked_by, asked_ms, opinion, results } = study;
    const [own, name] = [`${path}/${encodeURIComponent(id)}`, named(t.studies.kinds, kind)];
    const remove = () =>
      confirmDanger(dotted(name, sourceInWords(source)), t.studies.removeWarning, t.common.remove, () =>
        send("DELETE", own).then(table.refresh),
      );
    const settings = dotted(compare && t.studies.beside(sourceInWords(compare)), ...optionsInWords(options));
    return row(
      id,
      [h("b", {}, name), h("small", {}, sourceInWords(source)), settings && h("small", { class: "long" }, settings)],
      [dateTime(asked_ms), h("small", {}, asked_by)],
      stateCell(study),
      [opinion && opinionBox(opinion), resultsCell(own, results)],
      may("clinician") && button(t.common.remove, remove),
    );
  }

  const table = pagedTable(signal, {
    id: "studies",
    path,
    everyMs: () => (working ? WORKING_POLL_MS : null),
    columns: [t.studies.kind, t.studies.ordered, t.uploads.state, t.uploads.results, may("clinician") && ""],
    empty: () => t.studies.none,
    rows(/** @type {Page<Study>} */ { items }) {
      working = items.some(({ state }) => state === "waiting" || state === "running");
      return items.map(studyRow);
    },
  });
  const help = h("p", { class: "note" }, t.studies.help);
  return [
    may("clinician") && card(t.studies.order, [], help, studyForm(signal, chart, query.get("upload"), table.restart)),
    card(t.studies.title, [], table.element),
  ];
}
