package dev.beatwire.hal.spi;

import com.pi4j.io.spi.SpiMode;

/** A chip as its SPI pins see it. */
public interface EmulatedChip {
    /** Chip select falls. Throws if the data sheet forbids the mode or the clock. */
    void select(SpiMode mode, int clockHz);

    /** One clock cycle: takes the bit on the chip's data input and returns the bit on its output. */
    int clock(int bitIn);
}
