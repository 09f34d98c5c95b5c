package dev.beatwire.center.study;

import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.api.TimeSpan;
import dev.beatwire.center.chart.RecordedPiece;
import dev.beatwire.center.chart.StripRequests;
import dev.beatwire.center.feed.Messages;
import dev.beatwire.center.feed.Stretch;
import dev.beatwire.center.patient.Part;
import dev.beatwire.center.patient.Parts;
import dev.beatwire.center.store.Database;
import dev.beatwire.formats.signal.Annotation;
import dev.beatwire.formats.signal.ArraySignal;
import dev.beatwire.formats.signal.ChannelInfo;
import dev.beatwire.formats.signal.Recording;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.transport.wire.FeedMessage;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The real samples of a span as one recording, from the span's start to the last of them. What has not come is missing,
 * and so is what the feed knows as lead-off, which a strip does not mark.
 */
final class FetchedRecording implements Recording {
    /** Left out where one recording runs into the next, so that no RR interval spans the two. */
    private static final int SEAM_MILLIS = 1000;

    private final double startMs;
    private final int rateHz;
    private final int[] microvolts;
    private final List<TimeSpan> leadOff = new ArrayList<>();
    private final List<Annotation> presses = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();

    private FetchedRecording(TimeSpan span, List<RecordedPiece> pieces) {
        RecordedPiece first = pieces.get(0);
        rateHz = first.rateHz();
        // On the samples' own grid, so that rounding opens no hole between two pieces.
        startMs = first.startMs() - Math.floor((first.startMs() - span.fromMs()) * rateHz / 1000) * 1000 / rateHz;
        microvolts = new int
                [sampleAt(
                        pieces.stream().mapToDouble(RecordedPiece::endMs).max().orElseThrow())];
        Arrays.fill(microvolts, Signal.MISSING);
        pieces.forEach(piece -> piece.copyInto(microvolts, 0, microvolts.length, startMs));
    }

    static FetchedRecording of(Database database, long patient, TimeSpan span) {
        List<Part> parts = apart(database.read(sql -> Parts.of(sql, patient, span)));
        // A few minutes at a time, since a decoded strip takes several times the room of its piece.
        List<RecordedPiece> pieces = parts.stream()
                .flatMap(StripRequests::inCommands)
                .flatMap(part -> database.read(sql -> RecordedPiece.of(sql, List.of(part))).stream())
                .toList();
        Refusal.require(!pieces.isEmpty(), "The span's real samples are no longer stored; fetch them again.");
        Refusal.require(
                pieces.stream().map(RecordedPiece::rateHz).distinct().count() == 1,
                "The span's real samples have different rates; study each recording by itself.");
        FetchedRecording recording = new FetchedRecording(span, pieces);
        recording.remarkOnHoles(span);
        parts.forEach(part -> recording.blankLeadOff(
                part, database.read(sql -> Messages.feed(sql, part.recordingId(), part.fromMs(), part.toMs()))));
        for (long pressMs : database.read(sql -> Presses.of(sql, patient, span))) {
            recording.presses.add(new Annotation(Math.max(0, pressMs - recording.startMs) / 1000, '"', "button"));
        }
        return recording;
    }

    private static List<Part> apart(List<Part> parts) {
        List<Part> apart = new ArrayList<>();
        long freeMs = 0;
        for (Part part : parts) {
            apart.add(part.within(new TimeSpan(freeMs, part.utc().toMs())));
            freeMs = part.utc().toMs() + SEAM_MILLIS;
        }
        return apart.stream().filter(part -> !part.isEmpty()).toList();
    }

    private void remarkOnHoles(TimeSpan span) {
        long held = Arrays.stream(microvolts)
                .filter(sample -> sample != Signal.MISSING)
                .count();
        long lackingSeconds = Math.round(span.millis() / 1000.0 - (double) held / rateHz);
        if (lackingSeconds > 0) {
            remarks.add(String.format(
                    Locale.ROOT,
                    "%,d s of the span's %,d s were not fetched or not recorded, and nothing stands in for them",
                    lackingSeconds,
                    Math.round(span.millis() / 1000.0)));
        }
    }

    private void blankLeadOff(Part part, List<FeedMessage> feed) {
        for (Stretch stretch :
                feed.isEmpty() ? List.<Stretch>of() : Stretch.within(Stretch.of(feed), part.fromMs(), part.toMs())) {
            if (stretch.state().equals("lead_off")) {
                TimeSpan off = new TimeSpan(part.startUtcMs() + stretch.startMs(), part.startUtcMs() + stretch.endMs());
                leadOff.add(off);
                Arrays.fill(
                        microvolts,
                        Math.min(microvolts.length, sampleAt((double) off.fromMs())),
                        Math.min(microvolts.length, sampleAt((double) off.toMs())),
                        Signal.MISSING);
            }
        }
    }

    private int sampleAt(double timeMs) {
        return (int) Math.max(0, Math.round((timeMs - startMs) * rateHz / 1000));
    }

    @Override
    public String format() {
        return "Samples fetched from the recorder";
    }

    @Override
    public Optional<LocalDateTime> start() {
        return Optional.of(LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(startMs)), ZoneOffset.UTC));
    }

    @Override
    public List<ChannelInfo> channels() {
        return List.of(ChannelInfo.inMicrovolts("ECG", rateHz));
    }

    /** The patient's presses of the button, as a raw file has them. */
    @Override
    public List<Annotation> annotations() {
        return List.copyOf(presses);
    }

    @Override
    public List<String> assumptions(int channel) {
        return List.copyOf(remarks);
    }

    @Override
    public Signal open(int channel) {
        return new ArraySignal(rateHz, microvolts);
    }
}
