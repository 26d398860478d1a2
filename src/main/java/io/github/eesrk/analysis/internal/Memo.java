package io.github.eesrk.analysis.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Remembers the results of a pure function that may call itself, which {@code computeIfAbsent} forbids. */
public final class Memo<K, V> {

    private final Map<K, V> known = new ConcurrentHashMap<>();
    private final Function<K, V> function;

    public Memo(Function<K, V> function) {
        this.function = function;
    }

    public V get(K key) {
        V value = known.get(key);
        if (value == null) {
            value = function.apply(key);
            known.put(key, value);
        }
        return value;
    }
}
