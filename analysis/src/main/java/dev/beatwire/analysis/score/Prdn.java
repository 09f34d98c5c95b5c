package dev.beatwire.analysis.score;

import dev.beatwire.analysis.filter.Biquad;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The normalised percentage root-mean-square difference: the norm of a rebuilt ECG's error over the norm of the
 * original, both from 0.67 to 40 Hz. The band-pass is a second-order Butterworth high-pass and low-pass, each run
 * forwards and backwards.
 */
public final class Prdn {
    private static final double BAND_FROM_HZ = 0.67;
    private static final double BAND_TO_HZ = 40;
    /** The ends are mirrored for this long, by which time the high-pass has settled. */
    private static final double PADDING_SECONDS = 3;

    private Prdn() {}

    /**
     * Compares two signals of the same length, at a rate over 80 Hz.
     *
     * @throws IllegalArgumentException also if the original is flat, since no share can be taken of nothing
     */
    public static double percent(int[] original, int[] rebuilt, double rateHz) {
        if (original.length != rebuilt.length) {
            throw new IllegalArgumentException(
                    "the signals have " + original.length + " and " + rebuilt.length + " samples");
        }
        if (!(rateHz > 2 * BAND_TO_HZ)) {
            throw new IllegalArgumentException("the rate must be over 80 Hz, not " + rateHz);
        }
        if (Arrays.stream(original).allMatch(value -> value == original[0])) {
            throw new IllegalArgumentException("the original is flat");
        }
        double error = normInBand(i -> (double) original[i] - rebuilt[i], original.length, rateHz);
        return 100 * error / normInBand(i -> original[i], original.length, rateHz);
    }

    private static double normInBand(IntToDoubleFunction signal, int length, double rateHz) {
        int padding = (int) Math.min(length - 1, PADDING_SECONDS * rateHz);
        double[] values = new double[length + 2 * padding];
        Arrays.setAll(values, i -> signal.applyAsDouble(length - 1 - Math.abs(length - 1 - Math.abs(i - padding))));
        Biquad.highPass(BAND_FROM_HZ / rateHz).runBothWays(values);
        Biquad.lowPass(BAND_TO_HZ / rateHz).runBothWays(values);
        return Math.sqrt(Arrays.stream(values, padding, padding + length)
                .map(value -> value * value)
                .sum());
    }
}
