/** Normal-to-normal intervals enter; the statistics and spectrum of each five-minute window leave. */
package dev.beatwire.dsp.hrv;
