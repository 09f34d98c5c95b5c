package dev.beatwire.transport.wire;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.quality.SignalState;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import java.nio.ByteBuffer;
import java.util.List;

/** What writers and readers must agree on. A code is its place in a list here, so lists only grow. */
public final class Wire {
    public static final int MAX_PAYLOAD_BYTES = 16_384;
    /** Recording numbers wrap here. */
    public static final int RECORDINGS = 1 << 24;

    static final int VERSION = 1;
    /** A year and more; a start beyond it is damage, and must not make a receiver draw for ever. */
    static final long LATEST_START_SECONDS = 1L << 26;

    // Sections, by their bit. The last one present needs no length, so the large ones come last.
    static final int STATES = 0;
    static final int EPISODES = 1;
    static final int HRV = 2;
    static final int ANCHOR = 3;
    static final int END = 4;
    static final int BEATS = 5;
    static final int SHAPE = 6;
    static final int STRIP = 7;
    static final int HEALTH = 8;
    static final int WAVES = 9;

    static final List<BeatClass> CLASSES = List.of(BeatClass.N, BeatClass.S, BeatClass.V, BeatClass.F, BeatClass.Q);
    static final List<SignalState> SIGNAL_STATES = List.of(
            SignalState.GOOD,
            SignalState.LEAD_OFF,
            SignalState.GAP,
            SignalState.NOISY,
            SignalState.CLIPPED,
            SignalState.FLAT,
            SignalState.FIBRILLATION);
    static final List<HrvWindow.Extent> EXTENTS =
            List.of(HrvWindow.Extent.TOO_FEW_NN, HrvWindow.Extent.TIME_DOMAIN, HrvWindow.Extent.COMPLETE);
    static final List<EpisodeKind> KINDS = List.of(
            EpisodeKind.AF,
            EpisodeKind.PAUSE,
            EpisodeKind.BRADY,
            EpisodeKind.TACHY,
            EpisodeKind.SVT,
            EpisodeKind.V_COUPLET,
            EpisodeKind.V_RUN,
            EpisodeKind.BIGEMINY,
            EpisodeKind.TRIGEMINY,
            EpisodeKind.VF,
            EpisodeKind.ST_SHIFT,
            EpisodeKind.NOISE,
            EpisodeKind.LEAD_OFF,
            EpisodeKind.GAP);
    static final List<StripReason> REASONS = List.of(StripReason.EPISODE, StripReason.BUTTON, StripReason.REQUEST);

    static final int EPISODE_ENDED = 0x80;
    static final int EPISODE_MILLIS = 100;

    private Wire() {}

    static void putVarint(ByteBuffer out, long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
    }

    static long zigzag(long value) {
        return value << 1 ^ value >> 63;
    }

    static long unzigzag(long value) {
        return value >>> 1 ^ -(value & 1);
    }
}
