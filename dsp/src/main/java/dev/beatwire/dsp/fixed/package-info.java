/** Integer arithmetic and buffers that the stages share. */
package dev.beatwire.dsp.fixed;
