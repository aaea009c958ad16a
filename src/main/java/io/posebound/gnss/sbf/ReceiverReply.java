package io.posebound.gnss.sbf;

/**
 * What a receiver answers to a command, between its blocks. A prompt follows each answer, and asks for the next
 * command.
 *
 * @param text the command as the receiver repeats it, its reason for refusing, or the connection that a prompt names
 */
public record ReceiverReply(Kind kind, String text) {
    public enum Kind {
        ACCEPTED,
        REFUSED,
        PROMPT
    }
}
