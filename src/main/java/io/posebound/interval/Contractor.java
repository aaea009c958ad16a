package io.posebound.interval;

/** Shrinks a box without removing any solution of its constraint. An instance may keep scratch space: one a thread. */
@FunctionalInterface
public interface Contractor {
    /** Contracts in place. Returns false when the box holds no solution; its bounds then mean nothing. */
    boolean contract(Box box);
}
