package io.github.eesrk.stepping.internal;

import org.hipparchus.CalculusFieldElement;

/**
 * A {@link TimeGrid} whose times carry a field's derivatives or extra digits. The real grid makes every decision.
 *
 * @param <T> the type of the field elements
 */
public final class FieldTimeGrid<T extends CalculusFieldElement<T>> {

    private final TimeGrid real;
    private final T runStart;
    private final T origin;
    private final T start;
    private final T end;
    private final T step;

    /** The field's ulp, relative to a double's. */
    private final double relativeUlp;

    /** Carries a real grid's start, end and positive step over to the field. */
    public static <T extends CalculusFieldElement<T>> FieldTimeGrid<T> of(TimeGrid real, T start, T end, T step) {
        return new FieldTimeGrid<>(real, start, start, start, end, real.isForward() ? step : step.negate());
    }

    /** A grid of one step, however short. */
    public static <T extends CalculusFieldElement<T>> FieldTimeGrid<T> span(T start, T end) {
        return over(TimeGrid.span(start.getReal(), end.getReal()), start, end);
    }

    /** Carries {@link TimeGrid#bounds} over to the field. */
    public static <T extends CalculusFieldElement<T>> FieldTimeGrid<T> over(TimeGrid real, T start, T end) {
        return new FieldTimeGrid<>(real, start, start, start, end, end.subtract(start));
    }

    private FieldTimeGrid(TimeGrid real, T runStart, T origin, T start, T end, T step) {
        this.real = real;
        this.runStart = runStart;
        this.origin = origin;
        this.start = start;
        this.end = end;
        this.step = step;
        T one = step.getField().getOne();
        this.relativeUlp = FieldNumbers.isWide(step.getField()) ? one.ulp().getReal() / Math.ulp(1.0) : 1;
    }

    /** See {@link TimeGrid#resumedAt}. */
    public FieldTimeGrid<T> resumedAt(T time) {
        T newOrigin = real.isGridPoint(time.getReal()) ? origin : time;
        return new FieldTimeGrid<>(real.resumedAt(time.getReal()), runStart, newOrigin, time, end, step);
    }

    /** As the real grid's, but a span that is empty only in its real part takes a step, which moves the derivatives. */
    public long steps() {
        return real.steps() == 0 && !end.subtract(start).isZero() ? 1 : real.steps();
    }

    public TimeGrid real() {
        return real;
    }

    public T end() {
        return end;
    }

    /** The signed size of a whole step. */
    public T step() {
        return step;
    }

    /** The time after n steps. */
    public T time(long n) {
        if (n >= steps()) {
            return end;
        }
        return n == 0 ? start : origin.add(offset(n));
    }

    /** The signed size of step n. The first and last come from the span's ends, and so carry their derivatives. */
    public T size(long n) {
        T size = n >= steps() - 1 ? end.subtract(origin).subtract(offset(n)) : step;
        return n == 0 ? size.add(origin.add(offset(0)).subtract(start)) : size;
    }

    /** See {@link TimeGrid#stageTime}. */
    T stageTime(T time, double h, double node) {
        double shift = TimeGrid.shift(node, h, inset(time));
        return confine(shift == 0 ? time : time.add(shift));
    }

    /** See {@link TimeGrid#after}. */
    public T after(T time) {
        return time.getReal() == end.getReal() ? before(time) : confine(time.add(inset(time)));
    }

    /** See {@link TimeGrid#before}. */
    public T before(T time) {
        return confine(time.subtract(inset(time)));
    }

    /** See {@link TimeGrid#inset}. It is as many ulps of a wide field. */
    public double inset(T time) {
        return real.inset(time.getReal()) * relativeUlp;
    }

    /** See {@link TimeGrid#confine}. */
    private T confine(T time) {
        double confined = real.confine(time.getReal());
        if (confined == time.getReal()) {
            return time;
        }
        return confined == end.getReal() ? end : runStart;
    }

    private T offset(long n) {
        return step.multiply((double) (real.skipped() + n));
    }
}
