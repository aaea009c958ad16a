package io.posebound.gnss.rtcm;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.GnssMessage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A small RTCM 3 encoder, a field at a time. */
public final class RtcmWriter {
    static final GpsTime NOON = GpsTime.of(2360, 216_000);
    static final Vec3 BASE = new Vec3(-3_959_400.631, 3_385_704.533, 3_667_523.111);
    static final double MILLISECOND_M = 299_792.458;

    private final StringBuilder bits = new StringBuilder();

    /** One cell of an MSM, in a satellite of its own. A NaN is sent as "none". */
    record Cell(int satellite, int signal, double rangeM, double phaseM, double rateMps, int lock, int half) {
        Cell(int satellite, int signal) {
            this(satellite, signal, 22e6, 22e6, 0, 15, 0);
        }
    }

    RtcmWriter put(int width, long value) {
        IntStream.range(0, width).forEach(bit -> bits.append(value >> (width - 1 - bit) & 1));
        return this;
    }

    private void put(int width, double value, double unit) {
        put(width, Double.isNaN(value) ? 1L << (width - 1) : Math.round(value / unit));
    }

    byte[] frame() {
        int length = (bits.length() + 7) / 8;
        String all = new RtcmWriter().put(8, 0xD3).put(16, length).bits + bits.toString();
        byte[] frame = new byte[length + 6];
        IntStream.range(0, all.length())
                .forEach(at -> frame[at / 8] |= (byte) ((all.charAt(at) - '0') << (7 - at % 8)));
        return sealed(frame);
    }

    /** Sets the CRC, by long division a bit at a time. */
    static byte[] sealed(byte[] frame) {
        int crc = 0;
        for (int bit = 0; bit < 8 * (frame.length - 3); bit++) {
            int carry = (crc >> 23 ^ frame[bit / 8] >> (7 - bit % 8)) & 1;
            crc = (crc << 1 ^ carry * 0x864CFB) & 0xFFFFFF;
        }
        for (int at = 0; at < 3; at++) {
            frame[frame.length - 1 - at] = (byte) (crc >> 8 * at);
        }
        return frame;
    }

    public static byte[] position(int station) {
        return position(1005, station, BASE).frame();
    }

    static RtcmWriter position(int number, int station, Vec3 antenna) {
        RtcmWriter out = new RtcmWriter().put(12, number).put(12, station).put(10, 0);
        out.put(38, Math.round(antenna.x() * 1e4)).put(2, 0).put(38, Math.round(antenna.y() * 1e4));
        return out.put(2, 0).put(38, Math.round(antenna.z() * 1e4));
    }

    /** A GPS MSM4 of station 1 with one satellite, that ends its epoch. */
    public static byte[] epoch(long towMs) {
        return msm(1074, towMs, true, new Cell(5, 2));
    }

    /** Of station 1. Cells come in the order of their satellites, then signals. The GLONASS channel is -3. */
    static byte[] msm(int number, long milliseconds, boolean last, Cell... cells) {
        boolean rates = number % 2 == 1;
        boolean fine = number % 10 >= 6;
        List<Cell> all = List.of(cells);
        TreeMap<Integer, Cell> rows = new TreeMap<>();
        all.forEach(cell -> rows.putIfAbsent(cell.satellite, cell));
        List<Integer> signals =
                all.stream().map(Cell::signal).distinct().sorted().toList();
        RtcmWriter out = new RtcmWriter().put(12, number).put(12, 1).put(30, milliseconds);
        out.put(1, last ? 0 : 1).put(18, 0);
        IntStream.rangeClosed(1, 64).forEach(id -> out.put(1, rows.containsKey(id) ? 1 : 0));
        IntStream.rangeClosed(1, 32).forEach(id -> out.put(1, signals.contains(id) ? 1 : 0));
        rows.keySet()
                .forEach(row -> signals.forEach(signal -> out.put(
                        1,
                        all.stream()
                                .filter(cell -> cell.satellite == row && cell.signal == signal)
                                .count())));
        rows.values().forEach(row -> out.put(8, rough(row) >> 10));
        rows.values().forEach(row -> out.put(rates ? 4 : 0, 4));
        rows.values().forEach(row -> out.put(10, rough(row)));
        rows.values().forEach(row -> out.put(rates ? 14 : 0, Math.round(row.rateMps)));
        all.forEach(cell ->
                out.put(fine ? 20 : 15, restMs(cell.rangeM, rows.get(cell.satellite)), fine ? 0x1p-29 : 0x1p-24));
        all.forEach(cell ->
                out.put(fine ? 24 : 22, restMs(cell.phaseM, rows.get(cell.satellite)), fine ? 0x1p-31 : 0x1p-29));
        all.forEach(cell -> out.put(fine ? 10 : 4, cell.lock));
        all.forEach(cell -> out.put(1, cell.half));
        all.forEach(cell -> out.put(fine ? 10 : 6, fine ? 45 * 16 : 45));
        all.forEach(cell -> out.put(rates ? 15 : 0, cell.rateMps - Math.rint(cell.rateMps), 1e-4));
        return out.frame();
    }

    private static long rough(Cell row) {
        return Math.round(row.rangeM / MILLISECOND_M * 1024);
    }

    private static double restMs(double metres, Cell row) {
        return metres / MILLISECOND_M - rough(row) / 1024.0;
    }

    /** 1004 or 1012 of station 1 with satellite 5, whose L2 P range is 3 m longer. The GLONASS channel is -3. */
    static byte[] legacy(int number, long milliseconds, double rangeM, double phaseOffsetM, int lock) {
        boolean glonass = number == 1012;
        double modulusM = glonass ? 2 * MILLISECOND_M : MILLISECOND_M;
        RtcmWriter out = new RtcmWriter().put(12, number).put(12, 1).put(glonass ? 27 : 30, milliseconds);
        out.put(1, 0).put(5, 1).put(4, 0).put(6, 5).put(1, 0).put(glonass ? 5 : 0, 4);
        out.put(glonass ? 25 : 24, rangeM % modulusM, 0.02);
        out.put(20, phaseOffsetM, 0.0005);
        out.put(7, lock).put(glonass ? 7 : 8, (long) (rangeM / modulusM)).put(8, 180);
        return out.put(2, 3).put(14, 150).put(20, 0).put(7, lock).put(8, 160).frame();
    }

    static List<GnssMessage.BaseMeasurements> decode(byte[]... frames) {
        List<GnssMessage.BaseMeasurements> epochs = new ArrayList<>();
        RtcmDecoder decoder = new RtcmDecoder(epochs::add);
        decoder.setTime(NOON);
        Arrays.stream(frames).forEach(frame -> decoder.feed(frame, 0, frame.length));
        return epochs;
    }
}
