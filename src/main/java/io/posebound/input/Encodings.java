package io.posebound.input;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells a text file's encoding from its first bytes. */
final class Encodings {
    /** How many bytes are looked at. */
    static final int HEAD_BYTES = 64;

    private Encodings() {}

    /** The encoding, which is UTF-8 unless the bytes show another. */
    static Charset of(ByteBuffer head) {
        if (startsWith(head, 0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(head, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(head, 0xff, 0xfe) || isMostlyZeroFrom(head, 1)) {
            return StandardCharsets.UTF_16LE;
        }
        if (startsWith(head, 0xfe, 0xff) || isMostlyZeroFrom(head, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    private static boolean startsWith(ByteBuffer head, int... bytes) {
        for (int i = 0; i < bytes.length; i++) {
            if (i >= head.limit() || head.get(i) != (byte) bytes[i]) {
                return false;
            }
        }
        return true;
    }

    /** Latin text in UTF-16 has a zero in every second byte, and none in the others. */
    private static boolean isMostlyZeroFrom(ByteBuffer head, int parity) {
        int pairs = Math.min(head.limit(), HEAD_BYTES) / 2;
        int latin = 0;
        for (int i = 0; i < pairs; i++) {
            if (head.get(2 * i + parity) == 0 && head.get(2 * i + 1 - parity) != 0) {
                latin++;
            }
        }
        return 2 * latin > pairs;
    }
}
