package dev.beatwire.dsp.rhythm;

/** Couplets, runs, bigeminy and trigeminy, each from its first V beat to its last. */
final class VentricularPatterns {
    private static final int LONG_AGO = 3;

    private final Streak run;
    private final Streak couplet;
    private final Streak bigeminy;
    private final Streak trigeminy;
    private long lastVMicros;
    private long vBeforeMicros;
    private int beatsSinceV = LONG_AGO;

    VentricularPatterns(Limits limits, EpisodeListener listener) {
        run = new Streak(EpisodeKind.V_RUN, listener, limits.get(Limit.V_RUN_BEATS), 0);
        couplet = new Streak(EpisodeKind.V_COUPLET, listener, 1, 0);
        int steps = limits.get(Limit.PATTERN_BEATS) - 1;
        bigeminy = new Streak(EpisodeKind.BIGEMINY, listener, steps, 0);
        trigeminy = new Streak(EpisodeKind.TRIGEMINY, listener, steps, 0);
    }

    void add(long timeMicros, boolean ventricular) {
        if (ventricular) {
            run.extend(timeMicros, timeMicros);
            bigeminy.extendIf(beatsSinceV == 1, lastVMicros, timeMicros);
            trigeminy.extendIf(beatsSinceV == 2, lastVMicros, timeMicros);
            vBeforeMicros = lastVMicros;
            lastVMicros = timeMicros;
            beatsSinceV = 0;
        } else if (beatsSinceV + 1 < LONG_AGO) {
            endRun();
            beatsSinceV++;
        } else {
            interrupt();
        }
    }

    void interrupt() {
        endRun();
        bigeminy.end();
        trigeminy.end();
        beatsSinceV = LONG_AGO;
    }

    /** Only now is it known that two V beats were not the start of a run. */
    private void endRun() {
        if (run.count() == 2) {
            couplet.extend(vBeforeMicros, lastVMicros);
            couplet.end();
        }
        run.end();
    }
}
