/** What is known of one beat, and which intervals count as normal-to-normal. */
package dev.beatwire.dsp.beat;
