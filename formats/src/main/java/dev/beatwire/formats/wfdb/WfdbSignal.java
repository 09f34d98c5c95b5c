package dev.beatwire.formats.wfdb;

import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One channel of a WFDB record in format 16 or 212. */
public final class WfdbSignal implements Signal {
    private static final int LOWEST_RATE_HZ = 50;
    private static final int HIGHEST_RATE_HZ = 20_000;

    private final Path dataFile;
    private final SignalSpec spec;
    private final double rateHz;
    private final double microvoltsPerStep;
    private final long announced;
    private final int frameSize;
    private final int firstSlot;
    private final SampleUnpacker samples;
    private int slot;
    private long delivered;
    private boolean cutOff;

    private WfdbSignal(WfdbHeader header, int index) throws IOException {
        spec = header.signals().get(index);
        rateHz = header.frameRateHz() * spec.samplesPerFrame();
        announced = header.frames() * spec.samplesPerFrame();
        dataFile = header.file().resolveSibling(spec.fileName());
        microvoltsPerStep = spec.microvoltsPerStep()
                .orElseThrow(() -> new BadInputException(
                        header.file(),
                        "channel " + index + " is in " + BadInputException.quote(spec.units()) + ", not a voltage"));
        firstSlot = slotsInFile(header.signals().subList(0, index), spec.fileName());
        frameSize = slotsInFile(header.signals(), spec.fileName());
        if (!SampleUnpacker.supports(spec.format()) || spec.skew() != 0) {
            String what = spec.skew() != 0 ? "skew" : "format " + spec.format();
            throw new BadInputException(header.file(), "WFDB " + what + " is not supported; formats 16 and 212 are");
        }
        if (rateHz < LOWEST_RATE_HZ || rateHz > HIGHEST_RATE_HZ) {
            throw new BadInputException(
                    header.file(),
                    "the rate, " + rateHz + " Hz, is outside " + LOWEST_RATE_HZ + " to " + HIGHEST_RATE_HZ);
        }
        BadInputException.requireReadable(dataFile);
        if (announced > 0 && Files.size(dataFile) <= spec.byteOffset()) {
            throw new BadInputException(dataFile, "cut off: it holds none of the samples that the header announces");
        }
        InputStream in = Files.newInputStream(dataFile);
        in.skipNBytes(Math.min(spec.byteOffset(), Files.size(dataFile)));
        samples = new SampleUnpacker(in, spec.format());
    }

    /** Opens a channel by index or name; without either, the first ECG channel. */
    public static Signal open(Path headerFile, @Nullable String channel) throws IOException {
        WfdbHeader header = WfdbHeader.read(headerFile);
        return new WfdbSignal(header, header.channelIndex(channel));
    }

    /** False for a record of annotations alone. */
    public static boolean isIn(Path headerFile) throws IOException {
        return !WfdbHeader.read(headerFile).signals().isEmpty();
    }

    /** The header's own name for a channel that is given by index or name. */
    public static String channelName(Path headerFile, String channel) throws IOException {
        WfdbHeader header = WfdbHeader.read(headerFile);
        return header.signals().get(header.channelIndex(channel)).name();
    }

    private static int slotsInFile(List<SignalSpec> signals, String fileName) {
        return signals.stream()
                .filter(signal -> signal.fileName().equals(fileName))
                .mapToInt(SignalSpec::samplesPerFrame)
                .sum();
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public int read(int[] microvolts, int offset, int length) throws IOException {
        long wanted = announced == 0 ? length : Math.min(length, announced - delivered);
        int count = 0;
        while (count < wanted) {
            int digital = samples.next();
            if (digital == SampleUnpacker.END) {
                cutOff = announced > 0;
                break;
            }
            if (slot >= firstSlot && slot < firstSlot + spec.samplesPerFrame()) {
                microvolts[offset + count++] = digital == MISSING ? MISSING : toMicrovolts(digital);
            }
            slot = slot + 1 == frameSize ? 0 : slot + 1;
        }
        delivered += count;
        return count;
    }

    private int toMicrovolts(int digital) {
        return Math.max(MISSING + 1, (int) Math.rint(((double) digital - spec.baseline()) * microvoltsPerStep));
    }

    @Override
    public List<String> warnings() {
        return cutOff
                ? List.of(String.format(
                        Locale.ROOT,
                        "%s: cut off after %.1f s of the %.1f s that the header announces",
                        dataFile,
                        delivered / rateHz,
                        announced / rateHz))
                : List.of();
    }

    @Override
    public void close() throws IOException {
        samples.close();
    }
}
