package dev.beatwire.transport.spool;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.tinylog.Logger;

/** The records of a spool file: a version byte, a 16-bit length, the payload, and the CRC-32C of those. */
final class SegmentFile {
    private static final byte VERSION_MARK = (byte) 0xB1;
    private static final int HEAD_BYTES = 3;

    private SegmentFile() {}

    static byte[] record(byte[] payload) {
        ByteBuffer record = ByteBuffer.allocate(HEAD_BYTES + payload.length + Integer.BYTES);
        record.put(VERSION_MARK).putShort((short) payload.length).put(payload);
        return record.putInt(checksum(record.array(), 0, record.position())).array();
    }

    /** Passes over whatever is torn or damaged, so that it costs no other record. */
    static List<byte[]> read(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        ByteBuffer words = ByteBuffer.wrap(bytes);
        List<byte[]> payloads = new ArrayList<>();
        int damaged = 0;
        for (int at = 0; at < bytes.length; ) {
            int end = at + HEAD_BYTES > bytes.length ? bytes.length : at + HEAD_BYTES + words.getChar(at + 1);
            if (bytes[at] == VERSION_MARK
                    && end + Integer.BYTES <= bytes.length
                    && words.getInt(end) == checksum(bytes, at, end)) {
                payloads.add(Arrays.copyOfRange(bytes, at + HEAD_BYTES, end));
                at = end + Integer.BYTES;
            } else {
                damaged++;
                at++;
            }
        }
        if (damaged > 0) {
            Logger.warn("{}: passed over {} damaged bytes", file, damaged);
        }
        return payloads;
    }

    private static int checksum(byte[] bytes, int from, int to) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, to - from);
        return (int) crc.getValue();
    }
}
