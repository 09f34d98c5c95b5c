package dev.beatwire.analysis.features;

import dev.beatwire.analysis.filter.Biquad;
import dev.beatwire.analysis.study.Samples;
import java.util.Arrays;

/** A window's ECG in microvolts, in one band and on one grid whatever the recording's rate. NaN where it is missing. */
@SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
record Strip(double startSeconds, double[] microvolts) {
    static final double RATE_HZ = 250;
    /** What a monitor or a hand-held recorder passes. */
    private static final double BAND_HZ = 40;

    static Strip of(Samples recorded) {
        double[] values = recorded.values().clone();
        if (recorded.rateHz() > 2.2 * BAND_HZ) {
            filter(values, Biquad.lowPass(BAND_HZ / recorded.rateHz()));
        }
        Samples smooth = new Samples(recorded.startSeconds(), recorded.rateHz(), values);
        double[] grid = new double[cells(values.length / recorded.rateHz())];
        Arrays.setAll(grid, i -> 1000 * smooth.at(recorded.startSeconds() + i / RATE_HZ));
        return new Strip(recorded.startSeconds(), grid);
    }

    static int cells(double seconds) {
        return (int) Math.round(seconds * RATE_HZ);
    }

    /** In place. What is missing is bridged by a line for the filter, and stays missing. */
    static void filter(double[] values, Biquad... filters) {
        double[] bridged = new double[values.length];
        for (int last = -1, i = 0; i <= values.length; i++) {
            if (i < values.length ? !Double.isNaN(values[i]) : last >= 0) {
                double to = values[i < values.length ? i : last];
                double from = last < 0 ? to : values[last];
                for (int at = last + 1; at <= Math.min(i, values.length - 1); at++) {
                    bridged[at] = from + (to - from) * (at - last) / (i - last);
                }
                last = i;
            }
        }
        Arrays.stream(filters).forEach(filter -> filter.runBothWays(bridged));
        Arrays.setAll(values, i -> Double.isNaN(values[i]) ? Double.NaN : bridged[i]);
    }

    double at(double seconds) {
        return new Samples(startSeconds, RATE_HZ, microvolts).at(seconds);
    }

    Strip inverted() {
        return new Strip(
                startSeconds, Arrays.stream(microvolts).map(value -> -value).toArray());
    }
}
