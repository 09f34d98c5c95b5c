package dev.beatwire.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassifyCommandTest {
    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();

    @Test
    void shouldTrainOnAFolderAndClassifyWithThatModel() throws IOException {
        StringBuilder labels = new StringBuilder("record,class\nlost,normal\n");
        for (int i = 0; i < 12; i++) {
            simulate("p" + i, 10, i % 2 == 0 ? 70 + i : 110 + i);
            labels.append("p" + i + (i % 2 == 0 ? ",normal\n" : ",sinus_variant\n"));
        }
        Files.writeString(folder.resolve("labels.csv"), labels);
        assertThat(run("train", folder, "--out", folder.resolve("labels.csv"))).isEqualTo(2);
        assertThat(folder.resolve("labels.csv")).hasContent(labels.toString());
        Path model = folder.resolve("models/ward.json");
        Path report = folder.resolve("scores.html");
        assertThat(run("train", folder, "--out", model, "--report", report, "--credit", "<Ward 3>"))
                .isEqualTo(2);
        assertThat(said.toString())
                .contains(
                        "lost: no such file",
                        "Fitted on 12 of 13 records",
                        "| Support vector machine |",
                        "(the model) | 1.000");
        assertThat(report).content().contains("&lt;Ward 3&gt;");
        assertThat(run("classify", simulate("new", 25, 117), "--model", model, "--out", folder.resolve("out")))
                .isZero();
        assertThat(rows().get(1)).matches("new,sinus_variant,0\\.\\d+,0\\.\\d+,0,0,3,0,");
    }

    @Test
    void shouldKeepNamesAsTextAndGoOnAfterABadFile() throws IOException {
        Path named = Files.move(simulate("p", 10, 72), folder.resolve("=1+1,\"<b>.hea"));
        Path bad = Files.writeString(folder.resolve("bad.hea"), "what");
        assertThat(run("classify", named, bad, simulate("short", 5, 72), "--out", folder.resolve("out")))
                .isEqualTo(2);
        assertThat(rows()).hasSize(3);
        assertThat(rows().get(0)).startsWith("record,class,p_normal,p_sinus_variant,p_arrhythmia,p_morphology,");
        assertThat(rows().get(1)).startsWith("\"'=1+1,\"\"<b>\",normal,0.");
        assertThat(rows().get(2)).startsWith("short,,,,,,,,\"too short");
        assertThat(folder.resolve("out/=1+1,\"<b>/class.html"))
                .content()
                .contains("&lt;b&gt;")
                .doesNotContain("<b>");
    }

    private List<String> rows() throws IOException {
        return Files.readAllLines(folder.resolve("out/classes.csv"));
    }

    private Path simulate(String name, int seconds, int bpm) {
        Path file = folder.resolve(name + ".hea");
        assertThat(run(
                        "simulate",
                        "--out",
                        file,
                        "--seconds",
                        seconds,
                        "--bpm",
                        bpm,
                        "--seed",
                        bpm,
                        "--ectopic-pct",
                        0))
                .isZero();
        return file;
    }

    private int run(Object... arguments) {
        PrintWriter writer = new PrintWriter(said, true);
        return Beatwire.commandLine()
                .setOut(writer)
                .setErr(writer)
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    }
}
