/** What can be made of RR spectra alone: a rhythmogram that has one, and their agreement with a reference. */
package dev.beatwire.analysis.spectrum;
