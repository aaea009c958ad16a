package io.posebound.sim.bench;

/** Why a receiver does not carry a command out, in the words of its reply. */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    Refusal(String words) {
        super(words);
    }

    static Refusal ofArgument(String name) {
        return new Refusal("Argument '" + name + "' is invalid!");
    }
}
