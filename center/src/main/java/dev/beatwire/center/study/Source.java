package dev.beatwire.center.study;

import dev.beatwire.center.api.Body;
import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.chart.Fetched;
import dev.beatwire.center.chart.StripRequests;
import dev.beatwire.center.store.Sql;
import dev.beatwire.center.upload.Uploads;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a study reads: an upload, or else the real samples of a span. Nothing rebuilt can be named. */
public record Source(
        @Nullable Long upload,
        @Nullable Long fromMs,
        @Nullable Long toMs) {
    static final Source NONE = new Source(null, null, null);

    /** That field of a request, or {@link #NONE} if it is not given. */
    static Source of(Body request, String name) {
        Body body = request.object(name, List.of("upload", "from_ms", "to_ms"));
        Long upload = body.optionalNumber("upload");
        Long fromMs = body.optionalNumber("from_ms");
        Long toMs = body.optionalNumber("to_ms");
        if (fromMs != null && toMs != null && upload == null) {
            Refusal.require(
                    fromMs >= 0 && toMs > fromMs && toMs <= TimeSpan.LATEST_MS,
                    "In " + name + ", to_ms must be after from_ms, both in milliseconds since 1970 UTC.");
            new TimeSpan(fromMs, toMs)
                    .atMost(StripRequests.LONGEST, "an hour; for more, upload the recorder's raw files");
        } else {
            Refusal.require(fromMs == null && toMs == null, name + " must hold either upload, or from_ms and to_ms.");
        }
        return new Source(upload, fromMs, toMs);
    }

    Optional<Source> ifGiven() {
        return equals(NONE) ? Optional.empty() : Optional.of(this);
    }

    /** Refuses another patient's upload, and a span whose samples have not come: all of them, or with {@code partial} any. */
    void requireAtHand(Sql sql, long patient, boolean partial, String inWords) {
        if (upload != null) {
            Uploads.get(sql, patient, upload);
            return;
        }
        Fetched fetched = Fetched.of(sql, patient, span());
        if (fetched.recordedMs() == 0) {
            throw new Refusal(Refusal.Cause.NO_DATA, "No recording of this patient reaches into " + inWords + ".");
        }
        if (fetched.fetchedMs() == 0) {
            throw new Refusal(
                    Refusal.Cause.NOT_FETCHED,
                    "Only the rebuilt ECG of " + inWords
                            + " is here, and a study needs the real samples; fetch them from the recorder first (strip-requests).");
        }
        if (fetched.missing() != null && !partial) {
            throw new Refusal(
                    Refusal.Cause.NOT_FETCHED,
                    String.format(
                            Locale.ROOT,
                            "Of %s, %,d s of %,d s have been fetched. Fetch the rest (strip-requests), or set partial to study it with holes.",
                            inWords,
                            fetched.fetchedMs() / 1000,
                            (fetched.recordedMs() + 999) / 1000));
        }
    }

    TimeSpan span() {
        return new TimeSpan(Objects.requireNonNull(fromMs), Objects.requireNonNull(toMs));
    }

    /** For the audit log. */
    String detail(String prefix) {
        return upload != null
                ? prefix + "upload=" + upload
                : prefix + "from_ms=" + fromMs + " " + prefix + "to_ms=" + toMs;
    }
}
