package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Sorts every second of a record into a segment or an omission. Nothing is spliced: any flaw ends a run. */
final class Segmentation {
    /** A beat that was missed doubles an interval, and a false one at least halves it. */
    private static final double LARGEST_STEP = 1.5;
    /** Breathing changes an interval by less from beat to beat; fibrillation that was not recognised, by more. */
    private static final double MOST_UNEVENNESS = 0.15;
    /** RR's sd over its mean. With more, the rate changed within too few beats to cut there, and no period fits. */
    private static final double MOST_SPREAD = 0.2;

    /** A longer interval is a pause. */
    private static final double LONGEST_INTERVAL_SECONDS = 2.5;

    private final Findings findings;
    private final NavigableMap<Double, Double> fibrillation = new TreeMap<>();
    private final List<Segment> segments = new ArrayList<>();
    private final Map<Omission, Double> omitted = new EnumMap<>(Omission.class);
    private int longestRun;

    Segmentation(Findings findings) {
        this.findings = findings;
        findings.episodes().stream()
                .filter(episode -> episode.kind() == EpisodeKind.AF || episode.kind() == EpisodeKind.VF)
                .forEach(episode -> fibrillation.merge(episode.startSeconds(), episode.endSeconds(), Math::max));
        List<FoundBeat> beats = findings.beats();
        int first = 0;
        for (int end = 0; end <= beats.size(); end++) {
            double from = end == 0 ? 0 : beats.get(end - 1).timeSeconds();
            double to =
                    end == beats.size() ? findings.seconds() : beats.get(end).timeSeconds();
            Optional<Omission> flaw = flawOf(first, end, from, Math.max(from, to));
            if (flaw.isPresent()) {
                omit(flaw.get(), Math.max(0, to - from));
                addRun(beats.subList(first, end));
                first = end;
            }
        }
    }

    List<Segment> segments() {
        return segments;
    }

    double omittedSeconds(Omission omission) {
        return omitted.getOrDefault(omission, 0.0);
    }

    /** Also for a segment whose samples turn out not to do. */
    void omit(Omission omission, double seconds) {
        omitted.merge(omission, seconds, Double::sum);
    }

    /** For a record of which no segment is left. */
    String reason() {
        String need = "a segment needs " + RateSplit.FEWEST_CYCLES + " clean cycles in a row";
        int beats = findings.beats().size();
        if (beats == 0) {
            return "no heartbeat was found in " + Words.duration(findings.seconds()) + ", and " + need;
        }
        if (beats <= RateSplit.FEWEST_CYCLES && omittedSeconds(Omission.UNREADABLE) < findings.seconds() / 2) {
            return "the record is too short: it has " + Words.count(beats, "beat") + ", and " + need;
        }
        Omission chief = Arrays.stream(Omission.values())
                .filter(omission -> omission != Omission.SHORT_RUN && omittedSeconds(omission) > 0)
                .max(Comparator.comparingDouble(this::omittedSeconds))
                .orElse(Omission.SHORT_RUN);
        String cause =
                chief.words + " made up " + Words.percent(omittedSeconds(chief), findings.seconds()) + " of the record";
        if (longestRun >= RateSplit.FEWEST_CYCLES) {
            return cause + ", and no run of beats is clean and regular enough";
        }
        return cause + "; " + need + (longestRun == 0 ? "" : ", and the longest run has " + longestRun);
    }

    /** Of the time between the beat before {@code end} and that beat, in a run that began at {@code first}. */
    private Optional<Omission> flawOf(int first, int end, double from, double to) {
        Map.Entry<Double, Double> episode = fibrillation.lowerEntry(to);
        if (episode != null && episode.getValue() > from) {
            return Optional.of(Omission.FIBRILLATION);
        }
        NavigableMap<Double, SignalState> states = findings.states();
        double since = Objects.requireNonNullElse(states.floorKey(from), from);
        if (states.subMap(since, to).values().stream().anyMatch(state -> state != SignalState.GOOD)) {
            return Optional.of(Omission.UNREADABLE);
        }
        List<FoundBeat> beats = findings.beats();
        if (end == 0 || end == beats.size()) {
            return Optional.of(to - from > LONGEST_INTERVAL_SECONDS ? Omission.UNREADABLE : Omission.SHORT_RUN);
        }
        double step =
                end - first < 2 ? 1 : (to - from) / (from - beats.get(end - 2).timeSeconds());
        boolean regular = beats.get(end).nn()
                && to - from <= LONGEST_INTERVAL_SECONDS
                && Math.max(step, 1 / step) <= LARGEST_STEP;
        return regular ? Optional.empty() : Optional.of(Omission.IRREGULAR);
    }

    private void addRun(List<FoundBeat> beats) {
        if (beats.size() < 2) {
            return;
        }
        Segment run =
                new Segment(beats.stream().mapToDouble(FoundBeat::timeSeconds).toArray());
        longestRun = Math.max(longestRun, run.cycles());
        if (run.cycles() < RateSplit.FEWEST_CYCLES) {
            omit(Omission.SHORT_RUN, run.seconds());
            return;
        }
        for (Segment segment : RateSplit.of(run)) {
            if (segment.unevenness() > MOST_UNEVENNESS || segment.intervalSd() > MOST_SPREAD * segment.meanInterval()) {
                omit(Omission.IRREGULAR, segment.seconds());
            } else {
                segments.add(segment);
            }
        }
    }
}
