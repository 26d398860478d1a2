package io.github.eesrk.ensemble.internal.threads;

import java.util.List;

/** Integrates consecutive members on the current thread. */
@FunctionalInterface
public interface BlockSolver<T> {

    /** Returns the results of {@code count} members from {@code first}, in order. */
    List<T> solve(int first, int count, WorkerProgress progress);
}
