package io.posebound.odometry.can;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;

/** One frame of the bus. Immutable. */
public final class CanFrame {
    static final int MAX_STANDARD_ID = 0x7ff;
    static final int MAX_EXTENDED_ID = 0x1fff_ffff;
    static final int MAX_CLASSIC_BYTES = 8;
    static final int MAX_FD_BYTES = 64;

    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    /** A remote frame asks for data and carries none. */
    public enum Kind {
        CLASSIC,
        FD,
        REMOTE
    }

    private final int id;
    private final boolean extended;
    private final Kind kind;
    private final byte[] data;

    /** Copies the first {@code length} bytes of {@code data}. */
    public CanFrame(int id, boolean extended, Kind kind, byte[] data, int length) {
        this.id = id;
        this.extended = extended;
        this.kind = kind;
        this.data = Arrays.copyOf(data, length);
    }

    static boolean isId(long id, boolean extended) {
        return id >= 0 && id <= (extended ? MAX_EXTENDED_ID : MAX_STANDARD_ID);
    }

    /** An id as candump shows it: 3 hex digits, or 8 if it is extended. */
    static String idText(int id, boolean extended) {
        return HEX.toHexDigits(id).substring(extended ? 0 : 5);
    }

    public int id() {
        return id;
    }

    /** Whether the id has 29 bits. The same number in 11 bits is another message. */
    public boolean extended() {
        return extended;
    }

    public Kind kind() {
        return kind;
    }

    /** The number of data bytes. */
    public int length() {
        return data.length;
    }

    /** A data byte, from 0 to 255. */
    public int byteAt(int index) {
        return data[index] & 0xff;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CanFrame that
                && id == that.id
                && extended == that.extended
                && kind == that.kind
                && Arrays.equals(data, that.data);
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, extended, kind, Arrays.hashCode(data));
    }

    /** The frame in candump's notation, such as {@code 1A0#0769075A}. */
    @Override
    public String toString() {
        String separator =
                switch (kind) {
                    case CLASSIC -> "#";
                    case FD -> "##0";
                    case REMOTE -> "#R";
                };
        return idText(id, extended) + separator + HEX.formatHex(data);
    }
}
