package io.github.eesrk.ensemble.internal.threads;

import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The threads of a run, and its callbacks. Without an executor, the run starts threads of its own. */
public record Workers(int threads, @Nullable Executor executor, DoubleConsumer progress, BooleanSupplier cancelled) {}
