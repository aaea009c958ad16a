package io.posebound.odometry.can;

/** The latest value of a signal that qualifies others: a sign, a mark of validity or a counter. */
final class Latest {
    private final Signal signal;
    private final Arrivals arrivals;
    private double value = Double.NaN;
    private double changedS = Double.NEGATIVE_INFINITY;
    private boolean repeated;

    Latest(Signal signal, double maxAgeS) {
        this.signal = signal;
        arrivals = new Arrivals(signal, maxAgeS);
    }

    void offer(double timeS, CanFrame frame) {
        if (arrivals.offer(frame) && arrivals.admit(timeS, frame)) {
            double read = signal.value(frame);
            repeated = read == value;
            changedS = repeated ? changedS : timeS;
            value = read;
            arrivals.accept(timeS);
        }
    }

    Signal signal() {
        return signal;
    }

    /** NaN while it is missing. */
    double value(double nowS) {
        return arrivals.isFresh(nowS) ? value : Double.NaN;
    }

    /** Whether the last frame had the value of the one before. */
    boolean repeated() {
        return repeated;
    }

    double unchangedS(double nowS) {
        return nowS - changedS;
    }
}
