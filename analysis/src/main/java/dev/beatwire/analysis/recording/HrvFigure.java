package dev.beatwire.analysis.recording;

import dev.beatwire.dsp.hrv.HrvWindow;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The HRV figures that the output files hold, in their order. */
enum HrvFigure {
    MEAN_NN_MS(window -> window.meanNnMicros() / 1e3),
    SDNN_MS(window -> window.sdnnMicros() / 1e3),
    RMSSD_MS(window -> window.rmssdMicros() / 1e3),
    PNN50_PCT(window -> window.pnn50Ppm() / 1e4),
    VLF_MS2(window -> window.vlfMicros2() / 1e6),
    LF_MS2(window -> window.lfMicros2() / 1e6),
    HF_MS2(window -> window.hfMicros2() / 1e6);

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas above hold no state.
    final ToDoubleFunction<HrvWindow> reader;

    HrvFigure(ToDoubleFunction<HrvWindow> reader) {
        this.reader = reader;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isSpectral() {
        return compareTo(VLF_MS2) >= 0;
    }
}
