package dev.beatwire.hal.patient;

import dev.beatwire.formats.signal.Annotation;
import dev.beatwire.formats.signal.Signal;
import dev.beatwire.formats.wfdb.WfdbAnnotations;
import dev.beatwire.formats.wfdb.WfdbWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** The settings of a simulated patient. By default: at rest, with a few ectopic beats, for ever. */
public final class Patient {
    long seed = 1;
    double seconds = Double.POSITIVE_INFINITY;
    BeatModel model = BeatModel.HALF_SINE;
    Rhythm rhythm = SinusRhythm.resting(72, 0.02);
    Interference interference = Interference.RESTING;
    double rMicrovolts = 1000;
    double tScale = 1;
    private @Nullable DoublePredicate looseBouts;
    private @Nullable Heart given;

    /** Draws an ECG of its own, at the rate that will be asked for, and tells the time of each R peak as it passes. */
    public interface Heart {
        Signal draw(long seed, DoubleConsumer beats);
    }

    public Patient seed(long value) {
        seed = value;
        return this;
    }

    public Patient seconds(double value) {
        seconds = value;
        return this;
    }

    public Patient model(BeatModel value) {
        model = value;
        return this;
    }

    public Patient rhythm(Rhythm value) {
        rhythm = value;
        return this;
    }

    public Patient interference(Interference value) {
        interference = value;
        return this;
    }

    /** Scales the whole beat; a negative value is an inverted lead. */
    public Patient rMicrovolts(double value) {
        rMicrovolts = value;
        return this;
    }

    /** Scales the T wave alone. */
    public Patient tScale(double value) {
        tScale = value;
        return this;
    }

    /** An electrode comes and goes in the seconds that pass the test. The heart beats on, so the true beats do too. */
    public Patient looseElectrode(DoublePredicate bouts) {
        looseBouts = bouts;
        return this;
    }

    /** In place of the model and the rhythm. */
    public Patient heart(Heart value) {
        given = value;
        return this;
    }

    /** The ECG. Each true beat goes to {@code truth} as the signal passes its R peak. */
    public Signal record(double rateHz, Consumer<Heartbeat> truth) {
        Signal ecg = given == null
                ? new SimulatedPatient(this, rateHz, truth)
                : new GivenHeart(
                        this, given.draw(seed, time -> truth.accept(new Heartbeat(time, Heartbeat.Origin.SINUS))));
        return looseBouts == null ? ecg : new LooseElectrode(ecg, looseBouts, seed);
    }

    /** Writes a WFDB record with its true beats, and their exact times as {@code .beats.csv}. Returns their number. */
    public int write(double rateHz, Path header) throws IOException {
        List<Annotation> beats = new ArrayList<>();
        WfdbWriter.write(record(rateHz, beat -> beats.add(beat.toAnnotation())), "ECG", header);
        WfdbAnnotations.write(WfdbAnnotations.fileOf(header, "atr"), rateHz, beats);
        try (Writer out = Files.newBufferedWriter(WfdbAnnotations.fileOf(header, "beats.csv"))) {
            out.write("time_s,class\n");
            for (Annotation beat : beats) {
                out.write(String.format(Locale.ROOT, "%.6f,%c\n", beat.timeSeconds(), beat.symbol()));
            }
        }
        return beats.size();
    }
}
