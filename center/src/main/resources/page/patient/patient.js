// One patient: the heading, the tabs, and the timeline that the history's tabs share.
import { get, patientPath } from "../api/client.js";
import { loader } from "../api/loader.js";
import { amendAddress, currentRoute, patientAddress } from "../shell/address.js";
import { Span } from "../timeline/span.js";
import { timeline } from "../timeline/timeline.js";
import { card, problemLine } from "../ui/controls.js";
import { h, render } from "../ui/dom.js";
import { alertList } from "../ward/alerts.js";
import { t } from "../words/words.js";
import { ecgTab } from "./ecg-tab.js";
import { episodesTab } from "./episodes-tab.js";
import { showHeading } from "./heading.js";
import { hrvTab } from "./hrv-tab.js";
import { LiveFeed } from "./live-feed.js";
import { liveTab } from "./live-tab.js";
import { reportTab } from "./report-tab.js";
import { settingsTab } from "./settings-tab.js";
import { studiesTab } from "./studies-tab.js";
import { templatesTab } from "./templates-tab.js";
import { uploadsTab } from "./uploads-tab.js";

/** @import { Patient } from "../api/types.js" */
/** @import { Child } from "../ui/dom.js" */

/**
 * What each tab is given. It belongs to one patient, and ends with that patient's view.
 * @typedef {object} Chart
 * @property {string} id
 * @property {string} path of the patient in the API
 * @property {Patient} patient
 * @property {Span} span
 * @property {LiveFeed} feed
 * @property {() => void} reopen loads the patient and the tab anew
 * @typedef {(signal: AbortSignal, chart: Chart, query: URLSearchParams) => Child[]} Tab
 */

/** A browser limits how often a page may rewrite its address. */
const ADDRESS_DELAY_MS = 350;
const RETRY_MS = 3000;

/** @type {Tab} */
function alertsTab(signal, { id }) {
  const { filter, table } = alertList(signal, id);
  return [card(t.nav.alerts, [filter], table)];
}

/** @type {Record<keyof typeof t.tabs, Tab>} */
const TABS = {
  live: liveTab,
  ecg: ecgTab,
  episodes: episodesTab,
  templates: templatesTab,
  hrv: hrvTab,
  report: reportTab,
  alerts: alertsTab,
  uploads: uploadsTab,
  studies: studiesTab,
  settings: settingsTab,
};
const TAB_NAMES = /** @type {(keyof typeof TABS)[]} */ (Object.keys(TABS));
const HISTORY_TABS = ["ecg", "episodes", "templates", "hrv", "report", "studies"];

const currentTab = () => TAB_NAMES.find((name) => name === currentRoute().path[2]) ?? "live";

/**
 * @param {AbortSignal} signal
 * @param {string} id
 */
export function patientView(signal, id) {
  const [path, span, feed] = [patientPath(id), new Span(), new LiveFeed(signal, id)];
  const [heading, problem] = [h("div", { class: "patient" }), problemLine()];
  const tabs = h("nav", { class: "tabs", "aria-label": t.common.patient });
  const body = h("div", { class: "stack", id: "tab" });
  const history = timeline(signal, { path, span });
  history.element.hidden = true;
  let tab = new AbortController();
  let addressTimer = 0;
  /** @type {Patient | null} */
  let patient = null;

  function showTabs() {
    /** @param {keyof typeof TABS} name */
    const link = (name) =>
      h(
        "a",
        {
          id: `tab-${name}`,
          href: patientAddress(id, name, span.address),
          "aria-current": name === currentTab() ? "page" : null,
        },
        t.tabs[name],
      );
    render(tabs, TAB_NAMES.map(link));
  }

  /** @param {Patient} loaded */
  function showTab(loaded) {
    patient = loaded;
    const [name, { query }] = [currentTab(), currentRoute()];
    const { first_ms, last_ms } = patient;
    const ofHistory = HISTORY_TABS.includes(name);
    Object.assign(span, { firstMs: first_ms ?? 0, lastMs: last_ms ?? 0 });
    span.restore(query);
    history.element.hidden = !ofHistory || last_ms === null;
    if (!history.element.hidden) history.refresh();
    render(problem);
    showHeading(heading, patient, feed);
    showTabs();
    // An upload can be studied though no feed has ever come.
    const content =
      ofHistory && last_ms === null && name !== "studies"
        ? [h("p", { class: "card empty" }, t.patients.noData)]
        : TABS[name](tab.signal, { id, path, patient, span, feed, reopen }, query);
    body.replaceChildren(...content.flatMap((part) => part || []));
    body.inert = false;
  }

  const load = loader(signal, {
    load: (signal) => get(path, {}, signal),
    show: showTab,
    fail(failure) {
      render(problem, failure.message);
      history.element.hidden = true;
      body.replaceChildren();
    },
    everyMs: () => (patient && body.inert ? RETRY_MS : null),
  });

  function reopen() {
    if (signal.aborted) return;
    clearTimeout(addressTimer);
    tab.abort();
    tab = new AbortController();
    body.inert = true;
    load();
  }

  feed.addEventListener("change", () => {
    if (!patient) return;
    showHeading(heading, patient, feed);
    const untilMs = feed.live?.status?.data_until_ms;
    if (untilMs && patient.last_ms !== null) span.extendTo(untilMs);
    else if (untilMs && HISTORY_TABS.includes(currentTab()) && !body.inert) reopen();
  });
  span.addEventListener("move", () => {
    showTabs();
    clearTimeout(addressTimer);
    addressTimer = setTimeout(() => amendAddress(span.address), ADDRESS_DELAY_MS);
  });
  addEventListener("hashchange", reopen, { signal });
  signal.addEventListener("abort", () => {
    clearTimeout(addressTimer);
    tab.abort();
  });
  reopen();
  return [heading, tabs, problem, history.element, body];
}
