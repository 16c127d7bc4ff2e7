package dev.patchbay.acceptance.support;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;

/** Compresses bodies as senders do. */
public final class Packing {
    private Packing() {}

    /** Takes a list such as "deflate, gzip". "raw" stands for deflate without its zlib header. */
    public static byte[] pack(String codings, byte[] plain) {
        byte[] bytes = plain;
        for (String coding : codings.toLowerCase(Locale.ROOT).split(", ", -1)) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, coding.equals("raw"));
            try (OutputStream out = coding.endsWith("gzip")
                    ? new GZIPOutputStream(packed)
                    : new DeflaterOutputStream(packed, deflater)) {
                out.write(bytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                deflater.end();
            }
            bytes = packed.toByteArray();
        }
        return bytes;
    }

    public static String header(String codings) {
        return codings.replace("raw", "deflate");
    }
}
