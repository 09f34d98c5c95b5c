/** Samples enter; beats, signal states and HRV windows leave through a listener. The one entry point of dsp. */
package dev.beatwire.dsp.pipeline;
