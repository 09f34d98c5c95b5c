package dev.beatwire.analysis.filter;

/** A second-order filter. Frequencies are in cycles a sample, under a half. */
public record Biquad(double b0, double b1, double b2, double a1, double a2) {
    /** Butterworth. */
    public static Biquad highPass(double frequency) {
        return of(frequency, Math.sqrt(0.5), 1, 0);
    }

    /** Butterworth. */
    public static Biquad lowPass(double frequency) {
        return of(frequency, Math.sqrt(0.5), 0, 1);
    }

    public static Biquad notch(double frequency, double quality) {
        return of(frequency, quality, 1, 1);
    }

    /** The bilinear transform of (high s^2 + low) / (s^2 + s / quality + 1). */
    private static Biquad of(double frequency, double quality, double high, double low) {
        double warped = Math.tan(Math.PI * frequency);
        double square = warped * warped;
        double scale = 1 / (1 + warped / quality + square);
        double outer = scale * (high + low * square);
        return new Biquad(
                outer,
                2 * scale * (low * square - high),
                outer,
                2 * scale * (square - 1),
                scale * (1 - warped / quality + square));
    }

    /** Forwards, then backwards, in place: no delay, and the gain is squared. Each pass starts settled on its first value. */
    public void runBothWays(double[] values) {
        run(values, 0, 1);
        run(values, values.length - 1, -1);
    }

    private void run(double[] values, int first, int step) {
        double lastIn = values[first];
        double olderIn = lastIn;
        double lastOut = lastIn * (b0 + b1 + b2) / (1 + a1 + a2);
        double olderOut = lastOut;
        for (int at = first; at >= 0 && at < values.length; at += step) {
            double in = values[at];
            values[at] = b0 * in + b1 * lastIn + b2 * olderIn - a2 * olderOut - a1 * lastOut;
            olderIn = lastIn;
            lastIn = in;
            olderOut = lastOut;
            lastOut = values[at];
        }
    }
}
