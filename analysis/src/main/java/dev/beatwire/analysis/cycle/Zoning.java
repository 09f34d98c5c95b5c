package dev.beatwire.analysis.cycle;

import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.analysis.recording.FoundWaves;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.wave.Measure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;

/** Cuts a record into cycles at the delineator's bounds. A wave that was not found takes the place it usually has. */
public final class Zoning {
    /** Longer is a pause, and no cycle. */
    public static final double LONGEST_RR_SECONDS = 3;

    private static final double SHORTEST_STRETCH_SECONDS = 0.002;
    /** A wave found in fewer of the normal beats is taken for the delineator's error, as P is in fibrillation. */
    private static final double LEAST_SHARE_WITH_WAVE = 0.3;
    /** Of the interval, the most that either half of a QRS may take. */
    private static final double WIDEST_HALF_QRS = 0.4;

    /** As many as the delineator averages for its bounds. */
    private static final int STEADYING_BEATS = 8;

    /** Seconds from the R mark in a textbook beat, for a record that has no such wave. */
    private static final Map<Measure, Double> TEXTBOOK = Map.of(
            Measure.P_ONSET_MICROS,
            -0.2,
            Measure.P_END_MICROS,
            -0.1,
            Measure.QRS_ONSET_MICROS,
            -0.04,
            Measure.QRS_END_MICROS,
            0.05,
            Measure.T_PEAK_MICROS,
            0.25,
            Measure.T_END_MICROS,
            0.34);

    private final Map<Measure, Double> usual = new EnumMap<>(Measure.class);
    private final Deque<Double> peakShares = new ArrayDeque<>();
    private final Set<Measure> lacking = EnumSet.noneOf(Measure.class);
    private final MarkedWave marked;

    /**
     * A beat's cycle.
     *
     * @param next the beat in whose P onset it ends
     * @param readable whether the signal was good throughout
     */
    public record Zoned(FoundBeat beat, FoundBeat next, Cycle cycle, boolean readable) {
        /** Readable, measured, and from one normal beat to another. */
        public boolean isClean() {
            return readable
                    && beat.beatClass() == BeatClass.N
                    && next.beatClass() == BeatClass.N
                    && cycle.isMeasured(Knot.QRS_ONSET)
                    && cycle.isMeasured(Knot.QRS_END);
        }
    }

    private Zoning(List<FoundBeat> beats) {
        List<FoundBeat> normal =
                beats.stream().filter(beat -> beat.beatClass() == BeatClass.N).toList();
        marked = new MarkedWave(normal);
        TEXTBOOK.forEach((measure, textbook) -> {
            double[] found = Ranks.sorted(normal.stream().flatMapToDouble(beat -> beat.waves().get(measure).stream()));
            boolean rare = found.length == 0 || found.length < LEAST_SHARE_WITH_WAVE * normal.size();
            usual.put(measure, rare ? textbook : Ranks.quantile(found, 0.5) / 1e6);
            if (rare) {
                lacking.add(measure);
            }
        });
    }

    /** Of each beat between those times that another follows, with nothing unreadable and no pause between. */
    public static List<Zoned> of(Findings findings, double fromSeconds, double toSeconds) {
        List<FoundBeat> beats = findings.beats(fromSeconds, toSeconds);
        Zoning zoning = new Zoning(beats);
        List<Zoned> cycles = new ArrayList<>();
        Between before = null;
        for (int i = 0; i + 1 < beats.size(); i++) {
            FoundBeat beat = beats.get(i);
            FoundBeat next = beats.get(i + 1);
            if (next.rrMillis().orElse(Double.MAX_VALUE) > 1000 * LONGEST_RR_SECONDS) {
                before = null;
                continue;
            }
            Between after = zoning.between(beat, next);
            Cycle cycle = join(before == null ? zoning.before(beat) : before, after);
            if (cycle.start() >= 0) {
                cycles.add(new Zoned(beat, next, cycle, isGood(findings.states(), cycle)));
            }
            before = after;
        }
        return cycles;
    }

    private static boolean isGood(NavigableMap<Double, SignalState> states, Cycle cycle) {
        Double first = states.floorKey(cycle.start());
        return states.subMap(first == null ? cycle.start() : first, cycle.end()).values().stream()
                .allMatch(state -> state == SignalState.GOOD);
    }

