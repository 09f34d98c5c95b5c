/** Settings and a seed enter; a simulated ECG and its true beats leave. */
package dev.beatwire.hal.patient;
