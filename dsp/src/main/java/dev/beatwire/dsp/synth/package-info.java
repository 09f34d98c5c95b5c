/** Beat parameters enter; samples leave. */
package dev.beatwire.dsp.synth;
