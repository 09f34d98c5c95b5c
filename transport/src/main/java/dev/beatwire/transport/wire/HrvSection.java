package dev.beatwire.transport.wire;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.hrv.HrvWindow;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A window's figures, the outline of its spectrum and its periodic components. */
final class HrvSection {
    /** Durations go in tenths of a millisecond, and powers in tenths of a ms^2. */
    private static final int MICROS = 100;

    private static final int MICROS2 = 100_000;
    private static final int PPM = 1000;
    /** Three bins of the window make one of 0.01 Hz. */
    private static final int MERGED = 3;
    /** Where VLF, LF and HF begin and end, in those. */
    private static final int[] BAND_EDGES = {0, 4, 15, 40};
    /** A level is two thirds of an octave, 2 dB, under the strongest bin of its band. */
    private static final int LEVEL_Q8 = 171;

    private static final int WEAKEST_LEVEL = 15;

    private HrvSection() {}

    static void write(HrvWindow window, ByteBuffer out) {
        Wire.putVarint(out, window.nnCount() * 4L + Wire.EXTENTS.indexOf(window.extent()));
        if (window.extent() != HrvWindow.Extent.TOO_FEW_NN) {
            put(out, window.meanNnMicros(), MICROS);
            put(out, window.sdnnMicros(), MICROS);
            put(out, window.rmssdMicros(), MICROS);
            put(out, window.pnn50Ppm(), PPM);
        }
        if (window.extent() == HrvWindow.Extent.COMPLETE) {
            put(out, window.vlfMicros2(), MICROS2);
            put(out, window.lfMicros2(), MICROS2);
            put(out, window.hfMicros2(), MICROS2);
            for (int bin = 0; bin < BAND_EDGES[3]; bin += 2) {
                out.put((byte) (level(window, bin) << 4 | level(window, bin + 1)));
            }
            if (window.cycleBeats() > 0) {
                out.put((byte) window.cycleBeats());
                put(out, window.cycleMicros2(), MICROS2);
                for (int k = 1; k <= HrvWindow.CYCLE_COMPONENTS; k++) {
                    out.put((byte) window.cycleSwingPercent(k));
                }
            }
        }
    }

    static FeedMessage.Hrv read(PayloadReader in) throws MalformedPayloadException {
        int word = (int) in.varint(Integer.MAX_VALUE);
        HrvWindow.Extent extent = PayloadReader.named(Wire.EXTENTS, word % 4, "HRV extent");
        Optional<FeedMessage.TimeDomain> time = Optional.empty();
        if (extent != HrvWindow.Extent.TOO_FEW_NN) {
            time = Optional.of(new FeedMessage.TimeDomain(tenths(in), tenths(in), tenths(in), tenths(in)));
            double mean = time.get().meanNnMs();
            PayloadReader.require(mean >= 250 && mean <= 2500, "the mean NN is out of range");
        }
        return new FeedMessage.Hrv(
                word / 4, time, extent == HrvWindow.Extent.COMPLETE ? Optional.of(spectrum(in)) : Optional.empty());
    }

    private static FeedMessage.Spectrum spectrum(PayloadReader in) throws MalformedPayloadException {
        double[] bands = {tenths(in), tenths(in), tenths(in)};
        double[] bins = new double[BAND_EDGES[3]];
        int pair = 0;
        for (int bin = 0; bin < bins.length; bin++) {
            pair = bin % 2 == 0 ? in.u8() : pair << 4;
            bins[bin] = StrictMath.pow(2, -(pair >> 4 & 0xF) * LEVEL_Q8 / 256.0);
        }
        List<Double> powers = new ArrayList<>();
        for (int band = 0; band < bands.length; band++) {
            double scale = bands[band]
                    / Arrays.stream(bins, BAND_EDGES[band], BAND_EDGES[band + 1])
                            .sum();
            Arrays.stream(bins, BAND_EDGES[band], BAND_EDGES[band + 1]).forEach(share -> powers.add(share * scale));
        }
        FeedMessage.Cycle cycle =
                in.hasMore() ? new FeedMessage.Cycle(in.u8(), tenths(in), List.of(in.u8(), in.u8())) : null;
        return new FeedMessage.Spectrum(bands[0], bands[1], bands[2], List.copyOf(powers), cycle);
    }

    private static int level(HrvWindow window, int bin) {
        int band = bin < BAND_EDGES[1] ? 0 : bin < BAND_EDGES[2] ? 1 : 2;
        long strongest = 0;
        for (int other = BAND_EDGES[band]; other < BAND_EDGES[band + 1]; other++) {
            strongest = Math.max(strongest, power(window, other));
        }
        int under = IntegerMath.log2Q8(strongest) - IntegerMath.log2Q8(power(window, bin));
        return Math.min(WEAKEST_LEVEL, (under + LEVEL_Q8 / 2) / LEVEL_Q8);
    }

    private static long power(HrvWindow window, int bin) {
        long sum = 0;
        for (int fine = Math.max(1, MERGED * bin); fine < MERGED * (bin + 1); fine++) {
            sum += window.binMicros2(fine);
        }
        return sum;
    }

    private static void put(ByteBuffer out, long value, int unit) {
        Wire.putVarint(out, IntegerMath.divideRounded(value, unit));
    }

    private static double tenths(PayloadReader in) throws MalformedPayloadException {
        return in.varint(Integer.MAX_VALUE) / 10.0;
    }
}
