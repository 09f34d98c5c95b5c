package dev.beatwire.tests.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.hal.patient.Patient;
import dev.beatwire.hal.patient.SixSegmentDay;
import dev.beatwire.tests.support.Needs;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * How long {@code beatwire study periodic} takes over 24 hours at 500 Hz, from the start of its JVM to its page, in a
 * 512 MB heap: {@code tests/tool tests.study.PeriodicScale}. All of the day is clean, so none of it is spared.
 */
final class PeriodicScale {
    private static final int DAY_SECONDS = 86_400;
    private static final int RATE_HZ = 500;

    private PeriodicScale() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createDirectories(Needs.ROOT.resolve("tests/target/scale"));
        new Patient()
                .rhythm(new SixSegmentDay(DAY_SECONDS, SixSegmentDay.USUAL_VARIABILITY, 0))
                .seconds(DAY_SECONDS)
                .write(RATE_HZ, folder.resolve("six.hea"));
        // The shell's clock, because it counts the processor time of a child too.
        ProcessBuilder study = new ProcessBuilder(
                "bash",
                "-c",
                "time \"$0\" study periodic six.hea --out results",
                Needs.ROOT.resolve("beatwire").toString());
        study.environment().put("JAVA_OPTS", "-Xmx512m");
        study.environment().put("TIMEFORMAT", "%1R s; processor: %1U s user, %1S s system");
        assertThat(study.directory(folder.toFile()).inheritIO().start().waitFor())
                .isZero();
        System.out.printf("page: %d kB%n", Files.size(folder.resolve("results/six/periodic.html")) / 1000);
    }
}
