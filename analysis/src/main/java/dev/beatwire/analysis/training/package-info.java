/** A folder of labelled records in; a model out, and the cross-validated scores of several ways to make one. */
package dev.beatwire.analysis.training;
