package dev.beatwire.transport.wire;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A {@code .bwf} file: the payloads that a recorder would publish, each after its length as a varint. */
public final class FeedFile {
    /** Some months of feed. */
    public static final int MAX_BYTES = 256 << 20;

    private FeedFile() {}

    /** A sink that appends to the stream, and throws {@link UncheckedIOException} if it cannot. */
    public static PayloadSink writingTo(OutputStream out) {
        ByteBuffer prefix = ByteBuffer.allocate(3);
        return (priority, payload, length) -> {
            Wire.putVarint(prefix.clear(), length);
            try {
                out.write(prefix.array(), prefix.arrayOffset(), prefix.position());
                out.write(payload, 0, length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    /** Returns the messages that can be read, and tells of each that cannot. */
    public static List<FeedMessage> read(byte[] file, Consumer<String> trouble) {
        List<FeedMessage> messages = new ArrayList<>();
        PayloadReader in = new PayloadReader(file, 0, file.length);
        for (int number = 1; in.hasMore(); number++) {
            byte[] payload = null;
            try {
                payload = in.section().copyOfRest();
                messages.add(FeedDecoder.decode(payload));
            } catch (MalformedPayloadException e) {
                trouble.accept("message " + number + " cannot be read: " + e.getMessage());
                if (payload == null) {
                    break;
                }
            }
        }
        return messages;
    }
}
