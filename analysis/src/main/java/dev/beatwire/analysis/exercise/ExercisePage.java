package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.exercise.Load.Source;
import dev.beatwire.analysis.study.StudyPage;
import java.util.Optional;

/** Says in words, tables and plots what the exercise study found. */
final class ExercisePage {
    private final StudyPage page;
    private final HeartRate rate;
    private final ExercisePlots plots;

    ExercisePage(StudyPage page, HeartRate rate) {
        this.page = page;
        this.rate = rate;
        plots = new ExercisePlots(rate);
        page.limit(
                "It is no diagnosis, and no verdict on fitness. Recovery depends on the load, the posture after it, age and drugs.");
    }

    void load(Load load) {
        page.fact("Load from", seconds(load.start()) + ", " + source(load.startSource()));
        page.fact("Load to", seconds(load.end()) + ", " + source(load.endSource()));
        if (load.startSource() == Source.HEART_RATE || load.endSource() == Source.HEART_RATE) {
            page.limit(
                    "A mark found from the heart rate is an estimate: the ECG cannot tell exercise from another cause of a fast pulse.");
        }
        if (load.endSource() == Source.HEART_RATE) {
            page.caution("the load's end was not marked, so it was taken to be where the highest heart rate turns to"
                    + " fall. The recovery counts from there, and that can be 20 s or more off.");
        }
    }

    void overview(Optional<Load> load) {
        page.section("Heart rate", "From sinus beats only, so the line breaks in noise, gaps and other rhythms.");
        if (rate.bySecond.known(rate.record()).findAny().isPresent()) {
            page.drawings(plots.overview(load));
        } else {
            page.note("The record has no regular sinus beats to draw.");
        }
    }

    void result(ExerciseResult result) {
        answers(result);
        page.section(
                        "Heart rate",
                        "Grey is each second and green its mean over 20 s, from sinus beats only. The band is the resting"
                                + " mean and two standard deviations, at least 2 beats a minute, either way.")
                .drawings(plots.heartRate(result.load(), result.recovery()))
                .tables(recoveryTable(result), rateTable(result), ruffierTable(result));
        page.section(
                "The feature F (experimental)",
                "F is how much the cycles of a 10 s window differ from their mean cycle. With a fixed period it mostly"
                        + " shows uneven intervals; with resampled cycles, changes of shape. Movement raises both.");
        for (FeatureCurve curve : result.features()) {
            page.drawings(plots.feature(result.load(), curve));
            if (curve.recovery().reason() != null) {
                page.note("This curve gives no time; " + curve.recovery().reason() + ".");
            }
        }
        page.limit("F is experimental. Where it disagrees with the heart rate, go by the heart rate.");
        st(result.load(), result.st());
    }

    void orthostatic(Orthostatic standing) {
        page.answer(
                standing.reason() == null
                        ? "On standing up, the orthostatic index is " + Words.number(standing.indexPercent(), 0)
                                + " %, " + standing.range() + " the normal range of 25 to 30."
                        : "No orthostatic index: " + standing.reason() + ".");
        page.limit("The orthostatic index is valid only for standing up from lying at rest.");
        if (standing.reason() == null) {
            page.section(
                            "Standing up",
                            "The index is 100 (RRmax − RRmin) / RRmax. Here RRmax is "
                                    + Words.number(standing.longestMillis(), 0) + " ms and RRmin "
                                    + Words.number(standing.shortestMillis(), 0) + " ms.")
                    .drawings(plots.standing(standing));
        }
    }

    private void answers(ExerciseResult result) {
        RateRecovery recovery = result.recovery();
        if (recovery.fit().isPresent()) {
            page.answer("The heart rate was back at rest " + seconds(recovery.seconds()) + " after the load, where the"
                    + " curve fitted to its fall ends. It came within the resting band after "
                    + seconds(recovery.entry().seconds()) + ".");
        } else if (recovery.entry().reason() == null) {
            page.answer("The heart rate was back within its resting band, at "
                    + Words.number(recovery.band().high(), 0) + " beats a minute or less, "
                    + seconds(recovery.seconds()) + " after the load.");
            page.limit(
                    "The fall shows no clear end, so the time is when the band was entered. The last few beats a minute may take longer.");
        }
        if (!Double.isNaN(recovery.risesAgainSeconds())) {
            page.answer("It did not stay there: " + seconds(recovery.risesAgainSeconds())
                    + " after the load it was clearly above the band again.");
        }
        if (!Double.isNaN(result.peakBpm())) {
            page.answer("The rate was " + Words.number(recovery.band().mean(), 0)
                    + " beats a minute at rest, and at most " + Words.number(result.peakBpm(), 0) + " with the load.");
        }
        double fall = result.oneMinuteFallBpm();
        page.answer(
                Double.isNaN(fall)
                        ? "No heart-rate recovery at one minute: " + result.minuteTrouble(rate) + "."
                        : "In the first minute after the load it " + (fall < 0 ? "rose" : "fell") + " by "
                                + Words.number(Math.abs(fall), 0) + " beats a minute.");
        Ruffier ruffier = result.ruffier();
        if (ruffier.reserve() != null) {
            page.answer("If the load was the Ruffier test, the index is " + Words.number(ruffier.index(), 1)
                    + ", and the heart's reserve is graded " + ruffier.reserve() + ".");
            page.limit("The Ruffier index is valid only for 30 squats in 45 s, then sitting.");
        }
    }

