package dev.beatwire.analysis.features;

import dev.beatwire.analysis.cycle.Ranks;
import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.analysis.study.SampleReader;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.quality.SignalState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;

/**
 * A record cut into windows as long as a resting ECG, since features of longer ones would tell the record's length.
 *
 * @param measured in time order, and never empty
 * @param count of all, measured or not
 */
public record Windows(List<Window> measured, int count) {
    public static final double SECONDS = 10;

    private static final double SHORTEST_SECONDS = 9;
    /** A tail shorter than this gets no window of its own. */
    private static final double SLACK_SECONDS = 0.5;
    /** Three intervals are the fewest that can be called regular. */
    private static final int LEAST_INTERVALS = 3;

    private static final double LEAST_GOOD_SHARE = 0.7;
    /** Five minutes speak for themselves, however much else is lost; fewer windows must be half of the record. */
    private static final int ENOUGH_WINDOWS = 30;
    /** A beat at a window's edge has its waves beyond it. */
    private static final double MARGIN_SECONDS = 0.6;

    public static Windows of(Subject subject, DoubleConsumer progress) throws IOException, Unsuited {
        Findings findings = subject.findings();
        double seconds = findings.seconds();
        if (seconds < SHORTEST_SECONDS) {
            throw new Unsuited("too short: " + Words.duration(seconds) + ", and a class needs 10 s");
        }
        int count = (int) Math.ceil((seconds - SLACK_SECONDS) / SECONDS);
        List<Window> measured = new ArrayList<>();
        Map<String, Integer> faults = new TreeMap<>();
        try (SampleReader reader = subject.openEcg()) {
            for (int i = 0; i < count; i++) {
                double from = Math.max(0, Math.min(i * SECONDS, seconds - SECONDS));
                Period span = new Period(from, Math.min(seconds, from + SECONDS));
                try {
                    measured.add(measure(findings, span, reader));
                } catch (Unsuited e) {
                    faults.merge(e.reason(), 1, Integer::sum);
                }
                progress.accept((i + 1.0) / count);
            }
        }
        if (measured.size() < Math.min(ENOUGH_WINDOWS, count / 2.0)) {
            String commonest = Collections.max(faults.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            throw new Unsuited(
                    count == 1
                            ? commonest
                            : commonest + "; " + measured.size() + " of " + count
                                    + " windows of 10 s could be measured");
        }
        return new Windows(List.copyOf(measured), count);
    }

    private static Window measure(Findings findings, Period span, SampleReader reader) throws IOException, Unsuited {
        requireGood(findings.states(), span);
        List<FoundBeat> beats = findings.beats(span.from(), span.to());
        double[] intervals = RhythmFeatures.intervals(beats);
        if (Ranks.sorted(Arrays.stream(intervals)).length < LEAST_INTERVALS) {
            throw new Unsuited(
                    "too few beats: under four in a row in 10 s, which is a very slow heart, a pause or no ECG");
        }
        if (2 * beats.stream().filter(beat -> beat.beatClass() == BeatClass.Q).count() > beats.size()) {
            throw new Unsuited("most beats are paced or of no known kind");
        }
        Strip strip = Strip.of(reader.read(span.from() - MARGIN_SECONDS, span.to() + MARGIN_SECONDS));
        MedianBeat median = new MedianBeat(strip, beats);
        boolean inverted = median.seemsInverted();
        if (inverted) {
            strip = strip.inverted();
            median = new MedianBeat(strip, beats);
        }
        Features features = new Features();
        RhythmFeatures.measure(beats, median, features);
        AtrialFeatures.measure(strip, median, features);
        ShapeFeatures.measure(median, features);
        CycleFeatures.measure(findings, span, strip, features);
        return new Window(span, inverted, features);
    }

    private static void requireGood(NavigableMap<Double, SignalState> states, Period span) throws Unsuited {
        Map<SignalState, Double> seconds = new EnumMap<>(SignalState.class);
        double from = Objects.requireNonNullElse(states.floorKey(span.from()), span.from());
        states.subMap(from, span.to()).forEach((start, state) -> {
            double end = Objects.requireNonNullElse(states.higherKey(start), span.to());
            seconds.merge(state, span.overlap(start, end), Double::sum);
        });
        Double good = seconds.remove(SignalState.GOOD);
        if (seconds.containsKey(SignalState.FIBRILLATION)) {
            throw new Unsuited(fault(SignalState.FIBRILLATION));
        }
        if (good == null || good < LEAST_GOOD_SHARE * span.seconds()) {
            throw new Unsuited(fault(seconds.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse(SignalState.GAP)));
        }
    }

    private static String fault(SignalState state) {
        return switch (state) {
            case NOISY, GOOD -> "too noisy: the beats cannot be told from the noise";
            case LEAD_OFF -> "no signal: an electrode was off";
            case GAP -> "no signal: samples are missing";
            case FLAT -> "no signal: the trace is flat";
            case CLIPPED -> "clipped: the peaks are cut off, so the waves cannot be measured";
            case FIBRILLATION ->
                "no beats to tell apart: this may be ventricular flutter or fibrillation, so look at the ECG";
        };
    }
}
