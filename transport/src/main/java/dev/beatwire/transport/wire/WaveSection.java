package dev.beatwire.transport.wire;

import static dev.beatwire.transport.wire.PayloadReader.require;

import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.variability.Descriptors;
import dev.beatwire.dsp.variability.ExpressTier;
import dev.beatwire.dsp.variability.Wave;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The express tier's descriptors. The variance and the range follow from the others, and are not sent. */
final class WaveSection {
    /** Means, medians and deviations go in tenths of a microvolt or millisecond. */
    private static final int TENTHS = 10;
    /** Skewness and kurtosis go in these. */
    private static final int HUNDREDTHS = 100;

    private static final int MICROS = 1000;
    private static final int MOST_COUNT = 1 << 16;

    private WaveSection() {}

    static boolean isEmpty(ExpressTier tier) {
        int count = 0;
        for (int wave = 0; wave < ExpressTier.WAVE_COUNT; wave++) {
            count += tier.amplitude(wave).count() + tier.time(wave).count();
        }
        return count == 0;
    }

    static void write(ExpressTier tier, ByteBuffer out) {
        for (int wave = 0; wave < ExpressTier.WAVE_COUNT; wave++) {
            write(tier.amplitude(wave), 1, Descriptors.MODE_STEP_MICROVOLTS, out);
            write(tier.time(wave), MICROS, Descriptors.MODE_STEP_MICROS, out);
        }
    }

    static List<WaveStatistics> read(PayloadReader in) throws MalformedPayloadException {
        List<WaveStatistics> waves = new ArrayList<>();
        for (Wave wave : Wave.values()) {
            waves.add(new WaveStatistics(
                    wave.name(),
                    read(in, Descriptors.MODE_STEP_MICROVOLTS),
                    read(in, Descriptors.MODE_STEP_MICROS / MICROS)));
        }
        return List.copyOf(waves);
    }

    private static void write(Descriptors series, int unit, int modeStep, ByteBuffer out) {
        Wire.putVarint(out, series.count());
        if (series.count() > 0) {
            long mean = IntegerMath.divideRounded(series.meanQ8() * TENTHS, 256L * unit);
            long middle = IntegerMath.divideRounded(mean, TENTHS);
            putSigned(out, mean);
            putSigned(out, IntegerMath.divideRounded(series.medianQ8() * TENTHS, 256L * unit) - mean);
            putSigned(out, series.mode() / modeStep - Math.floorDiv(middle, modeStep / unit));
            Wire.putVarint(out, IntegerMath.divideRounded(series.sdQ8() * TENTHS, 256L * unit));
            putSigned(out, IntegerMath.divideRounded(series.skewnessQ10() * HUNDREDTHS, 1024));
            putSigned(out, IntegerMath.divideRounded(series.kurtosisQ10() * HUNDREDTHS, 1024));
            Wire.putVarint(out, Math.max(0, middle - IntegerMath.divideRounded(series.minimum(), unit)));
            Wire.putVarint(out, Math.max(0, IntegerMath.divideRounded(series.maximum(), unit) - middle));
        }
    }

    private static WaveStatistics.@Nullable Described read(PayloadReader in, int modeStep)
            throws MalformedPayloadException {
        int count = (int) in.varint(MOST_COUNT);
        if (count == 0) {
            return null;
        }
        require(count >= Descriptors.LEAST_COUNT, "a wave's statistics are of too few beats");
        long mean = signed(in);
        long middle = IntegerMath.divideRounded(mean, TENTHS);
        long median = mean + signed(in);
        long mode = (Math.floorDiv(middle, modeStep) + signed(in)) * modeStep;
        long sd = in.varint(Integer.MAX_VALUE);
        double skewness = (double) signed(in) / HUNDREDTHS;
        double kurtosis = (double) signed(in) / HUNDREDTHS;
        long minimum = middle - in.varint(Integer.MAX_VALUE);
        long maximum = middle + in.varint(Integer.MAX_VALUE);
        return new WaveStatistics.Described(
                count,
                (double) mean / TENTHS,
                (double) median / TENTHS,
                (double) mode,
                (double) sd / TENTHS,
                (double) (sd * sd) / (TENTHS * TENTHS),
                sd == 0 ? null : skewness,
                sd == 0 ? null : kurtosis,
                (double) (maximum - minimum),
                (double) minimum,
                (double) maximum);
    }

    private static void putSigned(ByteBuffer out, long value) {
        Wire.putVarint(out, Wire.zigzag(value));
    }

    private static long signed(PayloadReader in) throws MalformedPayloadException {
        return Wire.unzigzag(in.varint(Integer.MAX_VALUE));
    }
}
