/** The express tier: beats with their waves in; how each wave's amplitude and time vary from beat to beat out. */
package dev.beatwire.dsp.variability;
