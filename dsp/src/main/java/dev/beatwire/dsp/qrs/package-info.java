/** The conditioned ECG enters; the times of its R peaks leave. */
package dev.beatwire.dsp.qrs;
