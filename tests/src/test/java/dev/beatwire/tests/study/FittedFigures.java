package dev.beatwire.tests.study;

import dev.beatwire.analysis.cycle.DeepTier;
import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.fitted.FittedEcg;
import dev.beatwire.analysis.fitted.Mismatch;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints how well a study of an hour drawn by the fitted simulator matches the study of the record it was fitted to. */
public final class FittedFigures {
    private FittedFigures() {}

    /** Takes records under the data folder, such as {@code mitdb/100}; without any, all of bidmc and mitdb. */
    public static void main(String[] arguments) throws IOException {
        List<Path> records = new ArrayList<>();
        for (String name : arguments.length == 0 ? List.of("bidmc", "mitdb") : List.of(arguments)) {
            Path path = Needs.data(name.split("/", -1)[0]).resolveSibling(name);
            try (Stream<Path> files = Files.isDirectory(path) ? Files.list(path) : Stream.of(Path.of(path + ".hea"))) {
                files.filter(file -> file.toString().endsWith(".hea")).sorted().forEach(records::add);
            }
        }
        System.out.println("record, mean cycle %, variance cycle %");
        records.parallelStream().map(FittedFigures::line).forEachOrdered(System.out::println);
    }

    static Mismatch mismatch(Subject subject, double seconds) throws IOException, Unsuited {
        DeepTier tier = DeepTier.of(subject);
        int cycles = (int) (seconds / tier.rhythm().reference().seconds());
        double rateHz = subject.recording().channels().get(subject.channel()).rateHz();
        Subject drawn = FittedEcg.of(tier, rateHz, Mains.BOTH).ecg().record(cycles, 1, Mains.BOTH);
        return new Mismatch(tier.ecg(), DeepTier.of(drawn).ecg());
    }

    private static String line(Path record) {
        try {
            Mismatch mismatch = mismatch(Subject.of(record), 3600);
            return String.format(
                    Locale.ROOT,
                    "%s, %.1f, %.1f",
                    record.getFileName(),
                    mismatch.meanPercent(),
                    mismatch.variancePercent());
        } catch (IOException | Unsuited e) {
            return record.getFileName() + ": " + e.getMessage();
        }
    }
}
