package io.posebound.estimation.horizon;

final class Tune {
    private Tune() {}

    static double get(String name, double usual) {
        return Double.parseDouble(System.getProperty(name, Double.toString(usual)));
    }
}
