/**
 * Raw microvolts and beat times enter; templates, corrections and a residual leave. The synthesiser that turns those
 * back into samples is here too, so that recorder and cardiocenter agree bit for bit.
 */
package dev.beatwire.dsp.morphology;
