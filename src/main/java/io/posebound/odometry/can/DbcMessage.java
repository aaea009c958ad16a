package io.posebound.odometry.can;

import java.util.List;

/**
 * A message as a DBC file writes it. Its statements stay text until one of its signals is used, so that faults in the
 * others do no harm.
 *
 * @param header the {@code BO_} statement
 * @param signals the {@code SG_} statements below it
 */
record DbcMessage(Statement header, List<Statement> signals) {
    /**
     * One statement.
     *
     * @param name of the message or signal that it defines or describes
     */
    record Statement(int line, String name, String text) {}
}
