package dev.beatwire.analysis.recording;

import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.pipeline.EcgListener;
import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.formats.signal.Resampler;
import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What the recorder's own pipeline finds in a whole recording. */
public final class Findings {
    private final List<FoundBeat> beats = new ArrayList<>();
    private final List<HrvSpan> windows = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private double seconds;

    private Findings() {}

    /** Reads the signal to its end, resampled first if dsp does not take its rate. */
    public static Findings of(Signal recorded, Mains mains) throws IOException {
        Findings findings = new Findings();
        Signal signal = Resampler.within(EcgPipeline.LOWEST_RATE_HZ, EcgPipeline.HIGHEST_RATE_HZ, recorded);
        EcgPipeline pipeline = new EcgPipeline((int) signal.rateHz(), mains, findings.new Collector());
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

    public double seconds() {
        return seconds;
    }

    public List<FoundBeat> beats() {
        return Collections.unmodifiableList(beats);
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
        public void onHrvWindow(HrvWindow window) {
            windows.add(HrvSpan.of(window));
        }

        @Override
        public void onSettled(long timeMicros) {
            seconds = timeMicros / 1e6;
        }
    }
}
