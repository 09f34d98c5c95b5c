package dev.beatwire.hal.mcp3x08;

/** The two chips, which differ in the width of the result and in their top clock at 2.7 V. */
public enum Mcp3x08 {
    MCP3008(10, 1_350_000),
    MCP3208(12, 1_000_000);

    final int bits;
    final int topClockHz;

    Mcp3x08(int bits, int topClockHz) {
        this.bits = bits;
        this.topClockHz = topClockHz;
    }
}
