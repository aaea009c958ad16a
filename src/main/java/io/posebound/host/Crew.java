package io.posebound.host;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The daemon's threads. Each repeats a step, which must return within a second even with nothing to do. */
public final class Crew {
    /** One turn of a thread's loop, with any waiting. */
    public interface Step {
        void run();

        /** Called on the same thread after the last turn. */
        default void finish() {}
    }

    /** A stage died or hangs, and the process has to end. */
    public static final class StageFailure extends RuntimeException {
        private static final long serialVersionUID = 1;

        StageFailure(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    private enum Role {
        PROMPT,
        WATCHED,
        UNWATCHED
    }

    private final int patience;
    private final List<Member> members = new CopyOnWriteArrayList<>();
    private final AtomicReference<StageFailure> failure = new AtomicReference<>();
    private volatile boolean stopping;
    private volatile @Nullable Runnable promptTuning;

    /**
     * A crew without threads yet.
     *
     * @param patience for how many calls of {@link #check} a thread may stand still. Calls are counted rather than
     *     seconds, so that a process which was paused as a whole does not take itself for hung
     */
    public Crew(int patience) {
        this.patience = patience;
    }

    /** Starts a watched thread that works in short turns, and has to wake on time. */
    public Thread startPrompt(String name, Step step) {
        return start(name, step, Role.PROMPT);
    }

    /** Has each prompt thread run this once, before its next turn. */
    public void tunePromptThreads(Runnable tuning) {
        promptTuning = tuning;
    }

    /** Starts a thread whose progress is watched. */
    public Thread start(String name, Step step) {
        return start(name, step, Role.WATCHED);
    }

    /** Starts a thread that may stall without harm to the poses, such as one that writes to a disk. */
    public Thread startUnwatched(String name, Step step) {
        return start(name, step, Role.UNWATCHED);
    }

    private Thread start(String name, Step step, Role role) {
        Member member = new Member(name, step, role);
        members.add(member);
        member.thread.start();
        return member.thread;
    }

    /**
     * Called at a steady rate by the supervising thread.
     *
     * @return for how many calls the slowest thread has stood still
     * @throws StageFailure when a thread has died or outlasted the patience
     */
    public int check() {
        StageFailure died = failure.get();
        if (died != null) {
            throw died;
        }
        int longest = 0;
        for (Member member : members) {
            member.idleChecks = member.stepped || member.role == Role.UNWATCHED ? 0 : member.idleChecks + 1;
            member.stepped = false;
            if (member.idleChecks > patience) {
                Throwable where = new Throwable("where it stands");
                where.setStackTrace(member.thread.getStackTrace());
                throw new StageFailure("the " + member.thread.getName() + " stage hangs", where);
            }
            longest = Math.max(longest, member.idleChecks);
        }
        return longest;
    }

    /** Ends all loops, and waits for them for at most the given time in all. */
    public void stop(long timeoutMs) throws InterruptedException {
        stopping = true;
        members.forEach(member -> LockSupport.unpark(member.thread));
        long deadlineNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMs);
        for (Member member : members) {
            TimeUnit.NANOSECONDS.timedJoin(member.thread, deadlineNs - System.nanoTime());
        }
    }

    private final class Member {
        private final Thread thread;
        private final Role role;
        private volatile boolean stepped;
        private int idleChecks;

        Member(String name, Step step, Role role) {
            this.role = role;
            thread = new Thread(() -> loop(step), name);
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((dead, cause) ->
                    failure.compareAndSet(null, new StageFailure("the " + name + " stage died", cause)));
        }

        private void loop(Step step) {
            boolean untuned = role == Role.PROMPT;
            try {
                while (!stopping) {
                    if (untuned && promptTuning != null) {
                        promptTuning.run();
                        untuned = false;
                    }
                    step.run();
                    stepped = true;
                }
            } finally {
                step.finish();
            }
        }
    }
}
