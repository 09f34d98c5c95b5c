/** The seam between any chip and the recorder: blocks of microvolts leave here, paced by a clock. */
package dev.beatwire.hal.source;
