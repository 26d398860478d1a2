package io.github.eesrk.ensemble.internal.threads;

/** Is told once what became of each member of a block, in any order. */
public interface Results<T> {

    void finished(int member, T value);

    void failed(int member, Exception cause);
}
