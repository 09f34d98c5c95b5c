// The page's elements, by id.

/** @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} id
 * @param {string} text
 */
export function write(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/**
 * Runs what the user asked for, and says so if it fails.
 * @param {Promise<unknown>} action
 */
export function attempt(action) {
  write("notice", "");
  action.catch((failure) => write("notice", failure.message));
}
