package dev.beatwire.tests.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.chart.Episodes;
import dev.beatwire.center.patient.Recorders;
import dev.beatwire.center.study.Kind;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.tests.support.Feed;
import dev.beatwire.transport.shape.ShapeEncoder;
import dev.beatwire.transport.wire.FeedEncoder;
import dev.beatwire.transport.wire.StripReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The strips of the patient's button, on SQLite and on PostgreSQL. */
class ButtonTest extends StoreCase {
    private final List<byte[]> pieces = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"SQLITE, 250", "SQLITE, 360", "POSTGRESQL, 500"})
    void shouldMakeOneEpisodeAndOneAlertOfEachPressInAnyOrder(Kind kind, int rateHz) throws Exception {
        open(kind);
        // The second strip overlaps the first, and the third begins where the second ends.
        press(rateHz, 100, 107, 133);
        for (int order = 0; order < 4; order++) {
            String recorder = "r" + order;
            ECTOPY.between(0, 60).play(store, recorder, T0);
            new Feed(pieces).deliver(store, recorder, T0 + 200_000);
            new Feed(pieces).deliver(store, recorder, T0 + 201_000);

            assertThat(strips(patientOf(recorder)))
                    .containsExactly(seconds(80, 106), seconds(87, 113), seconds(113, 139));
            assertThat(count("alert WHERE kind = 'button' AND repeats = 2 AND recorder_id = '" + recorder + "'"))
                    .isOne();
            Collections.shuffle(pieces, new Random(order));
        }
    }

    @ParameterizedTest
    @EnumSource
    void shouldTellTheNextPatientOfAPressWhoseStripBeginsBeforeAMove(Kind kind) throws Exception {
        open(kind);
        ECTOPY.between(0, 60).play(store, "a", T0);
        long former = patientOf("a");
        long next = newPatient("next");
        database.change(sql -> Recorders.move(sql, "a", next, T0 + 90_000));
        press(250, 100);
        new Feed(pieces).deliver(store, "a", T0 + 110_000);

        assertThat(strips(former)).containsExactly(seconds(80, 90));
        assertThat(strips(next)).containsExactly(seconds(90, 106));
        assertThat(count("alert WHERE kind = 'button' AND repeats = 0 AND patient_id = " + next))
                .isOne();
    }

    private void press(int rateHz, int... seconds) {
        FeedEncoder encoder = new FeedEncoder(
                0, rateHz, () -> 0, new ShapeEncoder(rateHz, Mains.BOTH, 12, 120), (priority, payload, length) -> {
                    byte[] whole = Arrays.copyOf(payload, length);
                    pieces.add(Feed.retimed(
                            whole,
                            0,
                            1_000_000L + pieces.size(),
                            Feed.decode(whole).startMillis() / 1000));
                });
        int[] flat = new int[FeedEncoder.MOST_STRIP_SAMPLES];
        for (int second : seconds) {
            int end = (second + 6) * rateHz;
            for (int first = (second - 20) * rateHz; first < end; first += flat.length) {
                encoder.sendStrip(StripReason.BUTTON, rateHz, first, flat, Math.min(flat.length, end - first));
            }
        }
    }

    private List<TimeSpan> strips(long patient) {
        return database.read(sql -> Episodes.of(sql, patient, DAY)).stream()
                .filter(episode -> episode.kind().equals("button"))
                .map(episode -> new TimeSpan(episode.startMs(), episode.endMs()))
                .toList();
    }
}
