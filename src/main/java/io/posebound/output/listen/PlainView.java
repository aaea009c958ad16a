package io.posebound.output.listen;

import java.io.PrintWriter;

/** For a pipe: the records alone, each flushed at once. Losses and damage go to the error stream. */
final class PlainView implements View {
    private final PrintWriter out;
    private final PrintWriter err;
    private String lastProblem = "";

    PlainView(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    @Override
    public void show(Message message, long lost, double nowS) {
        if (lost > 0) {
            note("lost " + lost + (lost == 1 ? " datagram" : " datagrams"));
        }
        out.print(message.text() + "\n");
        out.flush();
    }

    @Override
    public void showUnreadable(String problem) {
        if (!problem.equals(lastProblem)) {
            note("skipping what cannot be read: " + problem);
        }
        lastProblem = problem;
    }

    @Override
    public boolean refresh(Traffic traffic, double nowS) {
        return !out.checkError();
    }

    private void note(String text) {
        err.println("posebound: " + text);
        err.flush();
    }
}
