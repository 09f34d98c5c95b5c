/** One channel of a recording as a stream of microvolts, whatever file it came from, and its change of rate. */
package dev.beatwire.formats.signal;
