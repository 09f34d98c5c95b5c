/** Decoded beats enter; an ECG drawn by dsp's synthesiser leaves. */
package dev.beatwire.transport.rebuild;
