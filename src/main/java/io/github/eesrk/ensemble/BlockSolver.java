package io.github.eesrk.ensemble;

import java.util.List;

/** Integrates consecutive members on the current thread. */
@FunctionalInterface
interface BlockSolver<T> {

    /** Returns the results of {@code count} members from {@code first}, in order. */
    List<MemberResult<T>> solve(int first, int count, Pulse pulse);
}
