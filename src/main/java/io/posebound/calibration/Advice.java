package io.posebound.calibration;

/** How to drive so that a quantity shows. Each is a sentence without its full stop. */
final class Advice {
    static final String WHOLE_DRIVE =
            "Record five minutes under an open sky, with stops, turns both ways, and some metres in reverse";
    static final String TURNS = "Drive round a block, or a figure of eight, both ways under an open sky";
    static final String TIGHT_TURNS = "Measure it with a tape, or drive tight circles both ways at 10 to 20 km/h";
    static final String STOP = "Stand still for five seconds with the engine on";
    static final String SPEED_CHANGES = "Speed up and brake briskly a few times under an open sky";
    static final String REVERSE = "Between two stretches forwards, stop and back up straight for ten metres";

    private Advice() {}
}
