package dev.beatwire.center.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.transport.wire.FeedMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeedStoreTest {
    /** Recording 1: three beats in the first three seconds, then two in the next two. */
    private static final byte[] FIRST = HexFormat.of().parseHex("0100000000010000b817010900d10f00b0099f0609");

    private static final byte[] SECOND = HexFormat.of().parseHex("01000000000101b817d00f0106cc08c025be0c");

    @TempDir
    Path folder;

    @Test
    void shouldStoreAMessageOnceInAnyOrderAndKeepItOverARestart() throws IOException {
        Path file = folder.resolve("a b?#.db");
        try (Database database = Database.open(file)) {
            FeedStore store = new FeedStore(database);
            List.of(SECOND, FIRST, SECOND, FIRST).forEach(payload -> store.ingest("a", payload, 7));
            store.ingest("b", FIRST, 8);
        }
        try (Database database = Database.open(file)) {
            FeedStore store = new FeedStore(database);
            assertThat(store.recorders())
                    .containsExactly(new RecorderSummary("a", 5, 7), new RecorderSummary("b", 3, 8));
            long recording = store.latestRecording("a").orElseThrow();
            assertThat(store.tail(recording, 5000))
                    .extracting(FeedMessage::sequence)
                    .containsExactly(0L, 1L);
            assertThat(store.tail(recording, 1000))
                    .extracting(FeedMessage::sequence)
                    .containsExactly(1L);
        }
        assertThat(file).exists();
    }

    @Test
    void shouldSetAsideWhatItCannotRead() throws IOException {
        try (Database database = Database.open(folder.resolve("db"))) {
            FeedStore store = new FeedStore(database);
            store.ingest("a", new byte[] {99}, 1);
            store.ingest("a", new byte[0], 1);
            assertThat(store.recorders()).isEmpty();
            List<String> reasons = database.jdbi()
                    .withHandle(handle -> handle.select("SELECT reason FROM rejected_message")
                            .mapTo(String.class)
                            .list());
            assertThat(reasons).containsExactly("its format version is 99, not 1", "it is cut off");
        }
    }
}
