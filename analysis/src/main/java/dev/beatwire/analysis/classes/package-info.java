/** A recording and a stored model in; one of four classes out, with its probability and explanation, or a reason. */
package dev.beatwire.analysis.classes;
