// How much of the timeline's span is here as real samples, and the button that fetches the rest.
import { get, send, withQuery } from "../api/client.js";
import { loader } from "../api/loader.js";
import { button, checkbox, problemLine } from "../ui/controls.js";
import { h, render } from "../ui/dom.js";
import { HOUR, duration, period } from "../words/format.js";
import { t } from "../words/words.js";
import { WORKING_POLL_MS } from "./uploads-tab.js";

/** @import { Fetched } from "../api/types.js" */
/** @import { Chart } from "./patient.js" */

/**
 * @param {AbortSignal} signal
 * @param {Chart} chart
 */
export function studySpan(signal, { path, span }) {
  const requests = `${path}/strip-requests`;
  const [status, problem] = [h("p", { id: "fetched", role: "status" }), problemLine()];
  const partial = checkbox(t.studies.partial, { name: "partial" });
  const fetchButton = button(t.studies.fetch, fetchRest, { id: "fetch-span" });
  /** @type {Fetched | null} */
  let fetched = null;

  async function fetchRest() {
    if (fetched?.missing) await send("POST", withQuery(requests, fetched.missing));
    await refresh();
  }

  function inWords() {
    if (span.lengthMs > HOUR) return t.studies.tooLong;
    if (!fetched) return t.live.loading;
    if (!fetched.recorded_ms) return t.studies.nothingRecorded;
    if (!fetched.missing) return t.studies.allFetched;
    const share = t.studies.fetched(duration(fetched.fetched_ms), duration(fetched.recorded_ms));
    if (fetched.request === "unavailable") return `${share} ${t.ecg.unavailable}.`;
    return fetched.request === "waiting" ? `${share} ${t.ecg.waiting}` : share;
  }

  /** @param {Fetched | null} answer */
  function show(answer) {
    fetched = answer;
    render(status, `${period(span.fromMs, span.toMs)} (${duration(span.lengthMs)}). ${inWords()}`);
    render(problem);
    fetchButton.hidden = !answer?.missing;
    partial.hidden = !answer?.missing || !answer.fetched_ms;
  }

  const refresh = loader(signal, {
    load: async (signal) => (span.lengthMs > HOUR ? null : get(requests, span.query, signal)),
    show,
    fail: (failure) => render(problem, failure.message),
    // An answer comes in pieces, so more may follow one that has begun.
    everyMs: () => (fetched?.request === "waiting" || fetched?.request === "answered" ? WORKING_POLL_MS : null),
  });
  let asked = "";
  span.addEventListener("move", () => JSON.stringify(span.query) !== asked && show(null), { signal });
  const reload = () => {
    asked = JSON.stringify(span.query);
    refresh();
  };
  span.addEventListener("change", reload, { signal });
  show(null);
  reload();

  /**
   * The span's part of an order. It throws if the span cannot be studied.
   * @param {boolean} withGaps
   */
  function order(withGaps) {
    if (span.lengthMs > HOUR) throw new Error(t.studies.tooLong);
    const accepted = withGaps && !partial.hidden;
    if (fetched?.missing && !accepted) throw new Error(t.studies.fetchFirst);
    return { source: span.query, partial: accepted };
  }

  const element = h("div", { class: "stack tight" }, status, problem, h("div", { class: "row" }, fetchButton, partial));
  return { element, order };
}
