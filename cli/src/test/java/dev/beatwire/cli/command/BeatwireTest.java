package dev.beatwire.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BeatwireTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void shouldAnalyseAndScoreASimulatedPatient() throws IOException {
        assertThat(run("simulate --out @/p.hea --seconds 400.2 --rate 1000")).isZero();
        assertThat(run("analyze @/p --out @/out")).isZero();
        int beats = Files.readAllLines(folder.resolve("p.beats.csv")).size() - 1;
        assertThat(Files.readAllLines(folder.resolve("out/p/beats.csv"))).hasSize(beats + 1);
        assertThat(Files.readAllLines(folder.resolve("out/p/hrv.csv"))).hasSize(3);
        JsonNode summary = summary("p");
        assertThat(summary.get("duration_s").asDouble()).isEqualTo(400.2);
        assertThat(summary.get("beats").asInt()).isEqualTo(beats);
        assertThat(summary.at("/hrv/mean_nn_ms").asDouble()).isCloseTo(833, withinPercentage(1));
        assertThat(summary.at("/hrv/lf_ms2").asDouble()).isCloseTo(570, withinPercentage(15));
        assertThat(run("evaluate @")).isZero();
        assertThat(out.toString()).containsPattern("gross +" + beats + " +0 +0 +100.00");
    }

    @Test
    void shouldFindEpisodesInAListOfIntervalsByTheGivenLimits() throws IOException {
        Files.writeString(folder.resolve("night.txt"), "800\n".repeat(10) + "2800\n" + "800\n".repeat(10));
        assertThat(run("analyze @/night.txt --rr --out @/out")).isZero();
        assertThat(folder.resolve("out/night/episodes.csv")).hasContent("kind,start_s,end_s\npause,8.000,10.800");
        run("analyze @/night.txt --rr --limit pause_ms=3000 --out @/out");
        assertThat(folder.resolve("out/night/episodes.csv")).hasContent("kind,start_s,end_s");
    }

    @Test
    void shouldLeaveBandPowersAbsentInAShortRecord() throws IOException {
        run("simulate --out @/p --seconds 10");
        run("analyze @/p.hea --out @/out");
        assertThat(summary("p").at("/hrv/lf_ms2").isNull()).isTrue();
        assertThat(summary("p").at("/hrv/absent_reason").asText()).contains("two minutes");
    }

    @ParameterizedTest
    @CsvSource({"morphology, rebuilt", "rhythm, generic", "spectrum, illustrative"})
    void shouldRebuildAFeedAtItsOwnRateAndSayFromWhat(String level, String label) throws IOException {
        run("simulate --out @/p --seconds 301 --rate 128");
        assertThat(run("encode @/p --feed " + level + " --out @/feeds")).isZero();
        for (String format : List.of("wfdb", "edf", "csv")) {
            assertThat(run("reconstruct @/feeds/p.bwf --format " + format + " --out @/back"))
                    .isZero();
        }
        assertThat(Files.readString(folder.resolve("back/p.hea")))
                .startsWith("p 1 128 38528\n")
                .endsWith(" ECG " + label + "\n");
        assertThat(Files.readAllLines(folder.resolve("back/p.csv")))
                .hasSize(38_529)
                .startsWith("time_s," + label + "_ecg_mv");
        assertThat(folder.resolve("back/p.edf")).hasSize(768 + 301 * (256 + 80));
        run("analyze @/back/p --out @/out");
        assertThat(summary("p").get("beats").asInt()).isCloseTo(361, within(5));
    }

    @Test
    void shouldRebuildACutOffFeedThatFarAndRefuseOtherFiles() throws IOException {
        run("simulate --out @/p --seconds 100");
        run("encode @/p --out @");
        byte[] feed = Files.readAllBytes(folder.resolve("p.bwf"));
        Files.write(folder.resolve("p.bwf"), Arrays.copyOf(feed, feed.length - 3));
        assertThat(run("reconstruct @/p.bwf --out @/back")).isZero();
        assertThat(err.toString().lines()).singleElement().asString().contains("p.bwf", "cut off after 90 s");
        assertThat(run("reconstruct @/p.dat --out @/back")).isEqualTo(2);
        assertThat(err.toString()).contains("p.dat: not a Beatwire feed");
    }

    @Test
    void shouldReportEachBadFileInALineAndRunTheRest() throws IOException {
        run("simulate --out @/p --seconds 10");
        run("simulate --out @/other/p --seconds 20");
        Files.writeString(folder.resolve("photo.png"), "x");
        assertThat(run("analyze @/none.hea @/photo.png @/p.hea @/other/p.hea --out @/out"))
                .isEqualTo(2);
        assertThat(err.toString().lines()).hasSize(4);
        assertThat(err.toString()).contains("none.hea: no such file", "photo.png: ");
        assertThat(summary("p-2").get("duration_s").asDouble()).isEqualTo(20);
        assertThat(summary("p").get("duration_s").asDouble()).isEqualTo(10);
    }

    @Test
    void shouldAnalyseACutOffFileThatFarButNotScoreIt() throws IOException {
        run("simulate --out @/p --seconds 20");
        Files.write(folder.resolve("p.dat"), Arrays.copyOf(Files.readAllBytes(folder.resolve("p.dat")), 10_001));
        assertThat(run("analyze @/p --out @/out")).isZero();
        assertThat(err.toString().lines()).singleElement().asString().contains("p.dat: cut off after 10.0 s");
        assertThat(summary("p").get("warnings")).hasSize(1);
        assertThat(run("evaluate @")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "frob",
                "analyze",
                "demo --speed 0",
                "demo --record @/none",
                "evaluate @",
                "record --config @/none",
                "simulate --out @/p --bpm NaN",
                "simulate --out @/p --scenario flutter",
                "simulate --out @/p --scenario af --bpm 90",
                "analyze x --out y --mains 55"
            })
    void shouldAnswerAWrongCallWithOneLineAndExitCodeTwo(String call) {
        assertThat(run(call)).isEqualTo(2);
        assertThat(err.toString().lines()).singleElement().asString().startsWith("beatwire: ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "record", "analyze", "evaluate", "simulate", "center", "encode", "reconstruct"})
    void shouldGiveExamplesInHelp(String command) {
        assertThat(run(command + " --help")).isZero();
        assertThat(out.toString()).contains("Examples:\n  beatwire " + command);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --out @/twin --like @/p --bpm 90 | leave out --bpm
            --out @/twin --like-channel II   | goes with --like
            --out @/p --like @/p.hea         | would overwrite it
            --out @/twin --like @/p.hea      | no simulator can be fitted to it: too short
            """)
    void shouldSayWhyNoSimulatorIsFitted(String options, String cause) {
        run("simulate --out @/p --seconds 10");
        assertThat(run("simulate " + options)).isEqualTo(2);
        assertThat(err.toString()).contains(cause);
    }

    private JsonNode summary(String name) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve("out/" + name + "/summary.json").toFile());
    }

    /** An @ stands for the test's folder. */
    private int run(String call) {
        err.getBuffer().setLength(0);
        return Beatwire.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(call.split(" "))
                        .map(word -> word.replace("@", folder.toString()))
                        .toArray(String[]::new));
    }
}
