/** A beat's time and the ECG around it enter; its class leaves. */
package dev.beatwire.dsp.classify;
