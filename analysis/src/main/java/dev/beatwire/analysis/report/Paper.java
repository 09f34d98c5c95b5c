package dev.beatwire.analysis.report;

import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.formats.signal.Signal;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/** ECG on its paper: 25 mm/s and 10 mm/mV. A trace is never scaled to fit; the paper grows, up to a limit. */
final class Paper {
    static final double STRIP_SECONDS = 7;

    private static final int MILLIMETRES_PER_SECOND = 25;
    private static final double MILLIMETRES_PER_MICROVOLT = 0.01;
    private static final int PULSE_WIDTH = 5;
    private static final int LABEL_HEIGHT = 6;
    private static final int LOWEST = 20;
    private static final int HIGHEST = 70;
    private static final int MOST_POINTS_PER_SECOND = 500;

    private Paper() {}

    /** With a 1-mV pulse, and each beat's class and interval above. */
    static Drawing strip(String title, Trace trace, Findings findings) {
        int height = heightOf(trace);
        Drawing drawing =
                new Drawing(title, PULSE_WIDTH + STRIP_SECONDS * MILLIMETRES_PER_SECOND, LABEL_HEIGHT + height);
        DoubleUnaryOperator x = seconds -> PULSE_WIDTH + (seconds - trace.startSeconds()) * MILLIMETRES_PER_SECOND;
        double end = trace.startSeconds() + STRIP_SECONDS;
        shadeUnreadable(drawing, findings, new Period(trace.startSeconds(), end), x, height);
        grid(drawing, (int) x.applyAsDouble(end + 0.001), LABEL_HEIGHT, height);
        double foot = LABEL_HEIGHT + height - 5;
        drawing.line("ecg", 0, foot, 1, foot);
        drawing.draw("ecg", 1, foot - 10);
        drawing.draw("ecg", 3.5, foot - 10);
        drawing.draw("ecg", 3.5, foot);
        drawing.draw("ecg", 4.5, foot);
        trace(drawing, trace, PULSE_WIDTH, LABEL_HEIGHT, height);
        for (FoundBeat beat : findings.beats(trace.startSeconds(), end - 0.03)) {
            String label = beat.beatClass().name();
            drawing.text("middle beat " + label, x.applyAsDouble(beat.timeSeconds()), 2.6, label);
            double middle = beat.timeSeconds() - beat.rrMillis().orElse(0) / 2000;
            if (beat.rrMillis().isPresent() && middle > trace.startSeconds()) {
                drawing.text(
                        "middle",
                        x.applyAsDouble(middle),
                        5.2,
                        Long.toString(Math.round(beat.rrMillis().getAsDouble())));
            }
        }
        return drawing;
    }

    static Drawing beat(String title, Trace shape, int height) {
        int width = (int) Math.round(shape.microvolts().length / shape.rateHz() * MILLIMETRES_PER_SECOND);
        Drawing drawing = new Drawing(title, width, height);
        grid(drawing, width, 0, height);
        trace(drawing, shape, 0, 0, height);
        return drawing;
    }

    static int heightOf(Trace trace) {
        IntSummaryStatistics range = rangeOf(trace);
        double span =
                range.getCount() == 0 ? 0 : ((double) range.getMax() - range.getMin()) * MILLIMETRES_PER_MICROVOLT;
        return (int) Math.max(LOWEST, Math.min(HIGHEST, 5 * Math.ceil((span + 2) / 5)));
    }

    private static IntSummaryStatistics rangeOf(Trace trace) {
        return Arrays.stream(trace.microvolts())
                .filter(value -> value != Signal.MISSING)
                .summaryStatistics();
    }

    private static void shadeUnreadable(
            Drawing drawing, Findings findings, Period shown, DoubleUnaryOperator x, int height) {
        NavigableMap<Double, SignalState> states = findings.states();
        double first = Objects.requireNonNullElse(states.floorKey(shown.from()), shown.from());
        states.subMap(first, shown.to()).forEach((start, state) -> {
            if (!state.showsEveryBeat()) {
                double from = x.applyAsDouble(Math.max(start, shown.from()));
                double end = Math.min(shown.to(), Objects.requireNonNullElse(states.higherKey(start), shown.to()));
                drawing.box("shade", from, LABEL_HEIGHT, x.applyAsDouble(end), LABEL_HEIGHT + height);
                if (x.applyAsDouble(end) - from > 12) {
                    drawing.text(
                            "",
                            from + 1,
                            LABEL_HEIGHT + 3,
                            state.name().toLowerCase(Locale.ROOT).replace('_', ' '));
                }
            }
        });
    }

    private static void grid(Drawing drawing, int width, int top, int height) {
        for (int step : new int[] {1, 5}) {
            String style = step == 1 ? "fine" : "bold";
            for (int x = 0; x <= width; x += step) {
                drawing.line(style, x, top, x, top + height);
            }
            for (int y = 0; y <= height; y += step) {
                drawing.line(style, 0, top + y, width, top + y);
            }
        }
    }

    private static void trace(Drawing drawing, Trace trace, double left, double top, int height) {
        IntSummaryStatistics range = rangeOf(trace);
        double centre = range.getMin() / 2.0 + range.getMax() / 2.0;
        if (height == HIGHEST) {
            // It may not fit, and an artefact must not push the beats off the paper.
            int[] sorted = Arrays.stream(trace.microvolts())
                    .filter(value -> value != Signal.MISSING)
                    .sorted()
                    .toArray();
            centre = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
        }
        int stride = (int) Math.max(1, trace.rateHz() / MOST_POINTS_PER_SECOND);
        boolean penDown = false;
        for (int i = 0; i < trace.microvolts().length; i += stride) {
            double x = left + i / trace.rateHz() * MILLIMETRES_PER_SECOND;
            double y = top
                    + Math.max(
                            0,
                            Math.min(
                                    height,
                                    height / 2.0 - (trace.microvolts()[i] - centre) * MILLIMETRES_PER_MICROVOLT));
            if (trace.microvolts()[i] != Signal.MISSING && penDown) {
                drawing.draw("ecg", x, y);
            } else if (trace.microvolts()[i] != Signal.MISSING) {
                drawing.move("ecg", x, y);
            }
            penDown = trace.microvolts()[i] != Signal.MISSING;
        }
    }
}
