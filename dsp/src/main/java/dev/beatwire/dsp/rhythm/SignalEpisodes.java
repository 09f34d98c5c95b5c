package dev.beatwire.dsp.rhythm;

import dev.beatwire.dsp.quality.QualityMeter;
import dev.beatwire.dsp.quality.SignalState;
import org.jspecify.annotations.Nullable;

/** The episodes that are a signal state: noise, an electrode off, lost samples, ventricular fibrillation. */
final class SignalEpisodes {
    private static final long SUSPECTED_MICROS = QualityMeter.FIBRILLATION_SUSPECTED_SECONDS * 1_000_000L;

    private final Streak noise;
    private final Streak leadOff;
    private final Streak gap;
    private final Streak fibrillation;
    private SignalState state = SignalState.GOOD;
    private long sinceMicros;

    SignalEpisodes(Limits limits, EpisodeListener listener) {
        noise = new Streak(EpisodeKind.NOISE, listener, 1, limits.secondsAsMicros(Limit.NOISE_S));
        leadOff = new Streak(EpisodeKind.LEAD_OFF, listener, 1, 1);
        gap = new Streak(EpisodeKind.GAP, listener, 1, 1);
        fibrillation = new Streak(EpisodeKind.VF, listener, 1, limits.secondsAsMicros(Limit.VF_S));
    }

    void enter(long timeMicros, SignalState next) {
        Streak ending = streakOf(state);
        // The seconds in which fibrillation was only suspected belong to it after all.
        long endMicros = next == SignalState.FIBRILLATION ? timeMicros - SUSPECTED_MICROS : timeMicros;
        if (ending != null) {
            ending.extend(sinceMicros, endMicros);
        }
        if (ending != null && ending != streakOf(next)) {
            ending.end();
        }
        state = next;
        sinceMicros = endMicros;
    }

    void passTime(long timeMicros) {
        Streak current = streakOf(state);
        long sureMicros = state == SignalState.NOISY ? timeMicros - SUSPECTED_MICROS : timeMicros;
        if (current != null && sureMicros > sinceMicros) {
            current.extend(sinceMicros, sureMicros);
        }
    }

    private @Nullable Streak streakOf(SignalState of) {
        if (of == SignalState.LEAD_OFF || of == SignalState.FLAT) {
            return leadOff;
        }
        if (of == SignalState.FIBRILLATION) {
            return fibrillation;
        }
        return of == SignalState.NOISY ? noise : of == SignalState.GAP ? gap : null;
    }
}
