package io.posebound.device.caster;

import java.io.IOException;

/** Why a connection ends, in words for the operator. They never quote the caster, which could repeat the password. */
final class CasterException extends IOException {
    private static final long serialVersionUID = 1;

    private final boolean refusal;

    /** @param refusal whether the caster said no, so that asking again soon is of no use and may get us banned */
    CasterException(String problem, boolean refusal) {
        super(problem);
        this.refusal = refusal;
    }

    boolean isRefusal() {
        return refusal;
    }
}
