package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.holter.Period;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The smoothed heart rate at rest and on its way back, to which a return curve is fitted. */
final class ReturnSamples {
    private static final int STEP_SECONDS = 5;
    /** The smoothing window's equivalent width: samples so far apart are nearly independent. */
    private static final double INDEPENDENT_SECONDS = 4.0 / 3 * Trend.REACH_SECONDS;

    private final double loadEnd;
    private final int first;
    private final int[] seconds;
    private final double[] bpm;

    ReturnSamples(Trend smooth, Load load, Period fitted) {
        Period rest = new Period(load.rest().from(), load.start() - Trend.REACH_SECONDS);
        loadEnd = load.end();
        first = (int) Math.ceil(fitted.from()) - Trend.REACH_SECONDS;
        seconds = IntStream.concat(Trend.seconds(rest), Trend.seconds(fitted))
                .filter(second -> second % STEP_SECONDS == 0 && smooth.knows(second))
                .toArray();
        bpm = Arrays.stream(seconds).mapToDouble(smooth::at).toArray();
    }

    /** By least squares on relative errors, so that shapes of RR and of the rate compare. */
    ReturnCurve fit(ReturnShape shape, double length) {
        double[] left = smoothed(shape, length);
        double weights = 0;
        double sumX = 0;
        double sumXx = 0;
        double sumY = 0;
        double sumXy = 0;
        for (int i = 0; i < bpm.length; i++) {
            double y = shape.convert(bpm[i]);
            double weight = 1 / (y * y);
            weights += weight;
            sumX += weight * left[i];
            sumXx += weight * left[i] * left[i];
            sumY += weight * y;
            sumXy += weight * left[i] * y;
        }
        double excess = (weights * sumXy - sumX * sumY) / (weights * sumXx - sumX * sumX);
        double rest = (sumY - excess * sumX) / weights;
        return new ReturnCurve(shape, length, rest, excess, 1 - (rest * sumY + excess * sumXy) / bpm.length);
    }

    /** How many independent values the samples are worth. Slow waves in what the curve leaves make them fewer. */
    double worth(ReturnCurve curve) {
        double[] errors = errors(curve);
        int lag = (int) Math.ceil(INDEPENDENT_SECONDS / STEP_SECONDS);
        double alike = IntStream.range(lag, errors.length)
                        .mapToDouble(i -> errors[i] * errors[i - lag])
                        .sum()
                / DoubleStream.of(errors).map(error -> error * error).sum();
        double correlation = alike > 0 ? alike : 0;
        return bpm.length * STEP_SECONDS / INDEPENDENT_SECONDS * (1 - correlation) / (1 + correlation);
    }

    /** The root mean square of the relative errors after the load. */
    double scatter(ReturnCurve curve) {
        double[] errors = errors(curve);
        return Math.sqrt(IntStream.range(0, errors.length)
                .filter(i -> seconds[i] > loadEnd)
                .mapToDouble(i -> errors[i] * errors[i])
                .average()
                .orElse(Double.NaN));
    }

    private double[] errors(ReturnCurve curve) {
        double[] left = smoothed(curve.shape(), curve.seconds());
        return IntStream.range(0, bpm.length)
                .mapToDouble(i -> 1
                        - (curve.rest() + curve.excess() * left[i])
                                / curve.shape().convert(bpm[i]))
                .toArray();
    }

    /** The shape goes through the same window as the rate, so that the window's rounding of a corner moves nothing. */
    private double[] smoothed(ReturnShape shape, double length) {
        double[] bySecond = new double[seconds[seconds.length - 1] + Trend.REACH_SECONDS + 1 - first];
        Arrays.setAll(bySecond, i -> shape.curve().applyAsDouble(Math.max(0, first + i - loadEnd) / length));
        double[] smooth = new double[seconds.length];
        for (int i = 0; i < smooth.length; i++) {
            for (int off = -Trend.REACH_SECONDS; seconds[i] > loadEnd && off <= Trend.REACH_SECONDS; off++) {
                smooth[i] += Trend.weight(off) * bySecond[seconds[i] + off - first];
            }
        }
        return smooth;
    }
}
