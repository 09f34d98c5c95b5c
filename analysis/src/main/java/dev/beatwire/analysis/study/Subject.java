package dev.beatwire.analysis.study;

import dev.beatwire.analysis.filter.Conditioning;
import dev.beatwire.analysis.holter.Clock;
import dev.beatwire.analysis.holter.Holter;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.rhythm.Limits;
import dev.beatwire.formats.channel.Labels;
import dev.beatwire.formats.recording.Recordings;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.ChannelInfo;
import dev.beatwire.formats.signal.Input;
import dev.beatwire.formats.signal.ReadOptions;
import dev.beatwire.formats.signal.Recording;
import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A recorded ECG with the beats found in it: what a study takes.
 *
 * @param file only names it in messages
 * @param channel of the ECG
 * @param choices what was chosen for the user, a line each
 */
public record Subject(
        Path file,
        String name,
        Recording recording,
        int channel,
        Mains mains,
        Findings findings,
        List<String> choices) {
    /** A lead with less of its time readable gives way to one with more, unless the user named it. */
    private static final double READABLE_SHARE = 0.5;

    /** How {@code reconstruct} and the cardiocenter's exports name a channel that was not recorded. */
    private static final Pattern NOT_RECORDED =
            Pattern.compile("(?i)ecg (rebuilt|generic|illustrative)|(rebuilt|generic|illustrative)_ecg.*");

    /** Finds the beats, and tells how far it has got. Refuses a list of intervals and a rebuilt ECG. */
    public static Subject of(
            Path file, String name, Input input, @Nullable String channel, Mains mains, DoubleConsumer progress)
            throws IOException {
        if (!(input instanceof Recording recording)) {
            throw new BadInputException(file, "holds only the times of beats, and a study needs the recorded ECG");
        }
        int ecg = Recordings.ecgChannel(file, recording, channel);
        if (NOT_RECORDED.matcher(recording.channels().get(ecg).label().strip()).matches()) {
            throw new BadInputException(
                    file, "was rebuilt from a feed, and a study needs the recorded ECG: use the recorder's raw files");
        }
        Findings first = find(file, recording, ecg, mains, progress);
        for (int other = ecg + 1;
                channel == null
                        && !isReadable(first)
                        && other < recording.channels().size();
                other++) {
            ChannelInfo info = recording.channels().get(other);
            if (info.isVoltage()
                    && Labels.namesEcg(info.label())
                    && info.rateHz() == recording.channels().get(ecg).rateHz()) {
                Findings found = find(file, recording, other, mains, share -> {});
                if (isReadable(found)) {
                    String choice = "the first ECG lead, channel " + ecg + ", is mostly unreadable, so channel " + other
                            + " was studied";
                    return new Subject(file, name, recording, other, mains, found, List.of(choice));
                }
            }
        }
        return new Subject(file, name, recording, ecg, mains, first, List.of());
    }

    private static Findings find(Path file, Recording recording, int channel, Mains mains, DoubleConsumer progress)
            throws IOException {
        try (Signal signal = Recordings.openEcg(file, recording, channel)) {
            return Findings.of(signal, mains, Limits.DEFAULT, progress);
        }
    }

    private static boolean isReadable(Findings findings) {
        return new Holter(findings).whole().analysableSeconds() >= READABLE_SHARE * findings.seconds();
    }

    /** The same, for a caller that may not see the dsp module: the mains are 50 or 60 Hz, or else both are handled. */
    public static Subject of(
            Path file, String name, Input input, @Nullable String channel, OptionalInt mainsHz, DoubleConsumer progress)
            throws IOException {
        Mains mains = switch (mainsHz.orElse(0)) {
            case 50 -> Mains.HZ_50;
            case 60 -> Mains.HZ_60;
            default -> Mains.BOTH;
        };
        return of(file, name, input, channel, mains, progress);
    }

    /** With no options. */
    public static Subject of(Path file) throws IOException {
        Input input = Recordings.read(file, ReadOptions.NONE);
        return of(file, Recordings.nameOf(file).orElse(""), input, null, Mains.BOTH, share -> {});
    }

    public SampleReader openEcg() throws IOException {
        return open(channel);
    }

    /** Only the ECG loses its hum. */
    public SampleReader open(int index) throws IOException {
        ChannelInfo info = recording.channels().get(index);
        return new SampleReader(
                recording.open(index),
                info.isVoltage() ? 1e-3 : info.unitsPerCount(),
                new Conditioning(info.rateHz(), index == channel ? mains : null));
    }

    public String label(int index) {
        String label = recording.channels().get(index).label();
        return label.isBlank() ? "Channel " + index : label;
    }

    public Clock clock() {
        return new Clock(recording.start());
    }

    /** What was assumed or was wrong, which the reader must know. */
    public List<String> remarks() {
        return Stream.of(choices, findings.warnings(), recording.assumptions(channel))
                .flatMap(List::stream)
                .toList();
    }
}
