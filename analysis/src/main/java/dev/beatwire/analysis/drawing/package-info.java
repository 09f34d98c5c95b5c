/** Plots, tables and numbers in; the models that the pages' templates print out. */
package dev.beatwire.analysis.drawing;
