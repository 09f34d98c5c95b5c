/** The conditioned ECG and an R mark enter; that beat's wave bounds, amplitudes and intervals leave. */
package dev.beatwire.dsp.wave;
