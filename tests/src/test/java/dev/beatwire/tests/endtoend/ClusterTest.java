package dev.beatwire.tests.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.SinusRhythm;
import dev.beatwire.tests.support.Await;
import dev.beatwire.tests.support.Postgres;
import dev.beatwire.tests.support.Program;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two cardiocenters on one PostgreSQL and one Mosquitto. */
class ClusterTest {
    @TempDir
    Path folder;

    @Test
    void shouldLoseAndRepeatNothingWhenAnInstanceIsKilledAndTheDatabaseCrashes() throws Exception {
        int beats =
                new Patient().rhythm(SinusRhythm.resting(72, 0.1)).seconds(1500).write(250, folder.resolve("p.hea"));
        try (Postgres postgres = new Postgres(folder);
                Ward ward = new Ward(
                        folder, Ward.BrokerKind.MOSQUITTO, "db.url = " + postgres.url(), "instance.id = one")) {
            ward.readFrom(postgres.url());
            ward.start();
            Program troubled;
            try (Program two = ward.secondInstance(postgres.url())) {
                troubled = ward.replay("troubled", ward.mqttPort, 60);
                ward.awaitMore("troubled");
                ward.killCenter();
                ward.awaitMore("troubled");
                ward.start();
                ward.awaitMore("troubled");
            }
            ward.awaitMore("troubled");

            postgres.crash();
            Await.until(
                    "it says that it cannot store", () -> ward.api().anonymous().status("/health") == 503);
            assertThat(ward.api().status("/api/recorders")).isEqualTo(503);
            troubled.awaitOutput("the recording has ended");
            postgres.start();
            assertThat(troubled.awaitExit()).as(troubled.output()).isZero();
            assertThat(ward.api().anonymous().status("/health")).isEqualTo(200);

            assertThat(ward.replay("calm", ward.mqttPort, Ward.FLAT_OUT).awaitExit())
                    .isZero();
            assertThat(ward.contents("troubled")).isEqualTo(ward.contents("calm"));
            assertThat(ward.api().get("/api/recorders").findValues("beats"))
                    .hasSize(2)
                    .allSatisfy(stored -> assertThat(stored.asInt()).isCloseTo(beats, within(1)));
        }
    }
}
