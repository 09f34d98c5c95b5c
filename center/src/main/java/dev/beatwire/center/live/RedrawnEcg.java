package dev.beatwire.center.live;

import dev.beatwire.center.rebuild.RebuiltEcg;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.transport.rebuild.GenericEcg;
import dev.beatwire.transport.shape.ShapeTrace;
import dev.beatwire.transport.wire.FeedLevel;
import dev.beatwire.transport.wire.FeedMessage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The last seconds of the rebuilt ECG. A sample is null wherever the signal is not known, so no line is drawn.
 *
 * @param source "shape" for the patient's own, "generic" at true beat times, or "spectrum" at made ones
 * @param errorPct of the latest shape, as the recorder measured it
 */
record RedrawnEcg(
        long startMs,
        double stepMs,
        List<@Nullable Integer> microvolts,
        String source,
        @Nullable Double errorPct) {
    static final int SPAN_MILLIS = 20_000;

    /** Reads the ECG, which starts at the given time, and keeps what is final. */
    static RedrawnEcg of(RebuiltEcg ecg, long startMillis, FeedMessage latest, long madeUntilMillis) {
        double step = 1000 / ecg.rateHz();
        List<@Nullable Integer> shown = new ArrayList<>();
        int[] block = new int[4096];
        for (int count; (count = ecg.read(block, 0, block.length)) > 0; ) {
            Arrays.stream(block, 0, count).forEach(sample -> shown.add(sample == Signal.MISSING ? null : sample));
        }
        Optional<ShapeTrace> shape = ecg.latestShape().filter(trace -> latest.level() == FeedLevel.MORPHOLOGY);
        // The next beat's P wave may lie before the end of what has come, and must not be drawn as a flat line.
        long finalUntil = shape.map(trace -> (long) ((trace.firstSample() + trace.microvolts().length) * step))
                .orElse(
                        latest.level() == FeedLevel.SPECTRUM
                                ? madeUntilMillis
                                : latest.endMillis() - (latest.last() ? 0 : GenericEcg.REACH_MILLIS));
        int kept = (int) Math.max(0, Math.min(shown.size(), (finalUntil - startMillis) / step));
        Optional<ShapeTrace> exact = shape.filter(ShapeTrace::exact);
        return new RedrawnEcg(
                startMillis,
                step,
                shown.subList(0, kept),
                exact.isPresent() ? "shape" : latest.level() == FeedLevel.SPECTRUM ? "spectrum" : "generic",
                exact.flatMap(trace -> trace.errorPercent().stream().boxed().findAny())
                        .orElse(null));
    }
}
