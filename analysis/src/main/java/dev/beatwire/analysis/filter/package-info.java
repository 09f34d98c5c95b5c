/** Samples in; the same samples out, filtered in floating point without delay. */
package dev.beatwire.analysis.filter;
