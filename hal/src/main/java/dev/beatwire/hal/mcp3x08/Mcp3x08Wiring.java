package dev.beatwire.hal.mcp3x08;

/**
 * How the electrodes reach the ADC. The amplifier's output rests at half the reference.
 *
 * @param channel the ADC input, 0 to 7
 * @param gain of the amplifier; 1100 on the usual AD8232 board
 */
public record Mcp3x08Wiring(Mcp3x08 chip, int channel, int referenceMillivolts, int gain) {
    public Mcp3x08Wiring {
        if (channel < 0 || channel > 7 || referenceMillivolts <= 0 || gain <= 0) {
            throw new IllegalArgumentException("the channel must be 0 to 7, and reference and gain positive");
        }
    }
}
