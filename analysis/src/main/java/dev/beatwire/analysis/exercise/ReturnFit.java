package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.holter.Period;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the falling heart rate reaches its resting level. A band is entered before that, the earlier the slower the
 * tail, so many shapes of many lengths are fitted to the fall and each length is weighed by how well it fits.
 *
 * @param seconds from the load's end: the median of the lengths by weight
 * @param earliestSeconds and {@code latestSeconds} hold 90 % of the weight
 */
record ReturnFit(double seconds, double earliestSeconds, double latestSeconds, ReturnCurve best, Period fitted) {
    private static final int LENGTHS = 200;
    /** A quicker fall is mostly the smoothing window. */
    private static final double SHORTEST_SECONDS = 20;
    /** No rate is known better than this share: R peaks lie on a grid, and no shape is exact. */
    private static final double LEAST_ERROR = 0.001;
    /** A curve describes the fall if it leaves no more than twice the resting sd, or than this share of the rate. */
    private static final double HARMLESS_SCATTER = 0.006;

    private static final List<ReturnShape> FREE_SHAPES = Stream.concat(
                    ReturnShape.free().stream(), ReturnShape.endless(5).stream())
            .toList();
    /** With a wider range, as a share of the time, the fit says less than the band does. */
    private static final double WIDEST_RANGE_SHARE = 0.4;
    /** With more of the weight on exponentials that never end, the record does not show an end. */
    private static final double MOST_ENDLESS_SHARE = 0.2;

    /** Tries the whole fall, then its lower half. Empty where neither shows an end at which the rate is seen at rest. */
    static Optional<ReturnFit> of(HeartRate rate, Load load, RestingBand band, double entrySeconds) {
        if (entrySeconds < SHORTEST_SECONDS) {
            return Optional.empty();
        }
        double top = rate.smooth.known(load.response()).max().orElseThrow();
        Period fall = new Period(load.end() + Trend.REACH_SECONDS, load.end() + entrySeconds);
        double end = Math.min(rate.record().to(), load.end() + longest(entrySeconds) + 60);
        double half = Trend.seconds(fall)
                .filter(second -> rate.smooth.at(second) < (top + band.mean()) / 2)
                .findFirst()
                .orElse((int) fall.to());
        DoubleFunction<Stream<ReturnShape>> shapes = length -> Stream.concat(
                FREE_SHAPES.stream(),
                Stream.of(ReturnShape.profile(load.seconds() / (load.seconds() + length), 1 - band.mean() / top)));
        for (double from : new double[] {fall.from(), half}) {
            if (Double.isNaN(rate.smooth.mean(new Period(from, fall.to())))) {
                continue;
            }
            Period fitted = new Period(from, end);
            ReturnSamples samples = new ReturnSamples(rate.smooth, load, fitted);
            List<ReturnCurve> curves = curves(samples, shapes, entrySeconds);
            Optional<ReturnCurve> best = curves.stream()
                    .min(Comparator.comparingDouble(ReturnCurve::misfit))
                    .filter(curve -> samples.scatter(curve) <= Math.max(HARMLESS_SCATTER, 2 * band.sd() / band.mean()));
            if (best.isPresent()) {
                return weigh(curves, best.get(), samples.worth(best.get()), fitted)
                        .filter(fit -> fit.latestSeconds - fit.earliestSeconds <= WIDEST_RANGE_SHARE * fit.seconds)
                        .filter(fit -> rate.smooth.at(load.end() + fit.seconds) <= band.high());
            }
        }
        return Optional.empty();
    }

    private static double longest(double entrySeconds) {
        return 2 * entrySeconds + 30;
    }

    /** In the order of their lengths. */
    private static List<ReturnCurve> curves(
            ReturnSamples samples, DoubleFunction<Stream<ReturnShape>> shapes, double entrySeconds) {
        double shortest = 0.9 * entrySeconds - 5;
        double step = (longest(entrySeconds) - shortest) / LENGTHS;
        return IntStream.rangeClosed(0, LENGTHS)
                .mapToObj(i -> shortest + i * step)
                .flatMap(length -> shapes.apply(length).map(shape -> samples.fit(shape, length)))
                .filter(curve -> Double.isFinite(curve.misfit()))
                .toList();
    }

    private static Optional<ReturnFit> weigh(List<ReturnCurve> curves, ReturnCurve best, double worth, Period fitted) {
        double floor = LEAST_ERROR * LEAST_ERROR;
        double[] upTo = new double[curves.size()];
        double ending = 0;
        double endless = 0;
        ReturnCurve likeliest = best;
        double heaviest = 0;
        for (int i = 0; i < upTo.length; i++) {
            ReturnCurve curve = curves.get(i);
            double weight = curve.shape().prior()
                    / curve.seconds()
                    * Math.pow((best.misfit() + floor) / (curve.misfit() + floor), worth / 2);
            if (curve.shape().family().equals(ReturnShape.ENDLESS)) {
                endless += weight;
            } else {
                ending += weight;
                likeliest = weight > heaviest ? curve : likeliest;
                heaviest = Math.max(heaviest, weight);
            }
            upTo[i] = ending;
        }
        if (endless > MOST_ENDLESS_SHARE * (endless + ending)) {
            return Optional.empty();
        }
        return Optional.of(new ReturnFit(
                quantile(curves, upTo, 0.5),
                quantile(curves, upTo, 0.05),
                quantile(curves, upTo, 0.95),
                likeliest,
                fitted));
    }

    private static double quantile(List<ReturnCurve> curves, double[] upTo, double share) {
        int index = 0;
        while (upTo[index] < share * upTo[upTo.length - 1]) {
            index++;
        }
        return curves.get(index).seconds();
    }
}
