package dev.beatwire.tests.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.tests.support.Certificates;
import dev.beatwire.tests.support.FakeBoard;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.support.Program;
import dev.beatwire.transport.wire.FeedMessage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/**
 * Measures the recorder jar against its budget, with the service's JVM options and over TLS. {@code tests/tool
 * tests.endtoend.Budget} takes about half an hour; name "live", "allocation" or "soak" for one part. Exits 1 if a
 * figure is over.
 */
final class Budget {
    private static final int WARM_UP_SECONDS = 30;
    /** With the warm-up, it takes in the first HRV window. */
    private static final int LIVE_SECONDS = 300;

    private static final int SOAK_DAYS = 14;
    private static final int TICKS_PER_SECOND = 100;

    private final Path folder;
    private final Ward ward;
    private boolean over;

    private Budget(Path folder, Ward ward) {
        this.folder = folder;
        this.ward = ward;
    }

    public static void main(String[] arguments) throws Exception {
        List<String> parts = arguments.length == 0 ? List.of("live", "allocation", "soak") : List.of(arguments);
        Path folder = Files.createTempDirectory(Needs.ROOT.resolve("tests/target"), "budget");
        Certificates.make(folder, "localhost");
        Budget budget;
        try (Ward ward = new Ward(
                folder,
                Ward.BrokerKind.EMBEDDED,
                "broker.keystore = localhost.p12",
                "broker.keystore_password = secret")) {
            ward.start();
            budget = new Budget(folder, ward);
            budget.report("jar, MB", Files.size(WornBoard.jar()) / 1e6, 10);
            for (String part : parts) {
                switch (part) {
                    case "live" -> budget.live();
                    case "allocation" -> budget.allocation();
                    case "soak" -> budget.soak();
                    default -> throw new IllegalArgumentException("the parts are live, allocation and soak");
                }
            }
        }
        System.exit(budget.over ? 1 : 0);
    }

    private void live() throws Exception {
        FakeBoard board = WornBoard.in(folder.resolve("live"));
        Path config =
                config("live", "source = spi", "gpio.button = 5", "gpio.led = 6", "board.devices = " + board.devices());
        long start = System.nanoTime();
        try (Program recorder =
                WornBoard.java(folder, board.environment(), "-jar", WornBoard.jar(), "record", "--config", config)) {
            Thread.sleep(1000 * WARM_UP_SECONDS);
            double before = cpuSeconds(recorder);
            Thread.sleep(1000 * LIVE_SECONDS);
            report("first sample, s", (board.firstTransferNanos() - start) / 1e9, 2);
            report("one core, %", 100 * (cpuSeconds(recorder) - before) / LIVE_SECONDS, 2);
            report("peak resident, MB", status(recorder, "VmHWM") * 1024 / 1e6, 90);
            recorder.stop();
        }
        List<FeedMessage> feed = ward.messages("live");
        System.out.println(
                feed.stream().mapToInt(message -> message.beats().size()).sum() + " beats arrived; "
                        + feed.stream()
                                .flatMap(message -> message.health().stream())
                                .reduce((a, b) -> b)
                                .orElseThrow());
    }

    private void allocation() throws Exception {
        FakeBoard board = WornBoard.in(folder.resolve("allocation"));
        Path config = config("allocation", "source = spi", "board.devices = " + board.devices());
        String classes = WornBoard.jar() + File.pathSeparator + Needs.ROOT.resolve("tests/target/test-classes");
        // A class that is used for the first time is loaded, which allocates: so an HRV window passes first.
        try (Program probe = WornBoard.java(
                folder, board.environment(), "-cp", classes, AllocationProbe.class.getName(), config, 340, 300)) {
            Thread.sleep(640_000);
            String found = probe.awaitOutput("2 threads allocated \\d+");
            report("allocated in 300 s, bytes", Long.parseLong(found.replaceAll(".* ", "")), 0);
        }
    }

    private void soak() throws Exception {
        Path config = config(
                "soak",
                "source = simulated",
                "source.speed = 10000",
                "adc.chip = ads1292r",
                "source.clock_error_pct = 1.5",
                "raw.max_mb = 300",
                "raw.when_full = delete_oldest");
        List<long[]> days = new ArrayList<>();
        try (Program recorder =
                WornBoard.java(folder, Map.of(), "-jar", WornBoard.jar(), "record", "--config", config)) {
            for (int day = 1; day <= SOAK_DAYS; day++) {
                while (sampledSeconds() < 86_400L * day) {
                    assertThat(status(recorder, "Threads"))
                            .as(recorder.output())
                            .isPositive();
                    Thread.sleep(500);
                }
                long[] now = {
                    liveHeapBytes(recorder), status(recorder, "Threads"), openFiles(recorder), status(recorder, "VmHWM")
                };
                System.out.printf(
                        "day %d: live heap %d kB, %d threads, %d open files, peak resident %d MB%n",
                        day, now[0] / 1000, now[1], now[2], now[3] * 1024 / 1_000_000);
                days.add(now);
            }
        }
        report("growth of the heap, kB", growth(days, 0) / 1000, 200);
        report("growth of threads", growth(days, 1), 0);
        report("growth of open files", growth(days, 2), 0);
    }

    /** From the least of days 2 to 5 to the least of the last four, since work in hand comes and goes. */
    private static double growth(List<long[]> days, int figure) {
        ToLongFunction<List<long[]>> least =
                some -> some.stream().mapToLong(day -> day[figure]).min().orElseThrow();
        return least.applyAsLong(days.subList(SOAK_DAYS - 4, SOAK_DAYS)) - least.applyAsLong(days.subList(1, 5));
    }

    private long sampledSeconds() {
        String[] names = folder.resolve("soak-data/raw").toFile().list();
        return Arrays.stream(names == null ? new String[0] : names)
                .mapToLong(name -> Long.parseLong(name.replaceAll(".*_|s.edf", "")))
                .max()
                .orElse(0);
    }

    private long liveHeapBytes(Program recorder) throws Exception {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        try (Program histogram = new Program(folder, jcmd, recorder.pid(), "GC.class_histogram")) {
            histogram.awaitExit();
            return Long.parseLong(histogram.awaitOutput("Total +\\d+ +\\d+").replaceAll(".* ", ""));
        }
    }

    private Path config(String id, String... settings) throws Exception {
        return Files.writeString(
                folder.resolve(id + ".conf"),
                "recorder.id = %s\nmqtt.url = ssl://localhost:%d\nmqtt.ca_file = localhost.pem\n%s\n%s"
                        .formatted(id, ward.mqttPort, ward.login(id), String.join("\n", settings)));
    }

    private static double cpuSeconds(Program program) throws IOException {
        String[] fields =
                Files.readString(proc(program, "stat")).replaceAll(".*\\) ", "").split(" ");
        return (double) (Long.parseLong(fields[11]) + Long.parseLong(fields[12])) / TICKS_PER_SECOND;
    }

    private static long status(Program program, String name) throws IOException {
        return Long.parseLong(
                Files.readString(proc(program, "status")).replaceAll("(?s).*" + name + ":\\s*(\\d+).*", "$1"));
    }

    private static long openFiles(Program program) {
        return proc(program, "fd").toFile().list().length;
    }

    private static Path proc(Program program, String name) {
        return Path.of("/proc", Long.toString(program.pid()), name);
    }

    private void report(String figure, double measured, double most) {
        over |= measured > most;
        System.out.printf("%-28s %10.2f   of %.0f%s%n", figure, measured, most, measured > most ? "   OVER" : "");
    }
}
