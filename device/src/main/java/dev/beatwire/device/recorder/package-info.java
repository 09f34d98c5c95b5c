/** The recorder: samples enter from hal, pass through dsp, and leave through transport. */
package dev.beatwire.device.recorder;
