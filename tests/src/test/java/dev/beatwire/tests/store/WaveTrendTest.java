package dev.beatwire.tests.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.center.api.Json;
import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.chart.WaveTrend;
import dev.beatwire.center.ingest.Ingest;
import dev.beatwire.center.patient.Recorders;
import dev.beatwire.center.study.Kind;
import dev.beatwire.hal.patient.Patient;
import dev.beatwire.tests.support.Feed;
import dev.beatwire.transport.mqtt.FeedSubscriber;
import dev.beatwire.transport.wire.FeedLevel;
import dev.beatwire.transport.wire.WaveStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The recorder's wave statistics as a trend, on SQLite and on PostgreSQL. */
class WaveTrendTest extends StoreCase {
    @ParameterizedTest
    @EnumSource
    void shouldGiveWhatTheRecorderSentAndAHoleForAWindowThatHasNotCome(Kind kind) throws Exception {
        open(kind);
        ECTOPY.only(message -> message.endMillis() != 600_000).play(store, "a", T0);
        Map<String, List<Number>> holed =
                trend(patientOf("a"), DAY, "T", "time").trend();
        assertThat(holed.get("time_ms")).containsExactly(T0 + 150_000, T0 + 450_000, T0 + 750_000);
        assertThat(holed).hasSize(12);
        holed.forEach(
                (name, column) -> assertThat(column.get(1) == null).as(name).isEqualTo(!name.equals("time_ms")));
        assertThat(holed.get("mean").get(0).doubleValue()).isCloseTo(60_000.0 / 72, within(30.0));

        ECTOPY.deliver(store, "a", T0 + 1_000_000);
        byte[] late = ECTOPY.only(message -> message.endMillis() == 600_000 && message.isOfTheFeed())
                .payloads()
                .get(0);
        for (WaveStatistics sent : Feed.decode(late).waves()) {
            assertSecondWindow(sent.wave(), "amplitude", sent.amplitudeUv());
            assertSecondWindow(sent.wave(), "time", sent.timeMs());
        }
        assertThat(Feed.decode(late).waves()).hasSize(5);
    }

    @ParameterizedTest
    @EnumSource
    void shouldGiveOnlyWindowsThatAreWhollyThePatientsAndInTheSpan(Kind kind) throws Exception {
        open(kind);
        ECTOPY.between(0, 180).play(store, "a", T0);
        long former = patientOf("a");
        long next = newPatient("next");
        database.change(sql -> Recorders.move(sql, "a", next, T0 + 400_000));
        ECTOPY.between(180, 1000).play(store, "a", T0);

        assertThat(trend(former, DAY, "R", "amplitude").trend().get("time_ms")).containsExactly(T0 + 150_000);
        assertThat(trend(next, DAY, "R", "amplitude").trend().get("time_ms")).containsExactly(T0 + 750_000);
        assertThat(trend(next, seconds(600, 900), "R", "amplitude").absentReason())
                .isNull();
        assertThat(trend(next, seconds(601, 900), "R", "amplitude").absentReason())
                .isEqualTo("no_windows");
        assertThat(trend(next, seconds(600, 899), "R", "amplitude").absentReason())
                .isEqualTo("no_windows");
    }

    @Test
    void shouldSayThatARhythmFeedHasNone() throws Exception {
        open(Kind.SQLITE);
        Feed.of(new Patient().seconds(310), FeedLevel.RHYTHM).play(store, "a", T0);
        WaveTrend none = trend(patientOf("a"), DAY, "R", "time");
        assertThat(none.absentReason()).isEqualTo("no_windows");
        assertThat(none.trend().values()).allMatch(List::isEmpty);
    }

    @Test
    void shouldRepublishThemAsJson() throws Exception {
        open(Kind.SQLITE);
        List<JsonNode> withWaves = new ArrayList<>();
        for (byte[] payload : ECTOPY.between(240, 330).payloads()) {
            FeedSubscriber.Answer answer = new Ingest(store, true)
                    .store(List.of(new FeedSubscriber.Arrival("a", payload)), () -> false)
                    .get(0);
            Optional.of(Json.MAPPER.readTree(answer.json().orElseThrow()))
                    .filter(json -> json.has("waves"))
                    .ifPresent(withWaves::add);
        }
        assertThat(withWaves).map(json -> json.get("end_ms").asInt()).containsExactly(300_000);
        JsonNode waves = withWaves.get(0).get("waves");
        assertThat(waves.findValuesAsText("wave")).containsExactly("P", "Q", "R", "S", "T");
        assertThat(waves.at("/2/time_ms/mean").asDouble()).isCloseTo(60_000.0 / 72, within(30.0));
        assertThat(waves.at("/2/amplitude_uv")).hasSize(11);
    }

    private void assertSecondWindow(String wave, String series, WaveStatistics.Described sent) {
        Map<String, List<Number>> columns =
                trend(patientOf("a"), DAY, wave, series).trend();
        JsonNode expected = Json.MAPPER.valueToTree(sent);
        columns.remove("time_ms");
        columns.forEach((name, column) -> assertThat(column.size() < 2 ? null : column.get(1))
                .as(wave + " " + series + " " + name)
                .isEqualTo(expected.path(name).numberValue()));
    }

    private WaveTrend trend(long patient, TimeSpan span, String wave, String series) {
        return database.read(sql -> WaveTrend.of(sql, patient, span, wave, series));
    }
}
