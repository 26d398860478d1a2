package io.github.eesrk.model.internal.code;

import java.util.ArrayDeque;
import java.util.Deque;

/** Hands out places for values, from 0, and reuses the last one freed, which is likeliest to be in the cache. */
final class Slots {

    private final Deque<Integer> free = new ArrayDeque<>();
    private int count;

    int take() {
        return free.isEmpty() ? count++ : free.pop();
    }

    void release(int slot) {
        free.push(slot);
    }

    /** The most that were in use at once. */
    int count() {
        return count;
    }
}
