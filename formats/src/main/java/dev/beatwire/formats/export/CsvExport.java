package dev.beatwire.formats.export;

import dev.beatwire.formats.signal.Annotation;
import dev.beatwire.formats.signal.BeatList;
import dev.beatwire.formats.signal.ChannelInfo;
import dev.beatwire.formats.signal.Signal;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Writes a table of samples or of beats. What is missing is an empty cell. */
final class CsvExport {
    private static final int TIME_DECIMALS = 6;

    private CsvExport() {}

    /** The rows have one time, so slower channels are brought to the fastest's rate. */
    static void write(List<Track> given, Path file, Consumer<String> notes) throws IOException {
        double rateHz = Track.fastestHz(given);
        List<Track> tracks =
                given.stream().map(track -> track.resampled(rateHz, notes)).toList();
        List<ChannelInfo> infos = tracks.stream().map(Track::info).toList();
        List<BigDecimal> steps = infos.stream()
                .map(info -> new BigDecimal(Numbers.plain(info.isVoltage() ? 1e-3 : info.unitsPerCount(), 10)))
                .toList();
        try (Cursors cursors = new Cursors(tracks);
                Writer out = Files.newBufferedWriter(file)) {
            out.write(infos.stream().map(CsvExport::title).collect(Collectors.joining(",", "time_s,", "\n")));
            StringBuilder row = new StringBuilder();
            for (long sample = 0; anyLeft(cursors, tracks.size()); sample++) {
                row.append(seconds(sample / rateHz));
                for (int track = 0; track < tracks.size(); track++) {
                    int count = cursors.next(track);
                    row.append(',');
                    if (count != Signal.MISSING) {
                        row.append(steps.get(track)
                                .multiply(BigDecimal.valueOf(count))
                                .toPlainString());
                    }
                }
                out.append(row.append('\n'));
                row.setLength(0);
            }
            cursors.warnings().forEach(notes);
        }
    }

    static void write(BeatList list, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time_s,class,rr_ms\n");
            Annotation last = null;
            for (Annotation beat : list.beats()) {
                String interval = last == null || beat.note().equals(BeatList.AFTER_GAP)
                        ? ""
                        : BigDecimal.valueOf(Math.round((beat.timeSeconds() - last.timeSeconds()) * 1e6), 3)
                                .toPlainString();
                out.write(seconds(beat.timeSeconds()) + "," + CsvCell.of(String.valueOf(beat.symbol())) + "," + interval
                        + "\n");
                last = beat;
            }
        }
    }

    private static String title(ChannelInfo info) {
        String unit = info.isVoltage() ? "mV" : info.unit().isEmpty() ? "NU" : info.unit();
        return CsvCell.of((info.label().isBlank() ? "signal" : info.label()) + " (" + unit + ")");
    }

    private static String seconds(double seconds) {
        return BigDecimal.valueOf(Math.round(seconds * 1e6), TIME_DECIMALS).toPlainString();
    }

    private static boolean anyLeft(Cursors cursors, int tracks) throws IOException {
        for (int track = 0; track < tracks; track++) {
            if (cursors.hasNext(track)) {
                return true;
            }
        }
        return false;
    }
}
