package dev.beatwire.analysis.study;

/**
 * A stretch of one channel, in millivolts if it is a voltage and otherwise in its own unit. What is missing is NaN.
 *
 * @param startSeconds of the first value
 */
@SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
public record Samples(double startSeconds, double rateHz, double[] values) {
    /** Between samples, by a Catmull-Rom cubic: a straight line would blunt an R wave by where the samples fall. */
    public double at(double seconds) {
        double position = (seconds - startSeconds) * rateHz;
        if (!(position >= 0 && position <= values.length - 1)) {
            return Double.NaN;
        }
        int index = (int) position;
        double share = position - index;
        double before = values[Math.max(0, index - 1)];
        double from = values[index];
        double to = values[Math.min(values.length - 1, index + 1)];
        double after = values[Math.min(values.length - 1, index + 2)];
        double cubic = 3 * (from - to) + after - before;
        double square = 2 * before - 5 * from + 4 * to - after;
        return from + share / 2 * (to - before + share * (square + share * cubic));
    }
}
