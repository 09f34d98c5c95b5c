package dev.beatwire.tests.study;

import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.formats.signal.ChannelInfo;
import dev.beatwire.formats.signal.Recording;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.tests.support.Bench;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Channels in memory, each a function of time in millivolts. NaN is an invalid sample. */
final class MadeRecording implements Recording {
    private final double seconds;
    private final List<ChannelInfo> channels = new ArrayList<>();
    private final List<int[]> samples = new ArrayList<>();

    MadeRecording(double seconds) {
        this.seconds = seconds;
    }

    static MadeRecording of(Bench bench) {
        return new MadeRecording((double) bench.microvolts().length / bench.rateHz())
                .with("ECG", bench.rateHz(), time -> bench.microvolts()[(int) Math.round(time * bench.rateHz())] / 1e3);
    }

    MadeRecording with(String label, int rateHz, DoubleUnaryOperator millivolts) {
        channels.add(ChannelInfo.inMicrovolts(label, rateHz));
        samples.add(IntStream.range(0, (int) (seconds * rateHz))
                .mapToDouble(i -> millivolts.applyAsDouble((double) i / rateHz))
                .mapToInt(value -> Double.isNaN(value) ? Signal.MISSING : (int) Math.round(1000 * value))
                .toArray());
        return this;
    }

    Subject subject() throws IOException {
        return Subject.of(Path.of("made"), "made", this, null, Mains.BOTH, share -> {});
    }

    @Override
    public String format() {
        return "Made";
    }

    @Override
    public Optional<LocalDateTime> start() {
        return Optional.empty();
    }

    @Override
    public List<ChannelInfo> channels() {
        return channels;
    }

    @Override
    public Signal open(int channel) {
        return new Bench((int) channels.get(channel).rateHz(), samples.get(channel), List.of()).signal();
    }
}
