/** One-class models: examples of the usual in; a score of how unusual any other vector is out. */
package dev.beatwire.analysis.oneclass;
