/** Raw microvolts enter; the ECG without offset, drift and mains hum leaves. */
package dev.beatwire.dsp.condition;
