package io.posebound.device;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Small SBF blocks of one week, for tests of what happens around the decoder. */
public final class Blocks {
    private static final int MEAS_EPOCH = 4027;

    private Blocks() {}

    /** A MeasEpoch without satellites, padded to this length. */
    public static byte[] epoch(long towMs, int length) {
        byte[] body = new byte[length - 14];
        body[1] = 20;
        body[2] = 12;
        return block(MEAS_EPOCH, towMs, body);
    }

    public static byte[] diffCorrIn(long towMs, byte[] frame) {
        return block(
                5919,
                towMs,
                ByteBuffer.allocate(2 + frame.length)
                        .put((byte) 2)
                        .put((byte) 0)
                        .put(frame)
                        .array());
    }

    public static byte[] block(int number, long towMs, byte[] body) {
        ByteBuffer block = ByteBuffer.allocate((14 + body.length + 3) / 4 * 4).order(ByteOrder.LITTLE_ENDIAN);
        block.put((byte) '$')
                .put((byte) '@')
                .putShort((short) 0)
                .putShort((short) number)
                .putShort((short) block.capacity());
        block.putInt((int) towMs).putShort((short) 2360).put(body);
        int crc = 0;
        for (int bit = 32; bit < 8 * block.capacity(); bit++) {
            crc = (crc << 1 ^ ((crc >> 15 ^ block.get(bit / 8) >> (7 - bit % 8)) & 1) * 0x1021) & 0xFFFF;
        }
        return block.putShort(2, (short) crc).array();
    }
}
