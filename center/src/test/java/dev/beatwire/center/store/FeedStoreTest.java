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
    /** The documented example, with three beats; and late news that its gap has begun. */
    private static final byte[] FIRST =
            HexFormat.of().parseHex("100a0b0c0000033b05000002c413038d320409a0c21e80a0f1c2b134016424a35d6ec3dea520");

    private static final byte[] SECOND = HexFormat.of().parseHex("100a0b0c010000020d32");

    @TempDir
    Path folder;

    @Test
    void shouldStoreAMessageOnceInAnyOrderAndKeepItOverARestart() throws IOException {
        Path file = folder.resolve("a b?#.db");
        try (Database database = Database.open(file)) {
            FeedStore store = new FeedStore(database);
            List.of(FIRST, SECOND, FIRST, SECOND).forEach(payload -> store.ingest("a", payload, 7));
            store.ingest("b", FIRST, 8);
        }
        try (Database database = Database.open(file)) {
            FeedQueries queries = new FeedQueries(database);
            assertThat(queries.recorders())
                    .containsExactly(
                            new RecorderSummary("a", 3, 7, false, 0, 0), new RecorderSummary("b", 3, 8, false, 0, 0));
            FeedQueries.Recording recording = queries.latestRecording("a").orElseThrow();
            assertThat(queries.tail(recording, 5000))
                    .extracting(FeedMessage::sequence)
                    .containsExactly(0L);
            assertThat(queries.episodes(recording)).containsExactly(new FeedMessage.EpisodeNews("gap", 2500, 2900L));
        }
        assertThat(file).exists();
    }

    @Test
    void shouldSetAsideWhatItCannotRead() throws IOException {
        try (Database database = Database.open(folder.resolve("db"))) {
            FeedStore store = new FeedStore(database);
            store.ingest("a", new byte[] {99}, 1);
            store.ingest("a", new byte[0], 1);
            assertThat(new FeedQueries(database).recorders())
                    .containsExactly(new RecorderSummary("a", 0, 1, false, 0, 2));
            List<String> reasons = database.jdbi()
                    .withHandle(handle -> handle.select("SELECT reason FROM rejected_message")
                            .mapTo(String.class)
                            .list());
            assertThat(reasons).containsExactlyInAnyOrder("its format version is 6, not 1", "it is cut off");
        }
    }
}
