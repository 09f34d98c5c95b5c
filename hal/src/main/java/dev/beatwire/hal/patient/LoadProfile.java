package dev.beatwire.hal.patient;

/**
 * The load profile of Dunets et al.: over n beats, RR falls short of its resting value by the share {@code q[i] = depth
 * h[i] / max h}, with {@code h[i] = sin(pi i / n) exp(skew i)}.
 */
final class LoadProfile {
    private final double[] shares;

    LoadProfile(double depth, double skew, int beats) {
        shares = new double[beats + 1];
        double highest = 0;
        for (int i = 1; i < beats; i++) {
            shares[i] = StrictMath.sin(Math.PI * i / beats) * StrictMath.exp(skew * i);
            highest = Math.max(highest, shares[i]);
        }
        for (int i = 1; i < beats; i++) {
            shares[i] *= depth / highest;
        }
    }

    /** The profile whose peak comes after that share of its beats. */
    static LoadProfile peakingAt(double share, double depth, int beats) {
        return new LoadProfile(depth, -Math.PI / beats / StrictMath.tan(Math.PI * share), beats);
    }

    double shortening(int beat) {
        return shares[beat];
    }

    /** When each beat comes, as a share of the time that the whole profile takes. */
    double[] times() {
        double[] times = new double[shares.length];
        for (int i = 1; i < times.length; i++) {
            times[i] = times[i - 1] + 1 - (shares[i - 1] + shares[i]) / 2;
        }
        for (int i = 1; i < times.length; i++) {
            times[i] /= times[times.length - 1];
        }
        return times;
    }
}
