/** Classed beats and signal states enter; episodes leave. */
package dev.beatwire.dsp.rhythm;
