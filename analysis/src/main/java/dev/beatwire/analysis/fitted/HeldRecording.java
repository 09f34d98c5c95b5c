package dev.beatwire.analysis.fitted;

import dev.beatwire.formats.signal.ArraySignal;
import dev.beatwire.formats.signal.ChannelInfo;
import dev.beatwire.formats.signal.Recording;
import dev.beatwire.formats.signal.Signal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;

/** One ECG channel in memory. */
final class HeldRecording implements Recording {
    private final double rateHz;
    private final int[] samples;

    HeldRecording(double rateHz, int[] samples) {
        this.rateHz = rateHz;
        this.samples = samples;
    }

    @Override
    public String format() {
        return "Simulated";
    }

    @Override
    public Optional<LocalDateTime> start() {
        return Optional.empty();
    }

    @Override
    public List<ChannelInfo> channels() {
        return List.of(ChannelInfo.inMicrovolts("ECG", rateHz));
    }

    @Override
    public Signal open(int channel) {
        return new ArraySignal(rateHz, samples);
    }
}
