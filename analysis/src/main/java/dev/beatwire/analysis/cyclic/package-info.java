/**
 * A recording in; the cyclic study out: its channels' statistics by phase, under the rhythm function and under a
 * fixed period.
 */
package dev.beatwire.analysis.cyclic;
