package io.github.eesrk.model.internal.code;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value made once, by the first thread that asks. It lets a model compile only the forms that are used. */
public final class Lazy<T> {

    private final Supplier<T> maker;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> maker) {
        this.maker = maker;
    }

    public T get() {
        T known = value;
        return known != null ? known : make();
    }

    private synchronized T make() {
        T known = value;
        if (known == null) {
            known = maker.get();
            value = known;
        }
        return known;
    }
}
