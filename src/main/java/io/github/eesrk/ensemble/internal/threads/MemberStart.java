package io.github.eesrk.ensemble.internal.threads;

import org.jspecify.annotations.Nullable;

/** A member's checked initial state, and the check of its later states. */
@SuppressWarnings("ArrayRecordComponent") // The state is the run's own.
public record MemberStart(double[] state, @Nullable MemberCheck check) {}
