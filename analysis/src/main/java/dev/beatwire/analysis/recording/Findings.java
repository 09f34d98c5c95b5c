package dev.beatwire.analysis.recording;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.pipeline.EcgListener;
import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.dsp.pipeline.RrPipeline;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import dev.beatwire.dsp.rhythm.Limits;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.Resampler;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.formats.text.RrList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** What the recorder's own pipeline finds in a whole recording. */
public final class Findings {
    private final List<FoundBeat> beats = new ArrayList<>();
    private final List<Episode> episodes = new ArrayList<>();
    private final List<HrvSpan> windows = new ArrayList<>();
    private final NavigableMap<Double, SignalState> states = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();
    private double seconds;

    private Findings() {}

    /** Reads the signal to its end, resampled first if dsp does not take its rate. */
    public static Findings of(Signal recorded, Mains mains, Limits limits) throws IOException {
        Findings findings = new Findings();
        Signal signal = Resampler.within(EcgPipeline.LOWEST_RATE_HZ, EcgPipeline.HIGHEST_RATE_HZ, recorded);
        EcgPipeline pipeline = new EcgPipeline((int) signal.rateHz(), mains, limits, findings.new Collector());
        int[] block = new int[8192];
        for (int count; (count = signal.read(block, 0, block.length)) > 0; ) {
            int start = 0;
            for (int i = 0; i < count; i++) {
                if (block[i] == Signal.MISSING) {
                    pipeline.accept(block, start, i - start);
                    pipeline.gap(1);
                    start = i + 1;
                }
            }
            pipeline.accept(block, start, count - start);
        }
        pipeline.finish();
        findings.warnings.addAll(signal.warnings());
        return findings;
    }

    public static Findings of(Signal recorded, Mains mains) throws IOException {
        return of(recorded, mains, Limits.DEFAULT);
    }

    public static Findings ofRecording(Path path, Settings settings) throws IOException {
        try (Signal signal = Recordings.open(path, settings.channel())) {
            return of(signal, settings.mains(), settings.limits());
        }
    }

    /** The first beat is at time 0. */
    public static Findings ofRrList(Path file, Limits limits) throws IOException {
        List<String> warnings = new ArrayList<>();
        double[] seconds = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(RrList.read(file, warnings::add)))
                .toArray();
        for (int i = 1; i < seconds.length; i++) {
            seconds[i] += seconds[i - 1];
        }
        if (seconds[seconds.length - 1] > 366 * 86_400) {
            throw new BadInputException(file, "the intervals add up to more than a year");
        }
        Findings findings = ofBeatTimes(seconds, limits);
        findings.warnings.addAll(warnings);
        return findings;
    }

    public static Findings ofBeatTimes(double[] seconds, Limits limits) {
        Findings findings = new Findings();
        RrPipeline pipeline = new RrPipeline(limits, findings.new Collector());
        Arrays.stream(seconds).forEach(time -> pipeline.addBeat(Math.round(time * 1e6)));
        pipeline.finish();
        return findings;
    }

    public double seconds() {
        return seconds;
    }

    public List<FoundBeat> beats() {
        return Collections.unmodifiableList(beats);
    }

    /** In the order of their starts. */
    public List<Episode> episodes() {
        return episodes.stream()
                .sorted(Comparator.comparingDouble(Episode::startSeconds))
                .toList();
    }

    /** Each state of the signal, by the time at which it began. Empty for a list of intervals. */
    public NavigableMap<Double, SignalState> states() {
        return Collections.unmodifiableNavigableMap(states);
    }

    /** What was wrong with the file, each a line that names it. */
    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    List<HrvSpan> windows() {
        return windows;
    }

    private final class Collector implements EcgListener {
        @Override
        public void onBeat(Beat beat) {
            beats.add(FoundBeat.of(beat));
        }

        @Override
        public void onSignalState(long startMicros, SignalState state) {
            states.put(startMicros / 1e6, state);
        }

        @Override
        public void onEpisodeEnd(EpisodeKind kind, long startMicros, long endMicros) {
            episodes.add(new Episode(kind, startMicros / 1e6, endMicros / 1e6));
        }

        @Override
        public void onHrvWindow(HrvWindow window) {
            windows.add(HrvSpan.of(window));
        }

        @Override
        public void onSettled(long timeMicros) {
            seconds = timeMicros / 1e6;
        }
    }
}
