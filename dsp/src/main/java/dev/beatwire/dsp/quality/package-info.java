/** Whether the ECG can be read, and if not, why. */
package dev.beatwire.dsp.quality;
