package dev.beatwire.analysis.features;

import dev.beatwire.dsp.wave.Measure;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The QRS, ST and T of the median beat. */
final class ShapeFeatures {
    /** A bundle branch block shows here, when a normal QRS is over. */
    private static final double LATE_QRS_SECONDS = 0.085;

    private static final int SLOPE_CELLS = Strip.cells(0.032);

    private ShapeFeatures() {}

    static void measure(MedianBeat median, Features features) {
        double[] qrs = median.between(median.qrsOnset, median.qrsEnd);
        double r = Math.max(0, StatUtils.max(qrs));
        int peak = IntStream.range(0, qrs.length)
                .filter(i -> qrs[i] == r)
                .findFirst()
                .orElse(qrs.length - 1);
        double voltage = r - Math.min(0, StatUtils.min(qrs));
        double steepest = Math.abs(MedianBeat.extreme(slopes(qrs, 1)));
        features.set(Feature.QRS_MS, 1000 * median.seconds(Measure.QRS_MICROS))
                .set(Feature.QRS_UV, voltage)
                .set(Feature.Q_UV, Math.max(0, -StatUtils.min(qrs, 0, peak + 1)))
                .set(Feature.R_UV, r)
                .set(Feature.S_UV, Math.max(0, -StatUtils.min(qrs, peak, qrs.length - peak)))
                .set(Feature.QRS_UPRIGHT_PCT, 100 * r / voltage)
                .set(Feature.QRS_BLUNTNESS_MS, 1000 * voltage / steepest)
                .set(Feature.QRS_LATE_UV, median.at(median.qrsOnset + LATE_QRS_SECONDS));
        measureRepolarisation(median, voltage, features);
    }

    private static void measureRepolarisation(MedianBeat median, double qrsMicrovolts, Features features) {
        double j = median.at(median.qrsEnd + 0.008);
        double stTime = median.qrsEnd + Math.min(0.06, median.rr / 10);
        double[] wave = median.between(stTime, median.tEnd);
        double bulge = MedianBeat.extreme(MedianBeat.overChord(wave));
        features.set(Feature.J_UV, j)
                .set(Feature.ST_UV, median.at(stTime))
                .set(Feature.ST_RISE_UV, median.at(stTime + 0.02) - j)
                .set(Feature.ST_MIDDLE_UV, median.at((median.qrsEnd + median.tEnd) / 2))
                .set(Feature.T_UV, MedianBeat.extreme(wave))
                .set(Feature.T_DEPTH_UV, StatUtils.min(wave))
                .set(Feature.T_BULGE_UV, bulge)
                .set(Feature.T_OF_QRS_PCT, 100 * bulge / qrsMicrovolts)
                .set(Feature.T_FALL_UV_PER_S, -StatUtils.min(slopes(wave, SLOPE_CELLS)))
                .set(
                        Feature.T_PEAK_TO_END_MS,
                        1000 * (median.seconds(Measure.T_END_MICROS) - median.seconds(Measure.T_PEAK_MICROS)))
                .set(Feature.QTC_MS, 1000 * median.seconds(Measure.QT_MICROS) / Math.cbrt(median.rr));
    }

    /** In microvolts a second, each over so many cells. */
    private static double[] slopes(double[] values, int cells) {
        return IntStream.range(cells, values.length)
                .mapToDouble(i -> (values[i] - values[i - cells]) * Strip.RATE_HZ / cells)
                .toArray();
    }
}