    private static Table recoveryTable(ExerciseResult result) {
        RateRecovery recovery = result.recovery();
        Table table = new Table("Recovery, after the load's end");
        recovery.fit()
                .ifPresent(fit -> table.row("Heart rate at rest", seconds(fit.seconds()))
                        .row(
                                "Likely range",
                                Words.number(fit.earliestSeconds(), 0) + " to " + seconds(fit.latestSeconds())));
        table.row("Heart rate in its band", outcome(recovery.entry()));
        result.features().forEach(curve -> table.row(curve.name(), outcome(curve.recovery())));
        return table;
    }

    private static Table rateTable(ExerciseResult result) {
        return new Table("Beats a minute")
                .row("At rest", Words.number(result.recovery().band().mean(), 0))
                .row("Highest", Words.number(result.peakBpm(), 0))
                .row("At the load's end", Words.number(result.endBpm(), 0))
                .row("A minute later", Words.number(result.minuteBpm(), 0))
                .row("Recovery at one minute", Words.number(result.oneMinuteFallBpm(), 0));
    }

    private static Table ruffierTable(ExerciseResult result) {
        Ruffier ruffier = result.ruffier();
        return new Table("Ruffier test")
                .row("H1, at rest", Words.number(ruffier.restBpm(), 0))
                .row("H2, 0 to 15 s after", Words.number(ruffier.firstBpm(), 0))
                .row("H3, 45 to 60 s after", Words.number(ruffier.lastBpm(), 0))
                .row("Index", Words.number(ruffier.index(), 1))
                .note(
                        ruffier.lengthFitsProtocol()
                                ? "Valid only for 30 squats in 45 s."
                                : "Not valid here, and not graded: the load took " + seconds(ruffier.loadSeconds())
                                        + ", not 45 s.");
    }

    private void st(Load load, StLoop st) {
        page.section(
                "ST level and heart rate",
                "Each dot is the median of 10 s of sinus beats. Index and slope are positive where ST sinks as the rate"
                        + " rises. Hysteresis is positive where ST lies lower in recovery than under load at the same rate.");
        if (!st.all().isEmpty()) {
            page.drawings(plots.stTrend(load, st), plots.stLoop(st))
                    .tables(
                            new Table("ST level, µV")
                                    .row("At rest", Words.number(st.restMicrovolts(), 0))
                                    .row("Over the load's last 30 s", Words.number(st.endMicrovolts(), 0))
                                    .row("Hysteresis", Words.number(st.hysteresisMicrovolts(), 0)),
                            new Table("ST depression, µV for each beat a minute")
                                    .row("ST/HR index", Words.number(st.index(), 2))
                                    .row("ST/HR slope", Words.number(st.slope(), 2)));
        }
        if (st.reason() != null) {
            page.note("Figures are absent: " + st.reason() + ".");
        }
        double change = st.endMicrovolts() - st.restMicrovolts();
        if (!Double.isNaN(change)) {
            page.answer("At the load's end the ST level was " + Words.number(Math.abs(change), 0) + " µV "
                    + (change < 0 ? "below" : "above") + " its resting level.");
        }
        page.limit(
                "ST in one lead neither shows nor rules out ischaemia. Posture, movement and the recorder's filter move it too.");
    }

    private static String outcome(Recovery recovery) {
        return switch (recovery.status()) {
            case RECOVERED -> seconds(recovery.seconds());
            case NOT_RECOVERED -> "not recovered";
            case NO_RESPONSE -> "no response";
            case UNMEASURABLE -> Words.ABSENT;
        };
    }

    private static String source(Source source) {
        return switch (source) {
            case OPTION -> "as given";
            case BUTTON -> "by the button";
            case HEART_RATE -> "by heart rate";
        };
    }

    private static String seconds(double value) {
        return Words.number(value, 0) + " s";
    }
}