    private static Cycle join(Between before, Between after) {
        Set<Knot> assumed = EnumSet.noneOf(Knot.class);
        before.assumed.stream().filter(knot -> knot.compareTo(Knot.R) < 0).forEach(assumed::add);
        after.assumed.stream().filter(knot -> knot.compareTo(Knot.R) > 0).forEach(assumed::add);
        if (after.assumed.contains(Knot.P_ONSET)) {
            assumed.add(Knot.NEXT_P_ONSET);
        }
        double[] times = new double[Knot.values().length];
        System.arraycopy(before.times, Between.P_ONSET, times, 0, 3);
        System.arraycopy(after.times, 0, times, 3, 5);
        return new Cycle(times, assumed);
    }

    private Between before(FoundBeat beat) {
        return between(
                new FoundBeat(
                        beat.timeSeconds() - LONGEST_RR_SECONDS,
                        BeatClass.Q,
                        OptionalDouble.empty(),
                        false,
                        FoundWaves.NONE),
                beat);
    }

    private Between between(FoundBeat beat, FoundBeat next) {
        Set<Knot> assumed = EnumSet.noneOf(Knot.class);
        double widest = WIDEST_HALF_QRS * (next.timeSeconds() - beat.timeSeconds());
        double qrsEnd = offset(beat, Measure.QRS_END_MICROS, Knot.QRS_END, assumed);
        double tPeak = offset(beat, Measure.T_PEAK_MICROS, Knot.T_ONSET, assumed);
        double tEnd = offset(beat, Measure.T_END_MICROS, Knot.T_END, assumed);
        double peakShare = (tPeak - qrsEnd) / (tEnd - qrsEnd);
        if (beat.beatClass() == BeatClass.N) {
            peakShare = steadied(peakShare);
        }
        double qrsOnset = offset(next, Measure.QRS_ONSET_MICROS, Knot.QRS_ONSET, assumed);
        double shift = marked.shiftSeconds(beat);
        double[] times = {
            beat.timeSeconds() + shift,
            beat.timeSeconds() + Math.max(shift + SHORTEST_STRETCH_SECONDS, Math.min(widest, qrsEnd)),
            beat.timeSeconds() + qrsEnd + (tEnd - qrsEnd) * (peakShare > 0 && peakShare < 1 ? peakShare / 2 : 0.25),
            beat.timeSeconds() + tEnd,
            next.timeSeconds() + offset(next, Measure.P_ONSET_MICROS, Knot.P_ONSET, assumed),
            next.timeSeconds() + offset(next, Measure.P_END_MICROS, Knot.P_END, assumed),
            next.timeSeconds()
                    - Math.max(SHORTEST_STRETCH_SECONDS - marked.shiftSeconds(next), Math.min(widest, -qrsOnset))
        };
        if (squeeze(times)) {
            assumed.addAll(List.of(Knot.T_END, Knot.P_ONSET));
        }
        return new Between(times, assumed);
    }

    /** One beat's T peak is partly where its noise is highest, and to align on that would put noise into the mean. */
    private double steadied(double peakShare) {
        if (peakShares.size() == STEADYING_BEATS) {
            peakShares.remove();
        }
        peakShares.add(peakShare);
        return Ranks.median(peakShares.stream().mapToDouble(Double::doubleValue));
    }

    private double offset(FoundBeat beat, Measure measure, Knot knot, Set<Knot> assumed) {
        OptionalDouble micros = beat.waves().get(measure);
        if (micros.isPresent() && !lacking.contains(measure)) {
            return micros.getAsDouble() / 1e6;
        }
        assumed.add(knot);
        return Objects.requireNonNull(usual.get(measure));
    }

    /**
     * At a fast rate, P starts before T has ended. The zones between two QRS complexes then give way in proportion.
     * Returns whether they had to by more than a sample's worth.
     */
    private static boolean squeeze(double[] times) {
        int last = times.length - 1;
        double room = times[last] - times[1];
        double[] wanted = new double[times.length];
        for (int i = 2; i <= last; i++) {
            wanted[i] = wanted[i - 1] + Math.max(SHORTEST_STRETCH_SECONDS, times[i] - times[i - 1]);
        }
        for (int i = 2; i < last; i++) {
            times[i] = times[1] + wanted[i] * room / wanted[last];
        }
        return wanted[last] > room + 2 * SHORTEST_STRETCH_SECONDS;
    }

    /** The knots from one R mark up to the next. */
    @SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
    private record Between(double[] times, Set<Knot> assumed) {
        static final int P_ONSET = 4;
    }
}
