package dev.beatwire.center.rebuild;

import dev.beatwire.formats.signal.Signal;
import dev.beatwire.transport.rebuild.GenericEcg;
import dev.beatwire.transport.shape.MalformedShapeException;
import dev.beatwire.transport.shape.ShapeRebuilder;
import dev.beatwire.transport.shape.ShapeTrace;
import dev.beatwire.transport.wire.FeedLevel;
import dev.beatwire.transport.wire.FeedMessage;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A recording's ECG, from a given time to the end of its messages: the patient's own shape where the feed has it, and
 * a generic beat elsewhere. A sample is missing wherever the feed does not know it, so that no flat line is invented.
 */
public final class RebuiltEcg implements Signal {
    /** That of the shapes. */
    private static final int RATE_HZ = 250;

    private static final int CHUNK_SECONDS = 10;
    /** A message's shape may reach this far into its neighbours' time. */
    private static final int OVERLAP_MILLIS = 3000;

    private final List<FeedMessage> messages;
    private final Rhythmogram rhythmogram;

    private final long endSample;
    private final ShapeRebuilder shapes = new ShapeRebuilder();
    private final Deque<FeedMessage> near = new ArrayDeque<>();
    private final Deque<ShapeTrace> traces = new ArrayDeque<>();
    private int taken;
    private long position;
    private int[] chunk = new int[0];
    private int served;
    private @Nullable ShapeTrace latest;
    private long inexactSamples;

    /** The messages are those of the feed, in time order; at least one. */
    public RebuiltEcg(List<FeedMessage> messages, long fromMillis) {
        this.messages = messages;
        rhythmogram = new Rhythmogram(messages);
        position = sampleAt(fromMillis);
        endSample = sampleAt(messages.get(messages.size() - 1).endMillis());
    }

    /** The rate of what was recorded, or 250 Hz if no message says. */
    static double sourceRateHz(List<FeedMessage> messages) {
        return messages.stream()
                .flatMap(message -> message.anchor().stream())
                .mapToDouble(FeedMessage.Anchor::rateHz)
                .findFirst()
                .orElse(250);
    }

    public Rhythmogram rhythmogram() {
        return rhythmogram;
    }

    /** The last piece of the patient's own shape that has been read. */
    public Optional<ShapeTrace> latestShape() {
        return Optional.ofNullable(latest);
    }

    /** How much of what has been read lacks a template that it needed. */
    double inexactSeconds() {
        return (double) inexactSamples / RATE_HZ;
    }

    @Override
    public double rateHz() {
        return RATE_HZ;
    }

    @Override
    public int read(int[] microvolts, int offset, int length) {
        if (served == chunk.length) {
            chunk = new int[(int) Math.max(0, Math.min((long) CHUNK_SECONDS * RATE_HZ, endSample - position))];
            served = 0;
            draw();
            position += chunk.length;
        }
        int count = Math.min(length, chunk.length - served);
        System.arraycopy(chunk, served, microvolts, offset, count);
        served += count;
        return count;
    }

    private void draw() {
        long fromMillis = position * 1000 / RATE_HZ;
        long toMillis = fromMillis + CHUNK_SECONDS * 1000L;
        while (taken < messages.size() && messages.get(taken).startMillis() < toMillis + OVERLAP_MILLIS) {
            near.add(messages.get(taken++));
            rebuild(near.getLast()).ifPresent(this::keep);
        }
        near.removeIf(message -> message.endMillis() < fromMillis);
        traces.removeIf(trace -> trace.firstSample() + trace.microvolts().length < position);

        List<FeedMessage.FeedBeat> beats =
                rhythmogram.between(fromMillis - GenericEcg.REACH_MILLIS, toMillis + GenericEcg.REACH_MILLIS);
        int[] generic = GenericEcg.draw(beats, fromMillis, CHUNK_SECONDS * 1000 + 2, 1);
        Arrays.fill(chunk, MISSING);
        for (FeedMessage message : near) {
            for (FeedMessage.StateRun run : message.states()) {
                forSamples(sampleAt(run.startMillis()), sampleAt(run.endMillis()), i -> {
                    long millis = (position + i) * 1000 / RATE_HZ;
                    boolean known = run.showsEveryBeat()
                            && (message.level() != FeedLevel.SPECTRUM || rhythmogram.isMade(millis));
                    chunk[i] = known ? generic[(int) (millis - fromMillis)] : MISSING;
                    forShape(run, i);
                });
            }
        }
    }

    private void forShape(FeedMessage.StateRun run, int index) {
        for (ShapeTrace trace : traces) {
            long at = position + index - trace.firstSample();
            if (at >= 0 && at < trace.microvolts().length && (trace.exact() ? run.hasSignal() : run.showsEveryBeat())) {
                chunk[index] = trace.microvolts()[(int) at];
            }
        }
    }

    private void keep(ShapeTrace trace) {
        traces.add(trace);
        latest = trace.microvolts().length > 0 ? trace : latest;
        inexactSamples += trace.exact() ? 0 : trace.microvolts().length;
    }

    private void forSamples(long from, long to, IntConsumer action) {
        for (long sample = Math.max(from, position); sample < Math.min(to, position + chunk.length); sample++) {
            action.accept((int) (sample - position));
        }
    }

    /** The first at or after that time. */
    private static long sampleAt(long millis) {
        return -Math.floorDiv(-millis * RATE_HZ, 1000);
    }

    /** A damaged shape leaves the rest of its message usable. */
    private Optional<ShapeTrace> rebuild(FeedMessage message) {
        try {
            return message.shape().isPresent()
                    ? Optional.of(shapes.add(message, message.shape().get()))
                    : Optional.empty();
        } catch (MalformedShapeException e) {
            Logger.warn("the shape of message {} cannot be read: {}", message.sequence(), e.getMessage());
            return Optional.empty();
        }
    }
}
