package io.posebound.estimation.horizon.monitor;

/** Why the satellites and the odometry are not believed together. */
public enum Cause {
    SPEED("the satellites see another speed than the wheels: wheel slip, a wrong speed, or spoofing"),
    COURSE("the satellites see another course than the yaw rate: a gyro fault, a skid, or spoofing"),
    CARRIED("the satellites see the vehicle move while its wheels stand: it is carried, or spoofed"),
    JUMP("the ranges jumped away from the odometry: wheel slip, reflections, or spoofing"),
    YAW_SIGN("the ranges turn against the yaw rate: check its sign"),
    CLOCKS("the clocks disagree: the CAN stamps are off against the receiver's time");

    private final String text;

    Cause(String text) {
        this.text = text;
    }

    public String text() {
        return text;
    }
}
