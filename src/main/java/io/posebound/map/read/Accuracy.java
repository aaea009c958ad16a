package io.posebound.map.read;

/** The error bounds to assume where the user gives none. */
record Accuracy(double horizontalM, double verticalM) {
    /** For files that draw the road's edges. */
    static final Accuracy SURFACES = new Accuracy(0.25, 0.5);

    /** For centre lines traced from aerial pictures, with heights from a terrain model. */
    static final Accuracy CENTRE_LINES = new Accuracy(1, 5);

    /** One height for a whole district is a rough one. */
    static final double GROUND_HEIGHT_M = 5;
}
