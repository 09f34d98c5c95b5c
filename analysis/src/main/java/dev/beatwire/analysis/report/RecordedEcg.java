package dev.beatwire.analysis.report;

import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.recording.Stretches;
import dev.beatwire.formats.signal.Recording;
import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The ECG of a file, read once more from start to end. */
public record RecordedEcg(Recording recording, int channel) implements Ecg {
    @Override
    public List<Trace> traces(List<Period> periods) throws IOException {
        Map<Period, Trace> traces = new HashMap<>();
        try (Signal signal = recording.open(channel)) {
            Stretches stretches = new Stretches(signal);
            for (Period period : periods.stream()
                    .sorted(Comparator.comparingDouble(Period::from))
                    .toList()) {
                long first = Math.max(0, Math.round(period.from() * signal.rateHz()));
                int length = (int) Math.round(period.seconds() * signal.rateHz());
                traces.put(
                        period,
                        new Trace(first / signal.rateHz(), signal.rateHz(), stretches.read(first, length), "recorded"));
            }
        }
        return periods.stream()
                .map(period -> Objects.requireNonNull(traces.get(period)))
                .toList();
    }
}
