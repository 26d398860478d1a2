package io.github.eesrk.ensemble.internal.threads;

/** Receives the result or the failure of each member of a block, once and in any order. */
public interface ResultSink<T> {

    /** The time is NaN unless the member was ended early. */
    void finished(int member, T value, double endedAt);

    void failed(int member, Exception cause);
}
