// A recorder's raw files, uploaded for a full analysis.
import { may } from "../access/session.js";
import { send, sendFiles } from "../api/client.js";
import { patientAddress } from "../shell/address.js";
import { badge, button, card, field, form, submitButton } from "../ui/controls.js";
import { confirmDanger } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { pagedTable, row } from "../ui/paging.js";
import { bytes, dateTime, dotted, number } from "../words/format.js";
import { t } from "../words/words.js";

/** @import { Page, Upload } from "../api/types.js" */
/** @import { Tab } from "./patient.js" */

const MOST_FILES = 400;
const MOST_BYTES = 512 * 2 ** 20;
export const WORKING_POLL_MS = 1500;
export const LOOKS = /** @type {const} */ ({
  waiting: ["plain", "waiting"],
  running: ["info", "waiting"],
  done: ["good", "check"],
  failed: ["bad", "cross"],
});

/**
 * @param {string} path
 * @param {() => void} onSent
 */
function uploadForm(path, onSent) {
  const chooser = h("input", { id: "upload-files", type: "file", multiple: true, required: true, accept: ".edf" });
  const progress = h("progress", { hidden: true, "aria-label": t.uploads.send });
  return form(
    [field(t.uploads.files, chooser, t.uploads.help)],
    [submitButton(t.uploads.send, { id: "upload" }), progress],
    async (_, element) => {
      const files = [...(chooser.files ?? [])];
      if (files.length > MOST_FILES || files.reduce((sum, { size }) => sum + size, 0) > MOST_BYTES)
        throw new Error(t.uploads.tooMuch);
      Object.assign(progress, { hidden: false, value: 0 });
      await sendFiles(path, files, (share) => (progress.value = share)).finally(() => (progress.hidden = true));
      element.reset();
      onSent();
    },
  );
}

/** @type {Tab} */
export function uploadsTab(signal, chart) {
  const path = `${chart.path}/uploads`;
  let working = false;

  /**
   * @param {Upload} upload
   * @returns {HTMLElement}
   */
  function uploadRow({ id, name, files, bytes: size, uploaded_by, uploaded_ms, state, problem, results }) {
    const own = `${path}/${encodeURIComponent(id)}`;
    const remove = () =>
      confirmDanger(name, t.uploads.removeWarning, t.common.remove, () => send("DELETE", own).then(table.refresh));
    const [tone, picture] = LOOKS[state];
    return row(
      id,
      [
        h("span", { class: "long" }, name),
        h("small", {}, dotted(t.common.numbered(id), t.uploads.count(number(files)), bytes(size))),
      ],
      [dateTime(uploaded_ms), h("small", {}, uploaded_by)],
      [badge(tone, picture, t.uploads.states[state]), problem && h("small", { class: "long", lang: "en" }, problem)],
      h(
        "div",
        { class: "row" },
        results.map((file) => h("a", { href: `${own}/${encodeURIComponent(file)}`, target: "_blank" }, file)),
      ),
      may("clinician") &&
        h(
          "div",
          { class: "row" },
          h("a", { class: "button", href: patientAddress(chart.id, "studies", { upload: id }) }, t.uploads.study),
          button(t.common.remove, remove),
        ),
    );
  }

  const table = pagedTable(signal, {
    id: "uploads",
    path,
    everyMs: () => (working ? WORKING_POLL_MS : null),
    columns: [t.uploads.files, t.uploads.uploaded, t.uploads.state, t.uploads.results, may("clinician") && ""],
    empty: () => t.uploads.none,
    rows(/** @type {Page<Upload>} */ { items }) {
      working = items.some(({ state }) => state === "waiting" || state === "running");
      return items.map(uploadRow);
    },
  });
  return [card(t.uploads.title, [], may("clinician") && uploadForm(path, table.restart), table.element)];
}
