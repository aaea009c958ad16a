package io.posebound.estimation;

/** What of a base station's measurements a domain rests on. */
public enum Corrections {
    NONE,
    CODE,
    CARRIER
}
