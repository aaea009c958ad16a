package io.posebound.interval;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/**
 * Set inversion via interval analysis (Algorithm 2): an outer paving of the solutions, most urgent box first. Boxes
 * that the budget leaves unexplored stay in the result, so a search that stops early is wider and still valid.
 *
 * <p>The search goes in rounds. Each takes a fixed number of boxes from the queue, the workers contract their halves,
 * and the survivors return in a fixed order. The result therefore does not depend on the number of workers.
 *
 * <p>An instance keeps its storage from one inversion to the next, and serves one caller at a time.
 */
public final class Sivia {
    private static final int MOST_PARENTS_A_ROUND = 128;
    private static final int FEWEST_PARENTS_A_ROUND = 8;
    private static final int FEWEST_ROUNDS = 32;
    private static final int CHILDREN_A_CLAIM = 2;

    /** The constraints and the order of the search. Each worker has its own instance, and all must answer alike. */
    public interface Problem {
        /**
         * Contracts in place, as a {@link Contractor} does.
         *
         * @param settled bits to set for constraints that this box satisfies; its children inherit them
         */
        boolean contract(Box box, long[] settled);

        /** The component to bisect, or -1 when the box is small enough. */
        int axis(Box box);

        /** The box with the highest priority is bisected first; its width gives the paper's "largest box first". */
        double priority(Box box);
    }

    private final int dimensions;
    private final int settledWords;
    private final BoxQueue queue;
    private final AtomicInteger claimed = new AtomicInteger();
    private final int[] children = new int[2 * MOST_PARENTS_A_ROUND];
    private final boolean[] alive = new boolean[children.length];
    private final double[] priorities = new double[children.length];
    private int contractions;

    /** For boxes of the given dimension, each with {@code settledWords} words of inherited bits. */
    public Sivia(int dimensions, int settledWords) {
        this.dimensions = dimensions;
        this.settledWords = settledWords;
        this.queue = new BoxQueue(dimensions, settledWords);
    }

    /**
     * Paves the solutions within {@code roots}, whose bisected components must be bounded.
     *
     * @param problems gives the instance of each worker number, on any of the threads
     * @param usualContractions how many boxes to contract at an effort of 1
     */
    public List<Box> invert(List<Box> roots, IntFunction<Problem> problems, int usualContractions, Budget budget) {
        // Each thread allocates its own scratch space, which keeps it off the cache lines of the others.
        Worker[] workers = new Worker[budget.workers().count()];
        budget.workers().run(worker -> workers[worker] = new Worker(problems.apply(worker)));
        double allowed = usualContractions * budget.effort();
        int parents =
                (int) Math.max(FEWEST_PARENTS_A_ROUND, Math.min(MOST_PARENTS_A_ROUND, allowed / 2 / FEWEST_ROUNDS));
        queue.clear();
        contractions = 0;
        for (Box root : roots) {
            children[0] = queue.allocate(root);
            round(1, workers, budget.workers());
        }
        while (queue.hasWaiting() && contractions < allowed && !budget.expired().getAsBoolean()) {
            int count = 0;
            while (count < 2 * parents && queue.hasWaiting()) {
                int parent = queue.poll();
                children[count++] = parent;
                children[count++] = queue.bisect(parent);
            }
            round(count, workers, budget.workers());
        }
        return queue.boxes();
    }

    /** How many boxes the last inversion contracted. */
    public int contractions() {
        return contractions;
    }

    private void round(int count, Worker[] workers, Workers threads) {
        claimed.set(0);
        if (count <= CHILDREN_A_CLAIM) {
            workers[0].work(count);
        } else {
            threads.run(worker -> workers[worker].work(count));
        }
        for (int i = 0; i < count; i++) {
            if (alive[i]) {
                queue.offer(children[i], priorities[i]);
            } else {
                queue.release(children[i]);
            }
        }
        contractions += count;
    }

    /** One thread's scratch space. Within a round it touches only the slots that it has claimed. */
    private final class Worker {
        private final Problem problem;
        private final Box box = new Box(dimensions);
        private final long[] settled = new long[settledWords];

        Worker(Problem problem) {
            this.problem = problem;
        }

        void work(int count) {
            for (int first = claimed.getAndAdd(CHILDREN_A_CLAIM);
                    first < count;
                    first = claimed.getAndAdd(CHILDREN_A_CLAIM)) {
                for (int i = first; i < Math.min(count, first + CHILDREN_A_CLAIM); i++) {
                    queue.load(children[i], box, settled);
                    alive[i] = problem.contract(box, settled);
                    if (alive[i]) {
                        queue.store(children[i], box, settled, problem.axis(box));
                        priorities[i] = problem.priority(box);
                    }
                }
            }
        }
    }
}
