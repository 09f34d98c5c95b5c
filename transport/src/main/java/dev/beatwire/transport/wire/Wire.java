package dev.beatwire.transport.wire;

import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.hrv.HrvWindow;
import dev.beatwire.dsp.quality.SignalState;
import java.nio.ByteBuffer;
import java.util.List;

/** What the encoder and the decoder must agree on. A code is its place in a list here, so lists only grow. */
public final class Wire {
    public static final int MAX_PAYLOAD_BYTES = 16_384;

    static final int VERSION = 1;

    static final int BEATS = 1;
    static final int STATES = 2;
    static final int HRV = 3;
    static final int ANCHOR = 4;
    static final int END = 5;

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

    static final int CLASS_MASK = 0b111;
    static final int HAS_RR = 1 << 3;
    static final int IS_NN = 1 << 4;
    /** An N beat after an NN interval, which goes without its flags. */
    static final int PLAIN_BEAT = HAS_RR | IS_NN;

    /** Times and durations are sent in tenths of a millisecond, and powers in hundredths of a ms^2. */
    static final int HRV_MICROS = 100;

    static final int HRV_MICROS2 = 10_000;
    static final int HRV_PPM = 1000;

    private static final int MANTISSA_BITS = 3;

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

    /** A power as a one-byte float, within 6.25 %. */
    static int toPowerByte(long power) {
        int shift = Math.max(0, 63 - Long.numberOfLeadingZeros(power) - MANTISSA_BITS);
        return (int) Math.min(255, ((long) shift << MANTISSA_BITS) + IntegerMath.divideRounded(power, 1L << shift));
    }

    static long fromPowerByte(int code) {
        int shift = Math.max(0, (code >> MANTISSA_BITS) - 1);
        return (long) (code - (shift << MANTISSA_BITS)) << shift;
    }
}
