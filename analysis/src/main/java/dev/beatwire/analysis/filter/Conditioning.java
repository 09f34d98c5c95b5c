package dev.beatwire.analysis.filter;

import dev.beatwire.dsp.condition.Mains;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is done to a signal before a study: wander and hum would pass for variation from beat to beat. */
public final class Conditioning {
    /** Under the slowest heart. Run both ways, it keeps 94 % of a wave at 1 Hz and 11 % of one at 0.3 Hz. */
    public static final double HIGH_PASS_HZ = 0.5;
    /** By this time the filters have forgotten where they started. */
    public static final double SETTLING_SECONDS = 4;

    private static final double NOTCH_QUALITY = 30;

    private final List<Biquad> filters = new ArrayList<>();
    private final int padding;

    /** @param mains null to leave the hum, as in a heart sound, which has its own power there */
    public Conditioning(double rateHz, @Nullable Mains mains) {
        padding = (int) (SETTLING_SECONDS * rateHz);
        if (rateHz > 4 * HIGH_PASS_HZ) {
            filters.add(Biquad.highPass(HIGH_PASS_HZ / rateHz));
        }
        for (int hum : new int[] {50, 60}) {
            boolean wanted = mains == Mains.BOTH || mains == (hum == 50 ? Mains.HZ_50 : Mains.HZ_60);
            if (wanted && rateHz > 2.05 * hum) {
                filters.add(Biquad.notch(hum / rateHz, NOTCH_QUALITY));
            }
        }
    }

    /** In place. NaN stays, and each stretch between is filtered by itself, its ends mirrored. */
    public void apply(double[] values) {
        for (int first = 0, end = 0; end <= values.length; end++) {
            if (end == values.length || Double.isNaN(values[end])) {
                if (end > first) {
                    apply(values, first, end - first);
                }
                first = end + 1;
            }
        }
    }

    private void apply(double[] values, int first, int length) {
        int pad = Math.min(length - 1, padding);
        double[] padded = new double[length + 2 * pad];
        Arrays.setAll(padded, i -> values[first + length - 1 - Math.abs(length - 1 - Math.abs(i - pad))]);
        filters.forEach(filter -> filter.runBothWays(padded));
        System.arraycopy(padded, pad, values, first, length);
    }
}
