package dev.beatwire.center.web;

import dev.beatwire.center.access.Caller;
import dev.beatwire.center.api.Body;
import dev.beatwire.center.api.Paging;
import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.patient.Parts;
import dev.beatwire.center.patient.Patients;
import dev.beatwire.center.store.Database;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request, as a route reads it. Every reader refuses what is wrong, and names it. */
final class Call {
    static final Duration LONGEST_SPAN = Duration.ofDays(15);

    private static final int LONGEST_BODY_BYTES = 16_384;
    private static final int LONGEST_PARAMETER = 200;
    private static final int USUAL_PAGE = 50;
    private static final int LARGEST_PAGE = 500;

    final Context http;
    final long nowMs = System.currentTimeMillis();
    final String address;
    private final Database database;
    private final Map<String, String> query;
    private @Nullable Caller caller;
    private @Nullable Long patient;
    private String detail = "";

    Call(Context http, Database database, String address, @Nullable Caller caller) {
        this.http = http;
        this.database = database;
        this.address = address;
        this.caller = caller;
        query = parse(Objects.requireNonNullElse(http.queryString(), ""));
        String named = http.pathParamMap().get("patient");
        patient = named != null && named.matches("\\d{1,18}") ? Long.valueOf(named) : null;
    }

    /** Javalin drops a value that it cannot decode by the body's charset, and a filter would then let everything through. */
    private static Map<String, String> parse(String query) {
        Map<String, String> values = new HashMap<>();
        for (String pair : query.split("&", -1)) {
            String[] sides = pair.split("=", 2);
            try {
                values.putIfAbsent(
                        sides[0], sides.length == 1 ? "" : URLDecoder.decode(sides[1], StandardCharsets.UTF_8));
            } catch (IllegalArgumentException e) {
                throw Refusal.bad("In a query, write % as %25.");
            }
        }
        return values;
    }

    Optional<Caller> caller() {
        return Optional.ofNullable(caller);
    }

    String user() {
        return caller == null ? "" : caller.name();
    }

    void signedIn(Caller who) {
        caller = who;
    }

    /** For the audit log, where the path does not say whom the call concerns. */
    void concerns(@Nullable Long id) {
        patient = id;
    }

    @Nullable
    Long concerned() {
        return patient;
    }

    /** For the audit log, and so never a patient's name or a note. */
    void explain(String what) {
        detail = what;
    }

    /** The path's other parameters, the span, and what the route has explained. */
    String detail() {
        Stream<String> path = http.pathParamMap().entrySet().stream()
                .filter(parameter -> !parameter.getKey().equals("patient"))
                .map(parameter -> parameter.getKey() + "=" + parameter.getValue());
        Stream<String> span = Stream.of("from_ms", "to_ms")
                .filter(name -> String.valueOf(query.get(name)).matches("\\d{1,18}"))
                .map(name -> name + "=" + query.get(name));
        return Stream.of(path, span, Stream.of(detail))
                .flatMap(words -> words)
                .collect(Collectors.joining(" "))
                .strip();
    }

    /** The path's, who exists. */
    long patient() {
        long id = id("patient");
        database.read(sql -> {
            Patients.require(sql, id);
            return true;
        });
        return id;
    }

    long id(String name) {
        if (!http.pathParam(name).matches("\\d{1,18}")) {
            throw Refusal.noSuch(name);
        }
        return Long.parseLong(http.pathParam(name));
    }

    @Nullable
    String text(String name) {
        return Refusal.text(name, query.get(name), LONGEST_PARAMETER, false);
    }

    /** The first choice is the default. */
    String choice(String name, String... choices) {
        String given = Objects.requireNonNullElse(text(name), choices[0]);
        Refusal.require(List.of(choices).contains(given), name + " must be one of " + String.join(", ", choices) + ".");
        return given;
    }

    Optional<Long> number(String name, long least, long most) {
        String given = text(name);
        Refusal.require(
                given == null
                        || (given.matches("\\d{1,18}")
                                && Long.parseLong(given) >= least
                                && Long.parseLong(given) <= most),
                String.format(Locale.ROOT, "%s must be a whole number from %,d to %,d.", name, least, most));
        return Optional.ofNullable(given).map(Long::valueOf);
    }

    Optional<Long> key(String name) {
        return number(name, 0, Parts.OPEN);
    }

    Paging paging() {
        return paging(USUAL_PAGE, LARGEST_PAGE);
    }

    Paging paging(int usual, int largest) {
        return new Paging(
                number("limit", 1, largest).map(Long::intValue).orElse(usual),
                key("after").orElse(0L));
    }

    TimeSpan span() {
        TimeSpan span = new TimeSpan(time("from_ms"), time("to_ms"));
        Refusal.require(span.millis() > 0, "to_ms must be after from_ms.");
        return span.atMost(LONGEST_SPAN, "15 days");
    }

    private long time(String name) {
        return number(name, 0, TimeSpan.LATEST_MS)
                .orElseThrow(() -> Refusal.bad(name + " is needed, in milliseconds since 1970 UTC."));
    }

    String bodyText() {
        try {
            byte[] bytes = http.req().getContentLengthLong() > LONGEST_BODY_BYTES
                    ? null
                    : http.req().getInputStream().readNBytes(LONGEST_BODY_BYTES + 1);
            if (bytes == null || bytes.length > LONGEST_BODY_BYTES) {
                throw new Refusal(Refusal.Cause.TOO_LARGE, "A body may have at most 16 KiB.");
            }
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            throw Refusal.bad("The body must be UTF-8.");
        } catch (IOException e) {
            throw Refusal.bad("The body did not arrive whole.");
        }
    }

    /** A JSON object with none but these fields, so that a misspelt one is not passed over. */
    Body body(String... fields) {
        return Body.parse(bodyText(), List.of(fields));
    }

    <T> T created(T thing) {
        http.status(HttpStatus.CREATED);
        return thing;
    }

    /** The name holds no user's text. */
    void download(String name, String type) {
        http.contentType(type).header("Content-Disposition", "attachment; filename=\"" + name + "\"");
    }

    /** A job's JSON file, page or table. */
    void downloadResult(String name) {
        download(
                name,
                name.endsWith(".json")
                        ? "application/json"
                        : name.endsWith(".html") ? "text/html; charset=utf-8" : "text/csv; charset=utf-8");
    }

    /** For a report: its own styles may apply, and nothing in it may run or load. */
    void document() {
        http.contentType("text/html; charset=utf-8")
                .header(
                        "Content-Security-Policy",
                        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'");
    }
}
