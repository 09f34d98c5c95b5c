package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.holter.Period;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A value for each whole second of a record, NaN where it is unknown. */
final class Trend {
    /** A Hann window of twice this removes the 0.1 Hz swing of blood pressure, and breathing with it. */
    static final int REACH_SECONDS = 10;

    private static final double[] WEIGHTS = IntStream.rangeClosed(-REACH_SECONDS, REACH_SECONDS)
            .mapToDouble(i -> (1 + Math.cos(Math.PI * i / REACH_SECONDS)) / (2 * REACH_SECONDS))
            .toArray();
    private static final double LEAST_SHARE_OF_A_MEAN = 0.7;

    private final double[] values;

    Trend(double[] values) {
        this.values = values;
    }

    static double weight(int secondsOffCentre) {
        return WEIGHTS[secondsOffCentre + REACH_SECONDS];
    }

    static IntStream seconds(Period span) {
        return IntStream.range((int) Math.ceil(span.from()), (int) Math.ceil(span.to()));
    }

    double at(double seconds) {
        long index = Math.round(seconds);
        return index >= 0 && index < values.length ? values[(int) index] : Double.NaN;
    }

    boolean knows(double seconds) {
        return !Double.isNaN(at(seconds));
    }

    DoubleStream known(Period span) {
        return seconds(span).filter(this::knows).mapToDouble(this::at);
    }

    /** NaN where too much of the span is unknown. */
    double mean(Period span) {
        return known(span).count() < LEAST_SHARE_OF_A_MEAN * span.seconds()
                ? Double.NaN
                : known(span).average().orElse(Double.NaN);
    }

    OptionalInt peak(Period span) {
        return seconds(span).filter(this::knows).reduce((best, next) -> at(next) > at(best) ? next : best);
    }

    /** Centred, so it does not lag. Unknown where less than that share of the window's weight is known. */
    Trend smoothed(double leastShare) {
        double[] smooth = new double[values.length];
        for (int second = 0; second < smooth.length; second++) {
            double sum = 0;
            double share = 0;
            for (int off = -REACH_SECONDS; off <= REACH_SECONDS; off++) {
                if (knows(second + off)) {
                    sum += weight(off) * at(second + off);
                    share += weight(off);
                }
            }
            smooth[second] = share < leastShare ? Double.NaN : sum / share;
        }
        return new Trend(smooth);
    }
}
