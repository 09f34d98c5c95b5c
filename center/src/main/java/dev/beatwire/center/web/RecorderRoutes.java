package dev.beatwire.center.web;

import dev.beatwire.analysis.spectrum.Confidence;
import dev.beatwire.center.live.LiveView;
import dev.beatwire.center.store.FeedQueries;
import dev.beatwire.center.store.RecorderSummary;
import dev.beatwire.transport.mqtt.Command;
import dev.beatwire.transport.mqtt.FeedSubscriber;
import dev.beatwire.transport.wire.FeedMessage;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** The routes about recorders. All but the list are about a recorder's latest recording. */
final class RecorderRoutes {
    /** Asked for again well before it runs out, for as long as a page is watching. */
    private static final Command LIVE = new Command.Live(20);

    private static final long ASK_AGAIN_NANOS = 5_000_000_000L;
    private static final int WINDOW_MILLIS = 300_000;
    private static final int RECENT_WINDOWS = 6;
    private static final int MOST_WINDOWS = 10_000;

    private final FeedQueries queries;
    private final FeedSubscriber link;
    private final Map<String, Long> askedForLive = new ConcurrentHashMap<>();

    private record RecorderItem(
            String id,
            long beats,
            long silentMs,
            boolean online,
            long dropped,
            long rejected,
            @Nullable Integer recording) {}

    RecorderRoutes(FeedQueries queries, FeedSubscriber link) {
        this.queries = queries;
        this.link = link;
    }

    void addTo(RoutesConfig routes) {
        routes.get(
                "/api/recorders",
                context -> context.json(
                        queries.recorders().stream().map(this::item).toList()));
        routes.get("/api/recorders/{id}/episodes", context -> context.json(queries.episodes(recording(context))));
        routes.get("/api/recorders/{id}/strips", this::strips);
        routes.post("/api/recorders/{id}/commands", this::command);
        routes.post("/api/recorders/{id}/reference", this::setReference);
        routes.get("/api/recorders/{id}/confidence", this::confidence);
        routes.get("/internal/live/{id}", this::live);
    }

    private RecorderItem item(RecorderSummary recorder) {
        return new RecorderItem(
                recorder.id(),
                recorder.beats(),
                Math.max(0, System.currentTimeMillis() - recorder.lastContactMillis()),
                recorder.online(),
                recorder.dropped(),
                recorder.rejected(),
                queries.latestRecording(recorder.id())
                        .map(FeedQueries.Recording::number)
                        .orElse(null));
    }

    private void strips(Context context) {
        long from = millis(context, "from_ms", 0);
        long to = millis(context, "to_ms", from + Command.LONGEST_STRIP_MILLIS);
        if (to - from > Command.LONGEST_STRIP_MILLIS) {
            throw new BadRequestResponse("The span may be at most 600,000 ms.");
        }
        context.json(queries.strips(recording(context), from, to));
    }

    private void command(Context context) {
        recording(context);
        try {
            link.send(context.pathParam("id"), Command.parse(context.body().strip()));
            context.status(HttpStatus.ACCEPTED);
        } catch (IllegalArgumentException e) {
            throw new BadRequestResponse(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new ServiceUnavailableResponse(String.valueOf(e.getMessage()));
        }
    }

    private void setReference(Context context) {
        double[] powers = powers(
                recording(context),
                millis(context, "from_ms", 0) + WINDOW_MILLIS,
                millis(context, "to_ms", Long.MAX_VALUE),
                MOST_WINDOWS);
        if (powers.length < Confidence.FEWEST_WINDOWS) {
            throw new BadRequestResponse(
                    "A reference needs three five-minute spectra, and there are " + powers.length + ".");
        }
        queries.setReference(context.pathParam("id"), Confidence.Ensemble.of(powers));
        context.status(HttpStatus.NO_CONTENT);
    }

    private void confidence(Context context) {
        double[] recent = powers(recording(context), 0, Long.MAX_VALUE, RECENT_WINDOWS);
        Optional<Confidence.Ensemble> reference = queries.reference(context.pathParam("id"));
        if (reference.isEmpty() || recent.length < Confidence.FEWEST_WINDOWS) {
            context.json(Map.of(
                    "absent_reason",
                    reference.isEmpty() ? "no reference is set" : "this recording has under three spectra"));
        } else {
            context.json(Confidence.of(reference.get(), Confidence.Ensemble.of(recent)));
        }
    }

    /** Of windows that do not overlap, the latest first. */
    private double[] powers(FeedQueries.Recording recording, long firstEndMillis, long lastEndMillis, int most) {
        return queries.withHrv(recording, firstEndMillis, lastEndMillis, 10 * most).stream()
                .filter(message -> message.endMillis() % WINDOW_MILLIS == 0)
                .flatMap(message -> message.hrv().flatMap(FeedMessage.Hrv::spectrum).stream())
                .limit(most)
                .mapToDouble(spectrum -> spectrum.vlfMs2() + spectrum.lfMs2() + spectrum.hfMs2())
                .toArray();
    }

    private void live(Context context) {
        FeedQueries.Recording recording = recording(context);
        String id = context.pathParam("id");
        long now = System.nanoTime();
        if (now - askedForLive.getOrDefault(id, now - ASK_AGAIN_NANOS) >= ASK_AGAIN_NANOS) {
            askedForLive.put(id, now);
            try {
                link.send(id, LIVE);
            } catch (IOException e) {
                Logger.debug(e, "the page shows the silence");
            }
        }
        context.json(LiveView.of(queries, recording).orElseThrow(NotFoundResponse::new));
    }

    private FeedQueries.Recording recording(Context context) {
        return queries.latestRecording(context.pathParam("id"))
                .orElseThrow(() -> new NotFoundResponse("No such recorder."));
    }

    private static long millis(Context context, String name, long fallback) {
        String text = context.queryParam(name);
        if (text != null && !text.matches("\\d{1,12}")) {
            throw new BadRequestResponse(name + " must be a whole number of milliseconds.");
        }
        return text == null ? fallback : Long.parseLong(text);
    }
}
