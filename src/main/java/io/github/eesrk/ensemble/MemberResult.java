package io.github.eesrk.ensemble;

import java.io.InvalidObjectException;
import java.io.Serial;
import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.jspecify.annotations.Nullable;

/**
 * What became of one member: its value, or the exception that ended it. Serializable if its value is.
 *
 * @param <T> the kind of value
 */
public final class MemberResult<T> implements Serializable {

    @Serial
    private static final long serialVersionUID = 1L;

    /** The member's number in the whole ensemble. */
    private final int member;

    /** The value, or null after a failure. */
    @SuppressWarnings("serial") // Only a user who serializes needs a serializable value.
    private final @Nullable T value;

    /** The cause of failure, or null. */
    private final @Nullable Exception failure;

    /** The time at which the member was ended early, or null. */
    private final @Nullable Double endedAt;

    private MemberResult(int member, @Nullable T value, @Nullable Exception failure, @Nullable Double endedAt) {
        this.member = member;
        this.value = value;
        this.failure = failure;
        this.endedAt = endedAt;
    }

    static <T> MemberResult<T> of(int member, T value, double endedAt) {
        return new MemberResult<>(member, value, null, Double.isNaN(endedAt) ? null : endedAt);
    }

    static <T> MemberResult<T> failed(int member, Exception cause) {
        return new MemberResult<>(member, null, cause, null);
    }

    /** {@return the member's number in the whole ensemble, also when a part of a split job ran it} */
    public int member() {
        return member;
    }

    /**
     * {@return the value, which is the caller's to keep}
     *
     * @throws MathIllegalStateException if the member failed, with the failure as its cause
     */
    public T value() {
        if (value == null) {
            throw new MathIllegalStateException(failure, LocalizedCoreFormats.SIMPLE_MESSAGE, toString());
        }
        return value;
    }

    /**
     * {@return the exception that a run of this member alone would have thrown, or nothing if it finished} After a run's
     * first hundred failures it may lack a stack trace.
     */
    public Optional<Exception> failure() {
        return Optional.ofNullable(failure);
    }

    /**
     * {@return the time at which {@link EnsembleSolver#endingWhen} or a {@link Visitor} ended the member, or nothing if
     * neither did}
     */
    public OptionalDouble endedAt() {
        return endedAt == null ? OptionalDouble.empty() : OptionalDouble.of(endedAt);
    }

    @Override
    public String toString() {
        return "member " + member + (failure == null ? " finished" : " failed: " + failure);
    }

    /**
     * Checks a stored result.
     *
     * @return this result
     * @throws InvalidObjectException unless it has exactly one of a value and a failure
     */
    @Serial
    private Object readResolve() throws InvalidObjectException {
        if ((value == null) == (failure == null)) {
            throw new InvalidObjectException("a member's result has either a value or a failure");
        }
        return this;
    }
}
