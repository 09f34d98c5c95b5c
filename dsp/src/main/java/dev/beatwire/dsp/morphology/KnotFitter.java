package dev.beatwire.dsp.morphology;

import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * Identifies the amplitude and duration vectors of a mean beat. Dynamic programming picks the sites at which the
 * error saved is worth a knot's bits, and least squares then sets the amplitudes.
 *
 * <p>Values are microvolts below 2^16, weights at most 16 and points below 2^9, so the running sums are below 2^46.
 * Slopes are Q8, below 2^25; a slope squared times a sum of squared lengths is below 2^62, as it is a piece's energy.
 */
final class KnotFitter {
    /** About what a knot's duration and amplitude take together. */
    static final int BITS_PER_KNOT = 10;

    private static final int FULL_WEIGHT = 16;
    /** The level step's energy, as a share of what a bit is worth. */
    private static final int LEVEL_STEP_PERCENT = 150;

    /** Longer than any level stretch of a beat; it bounds the search. */
    private static final int LONGEST_PIECE_SITES = 40;

    private static final int SWEEPS = 4;

    private final int[] weights = new int[Template.POINTS + 1];
    private final int[] values = new int[Template.POINTS + 1];
    private final long[] sumW = new long[Template.POINTS + 1];
    private final long[] sumWx = new long[Template.POINTS + 1];
    private final long[] sumWxx = new long[Template.POINTS + 1];
    private final long[] sumWy = new long[Template.POINTS + 1];
    private final long[] sumWxy = new long[Template.POINTS + 1];
    private final long[] costs = new long[Knots.LAST_SITE + 1];
    private final int[] previous = new int[Knots.LAST_SITE + 1];
    private final int[] sites = new int[Knots.LAST_SITE + 1];
    private final int[] amplitudes = new int[Knots.LAST_SITE + 1];

    /** Fits a family's mean, spending a bit wherever it saves the given energy in square microvolts. */
    void fit(Family family, long energyPerBit, Knots into) {
        weigh(family);
        int count = chooseSites(energyPerBit * BITS_PER_KNOT * FULL_WEIGHT);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int knot = 0; knot < count - 1; knot++) {
                amplitudes[knot] = bestAmplitude(knot);
            }
        }
        // A template's step is sent to half an octave.
        into.restart(Steps.ofEnergy(energyPerBit * LEVEL_STEP_PERCENT / 100) & -4);
        int stepQ4 = Steps.microvoltsQ4(into.step());
        for (int knot = 0; knot < count - 1; knot++) {
            int level = (int) IntegerMath.divideRounded(bestAmplitude(knot) * 16L, stepQ4);
            into.add(sites[knot], level);
            amplitudes[knot] = into.microvolts(knot);
        }
        into.add(Knots.LAST_SITE, 0);
    }

    /** Points that few members reach weigh little. Beyond them all, the mean's ends are carried on. */
    private void weigh(Family family) {
        int[] seen = family.seen();
        int[] mean = family.mean();
        int most = seen[Template.PEAK_POINT];
        for (int i = Template.PEAK_POINT; i >= 0; i--) {
            values[i] = seen[i] > 0 ? mean[i] : values[i + 1];
        }
        for (int i = Template.PEAK_POINT; i < Template.POINTS; i++) {
            values[i] = seen[i] > 0 ? mean[i] : values[i - 1] * (Template.POINTS - i) / (Template.POINTS - i + 1);
        }
        for (int i = 0; i < Template.POINTS; i++) {
            weights[i] = IntegerMath.clamp(FULL_WEIGHT * seen[i] / Math.max(1, most), 1, FULL_WEIGHT);
            long weight = weights[i];
            sumW[i + 1] = sumW[i] + weight;
            sumWx[i + 1] = sumWx[i] + weight * i;
            sumWxx[i + 1] = sumWxx[i] + weight * i * i;
            sumWy[i + 1] = sumWy[i] + weight * values[i];
            sumWxy[i + 1] = sumWxy[i] + weight * i * values[i];
        }
    }

    private int chooseSites(long knotCost) {
        for (int site = 1; site <= Knots.LAST_SITE; site++) {
            costs[site] = Long.MAX_VALUE;
            for (int before = Math.max(0, site - LONGEST_PIECE_SITES); before < site; before++) {
                long cost = costs[before] + knotCost + chordError(Knots.pointOf(before), Knots.pointOf(site));
                if (cost < costs[site]) {
                    costs[site] = cost;
                    previous[site] = before;
                }
            }
        }
        int count = 1;
        for (int site = Knots.LAST_SITE; site > 0; site = previous[site]) {
            count++;
        }
        for (int knot = count - 1, site = Knots.LAST_SITE; knot >= 0; knot--, site = previous[site]) {
            sites[knot] = site;
            amplitudes[knot] = values[Knots.pointOf(site)];
        }
        return count;
    }

    /** The weighted error of a chord, less the energy of the values, which is the same for every choice of sites. */
    private long chordError(int from, int to) {
        long start = values[from];
        long slopeQ8 = (values[to] - start) * 256 / (to - from);
        long w = sumW[to] - sumW[from];
        long wx = sumWx[to] - sumWx[from] - from * w;
        long wxx = sumWxx[to] - sumWxx[from] - 2L * from * wx - w * from * from;
        long wy = sumWy[to] - sumWy[from];
        long wxy = sumWxy[to] - sumWxy[from] - from * wy;
        return start * (start * w - 2 * wy) + (slopeQ8 * (start * wx - wxy) >> 7) + (slopeQ8 * wxx * slopeQ8 >> 16);
    }

    /** The amplitude of a knot that fits best while its neighbours stay. Shares of a piece are Q8. */
    private int bestAmplitude(int knot) {
        int point = Knots.pointOf(sites[knot]);
        long pull = (long) weights[point] * values[point] << 16;
        long mass = (long) weights[point] << 16;
        for (int other = knot == 0 ? 1 : knot - 1; other <= knot + 1; other += 2) {
            int reach = Knots.pointOf(sites[other]) - point;
            for (int away = 1; away < Math.abs(reach); away++) {
                int at = point + away * Integer.signum(reach);
                long theirs = 256L * away / Math.abs(reach);
                long ours = 256 - theirs;
                pull += weights[at] * ours * (256L * values[at] - theirs * amplitudes[other]);
                mass += weights[at] * ours * ours;
            }
        }
        return Grid.saturate(IntegerMath.divideRounded(pull, mass));
    }
}
