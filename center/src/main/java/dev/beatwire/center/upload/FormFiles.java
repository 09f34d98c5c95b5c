package dev.beatwire.center.upload;

import dev.beatwire.center.api.Refusal;
import dev.beatwire.center.job.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.io.Content;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Writes the files of a multipart body to a scratch folder as they arrive, and stops at the first limit passed. */
final class FormFiles extends MultiPart.AbstractPartsListener {
    private static final int MOST_FILES = 400;
    private static final long MOST_BYTES = 512L << 20;
    private static final int LONGEST_HEADERS_BYTES = 2048;
    private static final long LONGEST_BODY_BYTES = MOST_BYTES + (1 << 20);
    private static final int LONGEST_NAME = 200;
    private static final int BLOCK_BYTES = 1 << 16;
    private static final String MALFORMED =
            "The body must be whole multipart/form-data, with each file in a part named file.";

    private final Scratch scratch;
    private final List<SentFile> files = new ArrayList<>();
    private @Nullable WritableByteChannel out;
    /** The parser would swallow what its listener throws, and log it with the user's text. */
    private @Nullable Refusal refusal;

    private long bytes;
    private boolean complete;

    private interface Step {
        void take() throws IOException;
    }

    private FormFiles(Scratch scratch) {
        this.scratch = scratch;
    }

    /** Refuses what the request's headers already rule out. The length is negative if it is not known. */
    static String boundaryOf(@Nullable String type, long length) {
        requireRoom(length <= LONGEST_BODY_BYTES);
        String boundary = type != null && type.matches("(?i)multipart/form-data\\s*;.{1,200}")
                ? MultiPart.extractBoundary(type)
                : null;
        if (boundary == null || !boundary.matches("[ -~]{1,70}")) {
            throw Refusal.bad(MALFORMED);
        }
        return boundary;
    }

    static List<SentFile> read(InputStream body, String boundary, Scratch scratch) throws IOException {
        FormFiles form = new FormFiles(scratch);
        MultiPart.Parser parser = new MultiPart.Parser(boundary, form);
        parser.setPartHeadersMaxLength(LONGEST_HEADERS_BYTES);
        try {
            long length = 0;
            for (boolean last = false; !last; ) {
                byte[] block = nextBlock(body);
                last = block.length < BLOCK_BYTES;
                length += block.length;
                requireRoom(length <= LONGEST_BODY_BYTES);
                parser.parse(Content.Chunk.from(ByteBuffer.wrap(block), last));
                if (form.refusal != null) {
                    throw form.refusal;
                }
            }
        } finally {
            form.closeFile();
        }
        Refusal.require(form.complete && !form.files.isEmpty(), MALFORMED);
        return form.files;
    }

    private static byte[] nextBlock(InputStream body) {
        try {
            return body.readNBytes(BLOCK_BYTES);
        } catch (IOException e) {
            throw Refusal.bad("The upload broke off.");
        }
    }

    @Override
    public void onPartHeader(String name, String value) {
        attempt(() -> super.onPartHeader(name, value));
    }

    @Override
    public void onPartHeaders() {
        attempt(() -> {
            Refusal.require("file".equals(getName()), MALFORMED);
            requireRoom(files.size() < MOST_FILES);
            SentFile file = new SentFile(shown(getFileName()), scratch.newFile());
            files.add(file);
            out = Files.newByteChannel(file.path(), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        });
    }

    @Override
    public void onPartContent(Content.Chunk chunk) {
        attempt(() -> {
            ByteBuffer content = chunk.getByteBuffer().slice();
            bytes += content.remaining();
            requireRoom(bytes <= MOST_BYTES);
            while (content.hasRemaining()) {
                Objects.requireNonNull(out).write(content);
            }
        });
    }

    @Override
    public void onPart(String name, String fileName, HttpFields headers) {
        attempt(this::closeFile);
    }

    @Override
    public void onComplete() {
        complete = true;
    }

    @Override
    public void onFailure(Throwable failure) {
        attempt(() -> {
            throw Refusal.bad(MALFORMED);
        });
    }

    private void attempt(Step step) {
        try {
            if (refusal == null) {
                step.take();
            }
        } catch (Refusal e) {
            refusal = e;
        } catch (RuntimeException e) {
            refusal = Refusal.bad(MALFORMED);
        } catch (IOException e) {
            Logger.warn("an upload cannot be written to the temporary folder: {}", e.toString());
            refusal = new Refusal(Refusal.Cause.UNAVAILABLE, "The cardiocenter has no room for the upload.");
        }
    }

    private void closeFile() throws IOException {
        if (out != null) {
            out.close();
        }
    }

    /** Without the folders that some clients send, and on one line. */
    private String shown(@Nullable String fileName) {
        String name = Objects.requireNonNullElse(fileName, "")
                .replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?")
                .replaceFirst("^.*[/\\\\]", "")
                .strip();
        Refusal.require(
                name.length() <= LONGEST_NAME, "A file's name may have at most " + LONGEST_NAME + " characters.");
        return name.isEmpty() ? "file " + (files.size() + 1) : name;
    }

    private static void requireRoom(boolean fits) {
        if (!fits) {
            throw new Refusal(Refusal.Cause.TOO_LARGE, "An upload may have at most 400 files and 512 MiB.");
        }
    }
}
