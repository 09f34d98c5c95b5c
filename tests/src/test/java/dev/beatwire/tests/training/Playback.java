package dev.beatwire.tests.training;

import dev.beatwire.dsp.condition.Traces;
import dev.beatwire.dsp.qrs.PeakListener;
import dev.beatwire.dsp.qrs.QrsDetector;
import java.util.ArrayList;
import java.util.List;

/** Runs the conditioner and the shipped detector over an excerpt, as the pipeline does, for a later stage to learn on. */
public final class Playback {
    private final Excerpt excerpt;
    private final List<PeakListener> listeners = new ArrayList<>();
    public final Traces traces;
    public final QrsDetector detector;

    public Playback(Excerpt excerpt) {
        this.excerpt = excerpt;
        traces = new Traces(excerpt.rateHz());
        detector =
                new QrsDetector(traces, (peakQ8, next) -> listeners.forEach(listener -> listener.onPeak(peakQ8, next)));
    }

    public void run(PeakListener peaks, Runnable afterEachTick) {
        listeners.add(peaks);
        for (int sample : excerpt.conditioned()) {
            if (traces.add(sample)) {
                detector.step();
                afterEachTick.run();
            }
        }
        for (int i = 0; i < QrsDetector.DELAY_TICKS; i++) {
            detector.step();
            afterEachTick.run();
        }
    }
}
