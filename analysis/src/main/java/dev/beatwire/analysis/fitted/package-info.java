/** A recording in; a new ECG with the same cycle statistics and rhythm out. */
package dev.beatwire.analysis.fitted;
