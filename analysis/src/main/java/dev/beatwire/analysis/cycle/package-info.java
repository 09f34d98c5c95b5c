/**
 * Beats with their waves in; cycles cut into zones, the rhythm function, and a signal's values at like phases out.
 */
package dev.beatwire.analysis.cycle;
