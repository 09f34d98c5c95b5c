package dev.beatwire.center.web;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.beatwire.center.live.LiveView;
import dev.beatwire.center.store.FeedStore;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.staticfiles.Location;
import io.javalin.json.JavalinJackson;
import java.io.Closeable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The page and its JSON, on loopback with no login. */
public final class WebServer implements Closeable {
    private static final Pattern LOOPBACK_HOST = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private final Javalin javalin;

    private record RecorderItem(String id, long beats, long silentMs) {}

    public WebServer(int port, FeedStore store) {
        javalin = Javalin.create(config -> configure(config, store)).start("127.0.0.1", port);
    }

    private static void configure(JavalinConfig config, FeedStore store) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        ObjectMapper json = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
        config.jsonMapper(new JavalinJackson(json, false));
        config.staticFiles.add("/page", Location.CLASSPATH);
        serveUplot(config, "uPlot.esm.js", "text/javascript");
        serveUplot(config, "uPlot.min.css", "text/css");
        config.routes.before(WebServer::guard);
        config.routes.get("/health", context -> context.json(Map.of("status", "ok")));
        config.routes.get("/api/recorders", context -> context.json(recorders(store)));
        config.routes.get(
                "/internal/live/{id}",
                context ->
                        context.json(LiveView.of(store, context.pathParam("id")).orElseThrow(NotFoundResponse::new)));
    }

    /** File by file, since Javalin fails to mount this webjar's folder. */
    private static void serveUplot(JavalinConfig config, String file, String type) {
        config.routes.get(
                "/uplot/" + file,
                context -> context.contentType(type)
                        .result(Objects.requireNonNull(WebServer.class.getResourceAsStream(UPLOT + file))));
    }

    private static List<RecorderItem> recorders(FeedStore store) {
        return store.recorders().stream()
                .map(recorder -> new RecorderItem(
                        recorder.id(),
                        recorder.beats(),
                        Math.max(0, System.currentTimeMillis() - recorder.lastContactMillis())))
                .toList();
    }

    /** With no login, only the Host header keeps out a web site that points its own name at this machine. */
    private static void guard(Context context) {
        if (!LOOPBACK_HOST.matcher(String.valueOf(context.host())).matches()) {
            throw new ForbiddenResponse("Open this page as 127.0.0.1 or localhost.");
        }
        context.header("Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'");
        context.header("X-Content-Type-Options", "nosniff");
    }

    @Override
    public void close() {
        javalin.stop();
    }
}
