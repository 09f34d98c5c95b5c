package dev.beatwire.analysis.cycle;

import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.dsp.variability.Wave;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The wave of the QRS that a record's marks usually sit on. Where R and S are about as large, the detector marks now one
 * and now the other, and cycles laid on those marks would be smeared.
 */
final class MarkedWave {
    private static final List<Wave> QRS = List.of(Wave.Q, Wave.R, Wave.S);
    /** Under half the shortest interval, so that two marks cannot cross. */
    private static final double FARTHEST_SECONDS = 0.06;
    /** Of the marked wave. A smaller one is of another kind of beat. */
    private static final double LEAST_SIZE = 0.4;

    private final Wave usual;
    private final double usualPeakSeconds;

    MarkedWave(List<FoundBeat> normal) {
        Map<Wave, List<FoundBeat>> byWave = normal.stream().collect(Collectors.groupingBy(MarkedWave::of));
        usual = Collections.max(
                QRS,
                Comparator.comparingInt(
                        wave -> byWave.getOrDefault(wave, List.of()).size()));
        usualPeakSeconds = Ranks.median(
                byWave.getOrDefault(usual, List.of()).stream().mapToDouble(beat -> peakSeconds(beat, usual)));
    }

    /** From the beat's mark to where it would be on the usual wave; for most beats, 0. */
    double shiftSeconds(FoundBeat beat) {
        Wave marked = of(beat);
        double shift = peakSeconds(beat, usual) - usualPeakSeconds;
        return marked != usual
                        && Math.abs(shift) < FARTHEST_SECONDS
                        && size(beat, usual) >= LEAST_SIZE * size(beat, marked)
                ? shift
                : 0;
    }

    /** NaN sorts last, so a missing wave is never the nearest. */
    private static Wave of(FoundBeat beat) {
        return Collections.min(QRS, Comparator.comparingDouble(wave -> Math.abs(peakSeconds(beat, wave))));
    }

    private static double peakSeconds(FoundBeat beat, Wave wave) {
        return beat.waves().get(wave.peak()).orElse(Double.NaN) / 1e6;
    }

    private static double size(FoundBeat beat, Wave wave) {
        return Math.abs(beat.waves().get(wave.amplitude()).orElse(0));
    }
}
