package dev.beatwire.transport.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;

/** Real samples, without loss: each step from the sample before, in units that follow the recent steps' size. */
final class StripSection {
    /** At worst a sample takes under six bytes, so this many always fit a payload. */
    static final int MOST_SAMPLES = 2500;

    private static final int[] STEP_FREQUENCIES = {1500, 1010, 600, 345, 200, 120, 75, 50, 36, 26, 20, 16, 98};
    private static final int ESCAPE = STEP_FREQUENCIES.length - 1;
    private static final int LARGEST_UNIT = 1 << 14;

    private final RangeCoder coder = new RangeCoder();

    void write(ByteBuffer out, StripReason reason, int rateHz, long firstSample, int[] microvolts, int count) {
        out.put((byte) Wire.REASONS.indexOf(reason));
        Wire.putVarint(out, rateHz);
        Wire.putVarint(out, firstSample);
        Wire.putVarint(out, count);
        coder.startWriting(out);
        code(coder, microvolts, count);
        coder.finishWriting();
    }

    static FeedMessage.Strip read(PayloadReader in) throws MalformedPayloadException {
        StripReason reason = PayloadReader.named(Wire.REASONS, in.u8(), "strip reason");
        int rateHz = (int) in.varint(20_000);
        PayloadReader.require(rateHz > 0, "a strip has no rate");
        long firstSample = in.varint(PayloadReader.LARGEST);
        int[] microvolts = new int[(int) in.varint(MOST_SAMPLES)];
        RangeCoder coder = new RangeCoder();
        coder.startReading(in.rest());
        code(coder, microvolts, microvolts.length);
        return new FeedMessage.Strip(
                reason.name().toLowerCase(Locale.ROOT),
                rateHz,
                firstSample,
                Arrays.stream(microvolts).boxed().toList());
    }

    /** Steps wrap as ints do, so any values come back exactly. */
    private static void code(RangeCoder coder, int[] microvolts, int count) {
        int previous = 0;
        int meanQ4 = 16 << 4;
        for (int i = 0; i < count; i++) {
            int unit = Math.max(1, meanQ4 >> 4);
            int difference = microvolts[i] - previous;
            long step = Wire.zigzag(difference);
            int units = coder.symbol(STEP_FREQUENCIES, (int) Math.min(ESCAPE, step / unit));
            long rest = step - (long) units * unit;
            long known = (long) units * unit + (units == ESCAPE ? coder.large(rest) : coder.below(unit, (int) rest));
            previous += (int) Wire.unzigzag(known);
            microvolts[i] = previous;
            meanQ4 += ((int) Math.min(LARGEST_UNIT, known / 2) * 16 - meanQ4) >> 2;
        }
    }
}
