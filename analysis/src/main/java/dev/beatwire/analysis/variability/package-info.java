/** A recording in; how each wave's amplitude and time vary from beat to beat, and the tests of that, out. */
package dev.beatwire.analysis.variability;
