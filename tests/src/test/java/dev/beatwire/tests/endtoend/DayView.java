package dev.beatwire.tests.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.beatwire.center.ingest.FeedStore;
import dev.beatwire.center.server.CenterConfig;
import dev.beatwire.center.store.Database;
import dev.beatwire.hal.patient.Scenario;
import dev.beatwire.tests.support.Api;
import dev.beatwire.tests.support.Await;
import dev.beatwire.tests.support.Browser;
import dev.beatwire.tests.support.Feed;
import dev.beatwire.tests.support.Postgres;
import dev.beatwire.transport.wire.FeedMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * How long a patient's 24-hour view takes to be drawn in a browser, with one day stored and with ten, as the recorder labelled it and with a
 * template relabelled: {@code tests/tool tests.endtoend.DayView sqlite}, or {@code postgresql}.
 */
final class DayView {
    private static final long DAY_MILLIS = 86_400_000;
    private static final int HOUR_SECONDS = 3600;
    private static final int WARM_UP = 10;
    private static final int RUNS = 20;
    /** Opens a tab from the ward, and gives the milliseconds until it is drawn. */
    private static final String OPEN = """
            const [address, drawn] = arguments;
            const frame = () => new Promise(requestAnimationFrame);
            return (async () => {
              location.hash = "#/ward";
              while (document.querySelector("#tab")) await frame();
              await new Promise((resolve) => setTimeout(resolve, 200));
              const start = performance.now();
              location.hash = address;
              while (!document.querySelector("#total-beats") || !document.querySelector(drawn) || document.querySelector("[aria-busy]")) await frame();
              await frame();
              return Math.round(performance.now() - start);
            })();""";

    private final Feed hour = Feed.of(Scenario.ECTOPY.patient(0).seconds(HOUR_SECONDS + 400))
            .between(300, HOUR_SECONDS + 300)
            .only(FeedMessage::isOfTheFeed);
    private final long beganMs = System.currentTimeMillis() / 1000 * 1000 - 11 * DAY_MILLIS;
    private final Browser browser;
    private final Database database;
    private final Api api;

    private DayView(Database database, Api api, Browser browser) {
        this.browser = browser;
        this.database = database;
        this.api = api;
    }

    public static void main(String[] arguments) throws Exception {
        assertThat(arguments).as("sqlite|postgresql").hasSize(1);
        System.setProperty("beatwire.benchmark", "true");
        Path folder = Files.createTempDirectory("beatwire-view");
        try (Postgres postgres = arguments[0].equals("sqlite") ? null : new Postgres(folder);
                Ward ward = new Ward(
                        folder, Ward.BrokerKind.EMBEDDED, postgres == null ? "" : "db.url = " + postgres.url())) {
            ward.start();
            try (Database database =
                            CenterConfig.read(folder.resolve("center.conf")).openDatabase();
                    Browser browser = new Browser()) {
                new DayView(database, ward.api(), browser).run();
                String size = postgres == null
                        ? "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
                        : "SELECT pg_database_size(current_database())";
                System.out.printf("The database has %.1f MB%n", database.<Long>read(sql -> sql.number(size)) / 1e6);
            }
        }
    }

    private void run() throws Exception {
        store(0, 1);
        WatchedWard.signIn(browser, api);
        api.send("POST", "/api/patients/1/reference?" + span(1, 1), "");
        measure("1 day stored", span(1, 1));
        store(1, 10);
        measure("10 days stored", span(10, 1));
        JsonNode premature = api.get("/api/patients/1/templates?" + span(10, 1))
                .get("items")
                .valueStream()
                .filter(template -> template.get("recorder_class").asText().equals("S"))
                .findFirst()
                .orElseThrow();
        api.send("PUT", "/api/patients/1/templates/" + premature.get("id"), "{\"label\": \"N\"}");
        measure("10 days stored, S relabelled", span(10, 1));
        api.send("PUT", "/api/patients/1/templates/" + premature.get("id"), "{}");
        measure("a view of all 10 days", span(10, 10));
    }

    /** The same hour, again and again. */
    private void store(int fromDay, int toDay) throws Exception {
        FeedStore store = new FeedStore(database, false);
        for (int at = 24 * fromDay; at < 24 * toDay; at++) {
            long shift = (long) at * HOUR_SECONDS;
            Feed shifted = new Feed(hour.payloads().stream()
                    .map(payload -> {
                        FeedMessage message = Feed.decode(payload);
                        return Feed.retimed(
                                payload, 0, shift + message.sequence(), shift + message.startMillis() / 1000);
                    })
                    .toList());
            shifted.deliver(store, "a", beganMs + 1000 * (shift + HOUR_SECONDS + 300));
        }
        Await.until(
                "all is digested",
                () -> database.read(sql -> sql.number("SELECT COUNT(*) FROM digest WHERE staleness = 2")) == 0);
    }

    private String span(int lastDay, int days) {
        long end = beganMs + 300_000 + lastDay * DAY_MILLIS;
        return "from_ms=" + (end - days * DAY_MILLIS) + "&to_ms=" + end;
    }

    private void measure(String what, String span) throws Exception {
        System.out.printf(
                "%s, %d beats in view%n",
                what,
                api.get("/api/patients/1/timeline?" + span).at("/totals/beats").asLong());
        long beganNanos = System.nanoTime();
        int windows = api.get("/api/patients/1/waves?" + span).at("/trend/sd").size();
        System.out.printf(
                "  the API gave a wave's %d windows in %d ms%n", windows, (System.nanoTime() - beganNanos) / 1_000_000);
        new TreeMap<>(Map.of("ecg", "#ecg", "hrv", "#poincare canvas")).forEach((tab, drawn) -> {
            long[] millis = LongStream.generate(() ->
                            (Long) browser.script(OPEN, "#/patients/1/" + tab + "?" + span.replace("_ms", ""), drawn))
                    .limit(WARM_UP + RUNS)
                    .toArray();
            long[] warm = Arrays.stream(millis).skip(WARM_UP).sorted().toArray();
            System.out.printf(
                    "  %s: the first took %d ms; then %d at the median and %d at most%n",
                    tab, millis[0], warm[RUNS / 2], warm[RUNS - 1]);
        });
    }
}
