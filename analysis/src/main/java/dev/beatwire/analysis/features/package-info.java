/** A recording with its beats in; for each ten seconds, named measures of rhythm and shape out, or why there are none. */
package dev.beatwire.analysis.features;
