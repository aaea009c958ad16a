package io.posebound.sim.sky;

/** The signals that are simulated, with their numbers in SBF and in RTCM's multiple signal messages. */
public enum Signal {
    GPS_L1CA(0, 2, 1575.42e6, 0, 0),
    GPS_L2P(2, 10, 1227.60e6, 0, -8),
    GPS_L2C(3, 16, 1227.60e6, 0, -2),
    GLONASS_L1CA(8, 2, 1602e6, 562_500, 0),
    GLONASS_L2CA(11, 8, 1246e6, 437_500, -3),
    GALILEO_E1(17, 2, 1575.42e6, 0, 0),
    GALILEO_E5B(21, 15, 1207.14e6, 0, 0),
    BEIDOU_B1I(28, 2, 1561.098e6, 0, 0),
    BEIDOU_B2I(29, 14, 1207.14e6, 0, 0),
    BEIDOU_B3I(30, 8, 1268.52e6, 0, -1),
    QZSS_L1CA(6, 2, 1575.42e6, 0, 0),
    QZSS_L2C(7, 16, 1227.60e6, 0, -2);

    private final int sbfType;
    private final int msmId;
    private final double centreHz;
    private final double channelStepHz;
    private final double levelDb;

    Signal(int sbfType, int msmId, double centreHz, double channelStepHz, double levelDb) {
        this.sbfType = sbfType;
        this.msmId = msmId;
        this.centreHz = centreHz;
        this.channelStepHz = channelStepHz;
        this.levelDb = levelDb;
    }

    public int sbfType() {
        return sbfType;
    }

    public int msmId() {
        return msmId;
    }

    /** Against the satellite's first signal. */
    public double levelDb() {
        return levelDb;
    }

    /** The carrier; only GLONASS has frequency numbers other than 0. */
    public double frequencyHz(int channel) {
        return centreHz + channel * channelStepHz;
    }

    /** Whether data bits hide the sign of the carrier until the receiver has found a preamble. */
    public boolean carriesData() {
        return this != GPS_L2P && this != GPS_L2C && this != QZSS_L2C && this != GALILEO_E1 && this != GALILEO_E5B;
    }

    /** The signal that passes through the same filters and loops of a receiver. */
    public Signal twin() {
        return this == QZSS_L1CA ? GPS_L1CA : this == QZSS_L2C ? GPS_L2C : this;
    }
}
