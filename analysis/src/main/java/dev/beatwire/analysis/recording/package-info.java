/** A recording goes through the dsp pipeline; its beats and HRV leave, as values and as files. */
package dev.beatwire.analysis.recording;
