package dev.beatwire.transport.spool;

import dev.beatwire.transport.wire.FeedDecoder;
import dev.beatwire.transport.wire.FeedEncoder;
import dev.beatwire.transport.wire.FeedMessage;
import dev.beatwire.transport.wire.MalformedPayloadException;
import dev.beatwire.transport.wire.Priority;
import dev.beatwire.transport.wire.Wire;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.tinylog.Logger;

/**
 * Keeps each payload on disk until the cardiocenter's receipt for it comes; the broker's own acknowledgement proves
 * nothing. At its cap it drops the oldest strips, then the oldest feed, and urgent messages last. Any thread may call it.
 */
public final class Spool implements Closeable {
    private final Path folder;
    private final long capBytes;
    private final FileChannel lock;
    private final Map<Priority, Lane> lanes = new EnumMap<>(Priority.class);
    private final Map<Priority, Long> dropped = new EnumMap<>(Priority.class);

    public Spool(Path folder, long capBytes) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.capBytes = capBytes;
        lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw new IOException(folder + ": another recorder is using this spool");
        }
        for (Priority priority : Priority.values()) {
            lanes.put(priority, new Lane(folderOf(priority)));
            Path count = folderOf(priority).resolve("dropped");
            String text = Files.exists(count) ? Files.readString(count, StandardCharsets.ISO_8859_1) : "";
            dropped.put(priority, text.matches("\\d{1,18}") ? Long.parseLong(text) : 0);
        }
    }

    /** Moves what the ring holds to disk. If that fails, the rest stays in the ring. */
    public synchronized void takeFrom(PayloadRing ring) throws IOException {
        Set<Lane> written = new HashSet<>();
        for (PayloadRing.Entry entry; (entry = ring.peek()) != null; ring.remove()) {
            Lane lane = lane(entry.priority());
            lane.append(entry.payload());
            written.add(lane);
            keepUnderCap();
        }
        for (Lane lane : written) {
            lane.sync();
        }
    }

    /** The oldest payloads of a priority that have no receipt, by the receipt that they wait for. */
    public synchronized Map<Long, byte[]> oldest(Priority priority, int most) throws IOException {
        Map<Long, byte[]> oldest = new LinkedHashMap<>();
        lane(priority).waiting().entrySet().stream()
                .limit(most)
                .forEach(entry -> oldest.put(entry.getKey(), entry.getValue()));
        return oldest;
    }

    public synchronized void acknowledge(long receipt) throws IOException {
        for (Lane lane : lanes.values()) {
            lane.waiting().remove(receipt);
            lane.waiting();
        }
    }

    /**
     * Readies the spool for a new recording, and returns its number. If the last one was cut off, by a crash or a
     * power cut, this ends it with a gap.
     */
    public synchronized int nextRecording(PayloadRing ring, int random) throws IOException {
        Optional<Map.Entry<byte[], Long>> newest = lane(Priority.FEED).newest();
        try {
            if (newest.isPresent()) {
                FeedMessage message = FeedDecoder.decode(newest.get().getKey());
                if (!message.last()) {
                    FeedEncoder.closeCutOff(
                            message, System.currentTimeMillis() - newest.get().getValue(), ring);
                    takeFrom(ring);
                }
                // A random step, since a run that died before its first batch may have used the next number.
                return (message.recording() + 1 + Math.floorMod(random, 1024)) % Wire.RECORDINGS;
            }
        } catch (MalformedPayloadException e) {
            Logger.warn("the spool's last message cannot be read: {}", e.getMessage());
        }
        return Math.floorMod(random, Wire.RECORDINGS);
    }

    public synchronized boolean isEmpty() {
        return lanes.values().stream().allMatch(Lane::isEmpty);
    }

    public synchronized long bytes() {
        return lanes.values().stream().mapToLong(Lane::bytes).sum();
    }

    /** How many messages the cap has cost, since the spool was made. */
    public synchronized long dropped(Priority priority) {
        return dropped.getOrDefault(priority, 0L);
    }

    private void keepUnderCap() throws IOException {
        for (Priority priority : List.of(Priority.STRIP, Priority.FEED, Priority.URGENT)) {
            while (bytes() > capBytes && !lane(priority).isEmpty()) {
                int lost = lane(priority).dropOldestFile();
                Logger.warn("the spool is full: dropped the oldest {} messages of {}", lost, folderOf(priority));
                Files.writeString(
                        folderOf(priority).resolve("dropped"),
                        dropped.merge(priority, (long) lost, Long::sum).toString());
            }
        }
    }

    private Lane lane(Priority priority) {
        return Objects.requireNonNull(lanes.get(priority));
    }

    private Path folderOf(Priority priority) {
        return folder.resolve(priority.name().toLowerCase(Locale.ROOT));
    }

    @Override
    public synchronized void close() throws IOException {
        try (lock) {
            for (Lane lane : lanes.values()) {
                lane.close();
            }
        }
    }
}
