package dev.beatwire.center.web;

import dev.beatwire.center.access.Role;
import dev.beatwire.center.api.Json;
import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.ingest.Ingest;
import dev.beatwire.center.patient.Enrolment;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.ward.SharedWard;
import dev.beatwire.transport.mqtt.FeedSubscriber;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.staticfiles.Location;
import io.javalin.json.JavalinJackson;
import java.io.Closeable;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** The page and the API. */
public final class WebServer implements Closeable {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final int HSTS_SECONDS = 180 * 86_400;
    private static final int MOST_DISCARDED_BYTES = 1 << 20;

    private record Problem(String error, String message) {}

    private final WebSettings settings;
    private final Routes routes = new Routes();
    private final SiteGuard guard;
    private final Gate gate;
    private final Metrics metrics;
    private final Javalin javalin;

    public WebServer(
            WebSettings settings, Database database, FeedSubscriber link, Ingest ingest, Enrolment.Address broker) {
        this.settings = settings;
        guard = new SiteGuard(settings);
        gate = new Gate(database, settings);
        SharedWard ward = new SharedWard(database);
        metrics = new Metrics(database, ward, link, ingest);
        LongJobs longJobs = new LongJobs();
        routes.json("GET /health", null, "", call -> health(call, link));
        routes.plain("GET /metrics", Role.VIEWER, "", metrics::write);
        new AccessRoutes(database, settings.needsLogin(), guard.isSecure()).addTo(routes);
        new WardRoutes(database, ward, link).addTo(routes);
        new RecorderRoutes(database, link, broker).addTo(routes);
        new PatientRoutes(database).addTo(routes);
        new ChartRoutes(database, longJobs).addTo(routes);
        new ExportRoutes(database, longJobs).addTo(routes);
        new UploadRoutes(database).addTo(routes);
        new StudyRoutes(database).addTo(routes);
        javalin = Javalin.create(this::configure).start();
    }

    /** All but the page's own files. */
    public List<Route> routes() {
        return List.copyOf(routes.all().keySet());
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.jetty.addConnector(this::connector);
        config.jsonMapper(new JavalinJackson(Json.MAPPER, false));
        config.staticFiles.add("/page", Location.CLASSPATH);
        // File by file, since Javalin fails to mount this webjar's folder.
        serve(config, "/uplot/uPlot.esm.js", UPLOT + "uPlot.esm.js", "text/javascript");
        serve(config, "/uplot/uPlot.min.css", UPLOT + "uPlot.min.css", "text/css");
        serve(config, "/openapi.json", "/openapi.json", "application/json");
        config.routes.before(guard::check);
        config.routes.exception(Exception.class, WebServer::fail);
        config.routes.exception(HttpResponseException.class, WebServer::fail);
        routes.all()
                .forEach((route, deed) ->
                        config.routes.addHttpHandler(HandlerType.findOrCreate(route.method()), route.path(), http -> {
                            long start = System.nanoTime();
                            try {
                                gate.pass(http, route, deed);
                            } finally {
                                metrics.observe(route, System.nanoTime() - start);
                            }
                        }));
    }

    private ServerConnector connector(Server server, HttpConfiguration http) {
        SslContextFactory.Server tls = null;
        if (settings.keystore() != null) {
            tls = new SslContextFactory.Server();
            tls.setKeyStorePath(settings.keystore().toAbsolutePath().toString());
            tls.setKeyStorePassword(settings.keystorePassword());
            // SiteGuard checks the host, and lets a monitor on this machine in as localhost.
            http.addCustomizer(
                    new SecureRequestCustomizer(false, settings.hosts().isEmpty() ? -1 : HSTS_SECONDS, false));
        }
        ServerConnector connector = new ServerConnector(server, tls, new HttpConnectionFactory(http));
        connector.setHost(settings.bind());
        connector.setPort(settings.port());
        return connector;
    }

    private static Map<String, String> health(Call call, FeedSubscriber link) {
        boolean failing = link.isFailing();
        call.http.status(failing ? HttpStatus.SERVICE_UNAVAILABLE : HttpStatus.OK);
        return Map.of("status", failing ? "cannot_store" : link.isConnected() ? "ok" : "no_broker");
    }

    private static void serve(JavalinConfig config, String path, String resource, String type) {
        config.routes.get(
                path,
                http -> http.contentType(type)
                        .result(Objects.requireNonNull(WebServer.class.getResourceAsStream(resource))));
    }

    private static void fail(Exception failure, Context http) {
        Refusal refusal;
        if (failure instanceof Refusal known) {
            refusal = known;
        } else if (failure instanceof HttpResponseException response) {
            refusal = response.getStatus() == HttpStatus.NOT_FOUND.getCode()
                    ? Refusal.noSuch("route")
                    : Refusal.bad("The request is malformed.");
        } else if (isOfTheDatabase(failure)) {
            Logger.debug(failure, "the database failed a request");
            refusal = new Refusal(Refusal.Cause.UNAVAILABLE, "The database cannot be reached, or its disk is full.");
        } else {
            Logger.error(failure, "a request failed");
            refusal = new Refusal(Refusal.Cause.INTERNAL, "The cardiocenter failed; its log says why.");
        }
        if (http.req().getContentLengthLong() > 0 || http.header("Transfer-Encoding") != null) {
            discardBody(http);
            // Some of its body may still be unread, and the client must not send another request after that.
            http.header("Connection", "close");
        }
        http.removeHeader("Content-Disposition")
                .status(refusal.status())
                .json(new Problem(refusal.code(), String.valueOf(refusal.getMessage())));
    }

    /** To close on a client that is still sending resets its connection, and it would never read why it was refused. */
    private static void discardBody(Context http) {
        if (http.header("Expect") != null || http.req().getContentLengthLong() > MOST_DISCARDED_BYTES) {
            return;
        }
        try {
            http.req().getInputStream().readNBytes(MOST_DISCARDED_BYTES);
        } catch (IOException e) {
            Logger.debug(e, "a refused body did not arrive whole");
        }
    }

    private static boolean isOfTheDatabase(@Nullable Throwable failure) {
        return failure != null && (failure instanceof SQLException || isOfTheDatabase(failure.getCause()));
    }

    @Override
    public void close() {
        javalin.stop();
    }
}
