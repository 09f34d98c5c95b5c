package dev.beatwire.dsp.wave;

import dev.beatwire.analysis.recording.FoundWaves;
import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.condition.Conditioner;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.fixed.History;
import dev.beatwire.dsp.pipeline.EcgListener;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.Resampler;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.tests.support.Bench;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One lead in memory, with the R marks of its beats. */
public record Lead(int rateHz, int[] microvolts, double[] beatSeconds) {
    private static final double LOOK_AHEAD_SECONDS = 1.4;
    private static final double LONGEST_RR_AFTER_SECONDS = 1.2;

    /** Takes a beat as {@link Delineator#delineate} does. */
    @FunctionalInterface
    interface BeatListener {
        void onBeat(int index, long peakQ8, int rrBeforeMillis, int rrAfterMillis);
    }

    /** With the beats that the pipeline finds. */
    public static Lead detected(int rateHz, int[] microvolts) {
        DoubleStream.Builder beats = DoubleStream.builder();
        new Bench(rateHz, microvolts, List.of()).play(new EcgListener() {
            @Override
            public void onBeat(Beat beat) {
                beats.add(beat.timeMicros() / 1e6);
            }
        });
        return new Lead(rateHz, microvolts, beats.build().toArray());
    }

    public static Lead read(Path header, String channel) {
        return detected(rateOf(header), samples(header, channel, rateOf(header)));
    }

    public static int[] samples(Path header, String channel, int rateHz) {
        try (Signal signal = Resampler.to(rateHz, Recordings.open(header, channel))) {
            IntStream.Builder samples = IntStream.builder();
            int[] block = new int[8192];
            for (int count; (count = signal.read(block, 0, block.length)) > 0; ) {
                Arrays.stream(block, 0, count).forEach(value -> samples.add(value == Signal.MISSING ? 0 : value));
            }
            return samples.build().toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int rateOf(Path header) {
        try (Signal signal = Recordings.open(header, "0")) {
            return (int) signal.rateHz();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As the shipped models delineate it. */
    public List<FoundWaves> waves() {
        return waves(WaveModels.shipped());
    }

    List<FoundWaves> waves(WaveModels models) {
        History ecg = history();
        Delineator delineator = new Delineator(ecg, rateHz, models.qrs(), models.p(), models.t());
        List<FoundWaves> found = new ArrayList<>();
        replay(
                ecg,
                (index, peakQ8, before, after) ->
                        found.add(FoundWaves.of(beatSeconds[index], delineator.delineate(peakQ8, before, after))));
        return found;
    }

    History history() {
        return new History(5 * rateHz);
    }

    /** Conditions the samples into the history, and stops at each beat as the pipeline does. */
    void replay(History ecg, BeatListener listener) {
        Conditioner conditioner = new Conditioner(rateHz, Mains.BOTH);
        conditioner.restart(microvolts[0]);
        for (int i = 0; i < beatSeconds.length; i++) {
            double seconds = beatSeconds[i];
            long reach = Math.min(microvolts.length, Math.round((seconds + LOOK_AHEAD_SECONDS) * rateHz));
            while (ecg.count() < reach) {
                ecg.add(conditioner.next(microvolts[(int) ecg.count()]));
            }
            double before = i > 0 ? seconds - beatSeconds[i - 1] : 0;
            double after = i + 1 < beatSeconds.length ? beatSeconds[i + 1] - seconds : 0;
            listener.onBeat(
                    i,
                    Math.round(seconds * rateHz * 256),
                    (int) Math.round(before * 1000),
                    after > LONGEST_RR_AFTER_SECONDS ? 0 : (int) Math.round(after * 1000));
        }
    }
}
