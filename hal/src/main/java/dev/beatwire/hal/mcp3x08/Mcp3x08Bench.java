package dev.beatwire.hal.mcp3x08;

import dev.beatwire.formats.signal.Resampler;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.hal.source.SampleBlock;
import dev.beatwire.hal.source.SampleClock;
import dev.beatwire.hal.source.SampleSource;
import dev.beatwire.hal.spi.SpiPort;
import java.io.IOException;
import java.util.List;

/**
 * The real driver on an emulated chip, with a signal on the electrodes. Where the signal has a missing sample the
 * chip does not answer, so the driver reports it lost.
 */
public final class Mcp3x08Bench implements SampleSource {
    /** The amplifier blocks the electrodes' offset, slowly enough to leave the ST segment alone. */
    private static final double COUPLING_SECONDS = 30;

    private final Signal signal;
    private final Mcp3x08Wiring wiring;
    private final Mcp3x08Emulator chip;
    private final Mcp3x08Driver driver;
    private final int[] sample = new int[1];
    private double offsetMicrovolts = Double.NaN;

    /** Takes over the signal, and plays it by the clock. */
    public Mcp3x08Bench(Signal signal, Mcp3x08Wiring wiring, SampleClock clock) {
        this.signal = Resampler.to(clock.rateHz(), signal);
        this.wiring = wiring;
        chip = new Mcp3x08Emulator(wiring.chip(), wiring.referenceMillivolts() / 1e3);
        SpiPort port = SpiPort.emulated(chip, Mcp3x08Driver.MODE, Mcp3x08Driver.CLOCK_HZ);
        driver = new Mcp3x08Driver(port, wiring, clock);
    }

    @Override
    public int rateHz() {
        return driver.rateHz();
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        block.clear();
        while (!block.isComplete() && signal.read(sample, 0, 1) > 0) {
            chip.setConnected(sample[0] != Signal.MISSING);
            if (sample[0] != Signal.MISSING) {
                chip.setInput(wiring.channel(), amplify(sample[0]));
            }
            driver.readOne(block);
        }
        return block.measured() > 0 || block.lost() > 0;
    }

    private double amplify(int microvolts) {
        offsetMicrovolts = Double.isNaN(offsetMicrovolts)
                ? microvolts
                : offsetMicrovolts + (microvolts - offsetMicrovolts) / (COUPLING_SECONDS * rateHz());
        return wiring.referenceMillivolts() / 2e3 + (microvolts - offsetMicrovolts) * wiring.gain() / 1e6;
    }

    @Override
    public List<String> warnings() {
        return signal.warnings();
    }

    @Override
    public void close() throws IOException {
        driver.close();
        signal.close();
    }
}
