package dev.beatwire.hal.mcp3x08;

import com.pi4j.io.spi.SpiMode;
import dev.beatwire.hal.source.ReadAhead;
import dev.beatwire.hal.source.SampleBlock;
import dev.beatwire.hal.source.SampleClock;
import dev.beatwire.hal.source.SampleSource;
import dev.beatwire.hal.spi.SpiPort;
import java.io.IOException;

/**
 * Reads one single-ended input of an MCP3008 or MCP3208. The start bit is placed so that the result ends on the last
 * of 24 clocks (S start, 1 single-ended, C channel, 0 null bit, B result, x undriven):
 *
 * <pre>
 * MCP3008  sent 0000000S 1CCC.... ........   received xxxxxxxx xxxxx0BB BBBBBBBB
 * MCP3208  sent 00000S1C CC...... ........   received xxxxxxxx xxx0BBBB BBBBBBBB
 * </pre>
 */
public final class Mcp3x08Driver implements SampleSource {
    static final SpiMode MODE = SpiMode.MODE_0;
    static final int CLOCK_HZ = 1_000_000;

    private static final int START_AND_SINGLE_ENDED = 0b11000;
    private static final int NO_ANSWER = -1;

    private final SpiPort port;
    private final Mcp3x08Wiring wiring;
    private final SampleClock clock;
    private final byte[] request;
    private final byte[] reply = new byte[3];
    private long nextTick;

    Mcp3x08Driver(SpiPort port, Mcp3x08Wiring wiring, SampleClock clock) {
        this.port = port;
        this.wiring = wiring;
        this.clock = clock;
        // The sampling clock and the null bit lie between the command and the result.
        int frame = (START_AND_SINGLE_ENDED | wiring.channel()) << (wiring.chip().bits + 2);
        request = new byte[] {(byte) (frame >> 16), (byte) (frame >> 8), (byte) frame};
    }

    /** Opens the chip on {@code /dev/spidev<bus>.<chipSelect>} and checks that it answers. */
    public static SampleSource onBoard(int bus, int chipSelect, Mcp3x08Wiring wiring, int rateHz) throws IOException {
        SpiPort port = SpiPort.onBoard(bus, chipSelect, MODE, CLOCK_HZ);
        Mcp3x08Driver driver = new Mcp3x08Driver(port, wiring, SampleClock.realTime(rateHz));
        if (driver.convert() == NO_ANSWER) {
            driver.close();
            throw new IOException("no " + wiring.chip() + " answers on SPI bus " + bus + ", chip select " + chipSelect
                    + ": check its power and the four SPI wires");
        }
        return new ReadAhead(driver);
    }

    @Override
    public int rateHz() {
        return clock.rateHz();
    }

    @Override
    public boolean read(SampleBlock block) {
        block.clear();
        while (!block.isComplete()) {
            readOne(block);
        }
        return true;
    }

    void readOne(SampleBlock block) {
        long missed = clock.await(nextTick) - nextTick;
        int code = missed > 0 ? NO_ANSWER : convert();
        long ticks = Math.max(1, missed);
        nextTick += ticks;
        if (code == NO_ANSWER) {
            block.addLost(ticks);
        } else {
            block.add(toMicrovolts(code));
        }
    }

    private int convert() {
        if (port.spi().transfer(request, 0, reply, 0, reply.length) < 0) {
            return NO_ANSWER;
        }
        int bits = wiring.chip().bits;
        int word = (reply[1] & 0xFF) << 8 | (reply[2] & 0xFF);
        boolean nullBitIsLow = (word >> bits & 1) == 0;
        return nullBitIsLow ? word & ((1 << bits) - 1) : NO_ANSWER;
    }

    /** The chip rounds down, so a code stands for the middle of its step. */
    private int toMicrovolts(int code) {
        long steps = 1L << wiring.chip().bits;
        long halfStepsFromRest = 2L * code + 1 - steps;
        long divisor = 2 * steps * wiring.gain();
        return (int) Math.floorDiv(halfStepsFromRest * wiring.referenceMillivolts() * 1000 + divisor / 2, divisor);
    }

    @Override
    public void close() {
        port.close();
    }
}
