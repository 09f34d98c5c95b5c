package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.formats.signal.Annotation;
import dev.beatwire.formats.wfdb.WfdbAnnotations;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What the periodic study makes of all of mitdb: {@code tests/tool analysis.periodic.PeriodicFigures}. */
final class PeriodicFigures {
    private static final double[] SD_BOUNDS_MILLIS = {0, 20, 30, Double.POSITIVE_INFINITY};

    private final List<Measured> segments = new ArrayList<>();
    private int withResult;
    private double seconds;
    private int beats;
    private int ectopic;
    private int fibrillating;

    private PeriodicFigures() {}

    public static void main(String[] arguments) throws IOException {
        PeriodicFigures figures = new PeriodicFigures();
        try (Stream<Path> files = Files.list(Needs.data("mitdb"))) {
            for (Path header :
                    files.filter(file -> file.toString().endsWith(".hea")).toList()) {
                figures.add(header);
            }
        }
        figures.print();
    }

    private void add(Path header) throws IOException {
        Day day = Survey.of(Subject.of(header), PeriodicStudy.DEFAULT.pf(), 1, share -> {})
                .whole();
        segments.addAll(day.segments());
        withResult += day.segments().isEmpty() ? 0 : 1;
        seconds += day.seconds();
        String rhythm = "";
        for (Annotation label : WfdbAnnotations.read(header, "atr")) {
            rhythm = label.symbol() == '+' ? label.note() : rhythm;
            double time = label.timeSeconds();
            if (label.isBeat()
                    && day.segments().stream()
                            .map(Measured::segment)
                            .anyMatch(one -> time >= one.startSeconds() && time < one.endSeconds())) {
                beats++;
                ectopic += "VrEAaJS".indexOf(label.symbol()) >= 0 ? 1 : 0;
                fibrillating += rhythm.startsWith("(AFIB") ? 1 : 0;
            }
        }
    }

    private void print() {
        Day all = new Day("mitdb", seconds, segments);
        System.out.printf(
                "%d records with a result; %d segments hold %s of the time%n",
                withResult, segments.size(), Words.percent(all.studiedSeconds(), seconds));
        System.out.printf("their %d reference beats: %d V or S, %d in AF%n", beats, ectopic, fibrillating);
        for (int i = 1; i < SD_BOUNDS_MILLIS.length; i++) {
            double from = SD_BOUNDS_MILLIS[i - 1];
            double to = SD_BOUNDS_MILLIS[i];
            Day some = new Day(
                    "",
                    seconds,
                    segments.stream()
                            .filter(one -> 1000 * one.segment().intervalSd() >= from
                                    && 1000 * one.segment().intervalSd() < to)
                            .toList());
            System.out.printf(
                    "RR sd from %.0f ms: %d of %d periods by search%n",
                    from, some.searched(), some.segments().size());
        }
        for (Mode mode : Mode.values()) {
            System.out.printf(
                    Locale.ROOT,
                    "%s: median F %.0f uV2; methods differ by at most %.2f %%; periodic mean %d, variance %d%n",
                    mode,
                    1e6 * all.f(mode, 50),
                    100 * all.largestDifference(mode),
                    all.withPeriodicMean(mode),
                    all.withPeriodicVariance(mode));
        }
    }
}
