package dev.beatwire.transport.spool;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** What names a payload in an acknowledgement. It needs no decoding, so a payload that was set aside gets one too. */
public final class Receipt {
    private Receipt() {}

    /** The first eight bytes of its SHA-256. */
    public static long of(byte[] payload) {
        try {
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(payload))
                    .getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
