package dev.beatwire.dsp.classify;

import dev.beatwire.dsp.condition.Traces;
import dev.beatwire.dsp.fixed.History;
import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * A beat's waveform every 8 ms from 320 ms before its R peak to 320 ms after, as microvolts Q2 below 2^22, or an
 * average of such. Sums over its points fit an int, and sums of products a long.
 */
final class Outline {
    static final int PEAK = 40;
    static final int QRS_START = PEAK - 11;
    static final int QRS_END = PEAK + 15;
    static final int P_START = 6;
    static final int P_END = PEAK - 8;
    /** Room to shift any part by 48 ms, as far as an S wave lies from its R. */
    static final int SLACK = 6;

    static final int T_END = 2 * PEAK - SLACK;

    final int[] points = new int[2 * PEAK + 1];

    void read(History ecg, int rateHz, long peakQ8) {
        int stepQ8 = rateHz * 256 / Traces.TICKS_PER_SECOND;
        int reach = (rateHz + 125) / 250;
        for (int i = 0; i < points.length; i++) {
            long at = (peakQ8 + (long) (i - PEAK) * stepQ8 + 128) >> 8;
            points[i] = ecg.at(at - reach) + 2 * ecg.at(at) + ecg.at(at + reach);
        }
    }

    /** Moves towards another outline by 2^-slowness of the way. */
    void blend(Outline other, int shift, int slowness) {
        int level = other.mean(QRS_START - 4 + shift, QRS_START + shift);
        for (int i = 0; i < points.length; i++) {
            int target = other.points[IntegerMath.clamp(i + shift, 0, points.length - 1)] - level;
            points[i] += (target - points[i] + (1 << slowness >> 1)) >> slowness;
        }
    }

    /** How far another's QRS must be shifted to fit this one best. */
    int bestShift(Outline other, int around, int reach) {
        int best = around;
        int least = Integer.MAX_VALUE;
        for (int shift = around - reach; shift <= around + reach; shift++) {
            int sum = 0;
            for (int i = QRS_START + 2; i < QRS_END - 2; i++) {
                sum += Math.abs(slope(i) - other.slope(i + shift));
            }
            best = sum < least ? shift : best;
            least = Math.min(least, sum);
        }
        return best;
    }

    /** From 0 for the same to 256 for nothing in common, level apart. Size counts. */
    int distance(Outline other, int shift, int from, int to) {
        int level = mean(from, to);
        int otherLevel = other.mean(from + shift, to + shift);
        int apart = 0;
        int together = 1;
        for (int i = from; i < to; i++) {
            int mine = points[i] - level;
            int theirs = other.points[i + shift] - otherLevel;
            apart += Math.abs(mine - theirs);
            together += Math.abs(mine) + Math.abs(theirs);
        }
        return (int) (256L * apart / together);
    }

    /** The signed square of the correlation between slopes over {@code span} points, Q8. Size does not count. */
    int agreement(Outline other, int shift, int from, int to, int span) {
        long sum = 0;
        long otherSum = 0;
        long product = 0;
        long energy = 0;
        long otherEnergy = 0;
        for (int i = from; i < to - span; i++) {
            long mine = (long) points[i + span] - points[i];
            long theirs = (long) other.points[i + shift + span] - other.points[i + shift];
            sum += mine;
            otherSum += theirs;
            product += mine * theirs;
            energy += mine * mine;
            otherEnergy += theirs * theirs;
        }
        int count = to - span - from;
        product -= sum * otherSum / count;
        long overMine = 256 * product / (energy - sum * sum / count + 1);
        long overTheirs = 256 * Math.abs(product) / (otherEnergy - otherSum * otherSum / count + 1);
        return (int) IntegerMath.clamp(overMine * overTheirs >> 8, -256, 256);
    }

    /** The summed size of the steps between points, as a Q8 log. */
    int logTravel(int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(points[i + 1] - points[i]);
        }
        return IntegerMath.log2Q8(sum);
    }

    /** The mean distance from the level before the QRS, as a Q8 log. */
    int logArea(int from, int to) {
        int level = mean(QRS_START - 3, QRS_START + 1);
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(points[i] - level);
        }
        return IntegerMath.log2Q8(sum / (to - from));
    }

    /** How far the QRS's slopes spread in time, as a Q8 log that is 0 for a usual narrow beat. */
    int logSpread() {
        long mass = 1;
        long moment = 0;
        long inertia = 0;
        for (int i = QRS_START - 2; i < QRS_END + 2; i++) {
            long weight = (long) slope(i) * slope(i) >> 4;
            mass += weight;
            moment += weight * (i - PEAK);
            inertia += weight * (i - PEAK) * (i - PEAK);
        }
        long centreQ4 = 16 * moment / mass;
        return (IntegerMath.log2Q8(256 * inertia / mass - centreQ4 * centreQ4) - 11 * 256) / 2;
    }

    /** The QRS's height over its steepest slope, as a Q8 log: high where it rises slowly. */
    int logBluntness() {
        int highest = Integer.MIN_VALUE;
        int lowest = Integer.MAX_VALUE;
        int steepest = 0;
        for (int i = QRS_START; i < QRS_END; i++) {
            highest = Math.max(highest, points[i]);
            lowest = Math.min(lowest, points[i]);
            steepest = Math.max(steepest, Math.abs(points[i + 1] - points[i]));
        }
        return IntegerMath.log2Q8((long) highest - lowest) - IntegerMath.log2Q8(steepest) - 256;
    }

    private int slope(int i) {
        return points[i + 1] - points[i - 1];
    }

    private int mean(int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum += points[i];
        }
        return sum / (to - from);
    }
}
