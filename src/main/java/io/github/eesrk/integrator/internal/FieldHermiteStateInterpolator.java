package io.github.eesrk.integrator.internal;

import java.util.List;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.analysis.interpolation.FieldHermiteInterpolator;
import org.hipparchus.ode.FieldEquationsMapper;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.interpolators.RungeKuttaFieldStateInterpolator;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The polynomial of {@link HermiteStateInterpolator} over a field. Immutable to its users.
 *
 * @param <T> the type of the field elements
 */
final class FieldHermiteStateInterpolator<T extends CalculusFieldElement<T>>
        extends RungeKuttaFieldStateInterpolator<T> {

    /** The step's start, its end, and the further points. */
    private final List<FieldODEStateAndDerivative<T>> support;

    private final boolean brief;

    /** Built at the first question, since most steps are never asked one. */
    private volatile @Nullable FieldHermiteInterpolator<T> polynomial;

    FieldHermiteStateInterpolator(
            boolean forward,
            List<FieldODEStateAndDerivative<T>> support,
            boolean brief,
            FieldODEStateAndDerivative<T> softPrevious,
            FieldODEStateAndDerivative<T> softCurrent,
            FieldEquationsMapper<T> mapper) {
        super(
                softPrevious.getTime().getField(),
                forward,
                MathArrays.buildArray(softPrevious.getTime().getField(), 0, -1),
                support.get(0),
                support.get(1),
                softPrevious,
                softCurrent,
                mapper);
        this.support = support;
        this.brief = brief;
    }

    @Override
    protected FieldHermiteStateInterpolator<T> create(
            Field<T> field,
            boolean forward,
            T[][] stages,
            FieldODEStateAndDerivative<T> globalPrevious,
            FieldODEStateAndDerivative<T> globalCurrent,
            FieldODEStateAndDerivative<T> softPrevious,
            FieldODEStateAndDerivative<T> softCurrent,
            FieldEquationsMapper<T> mapper) {
        FieldHermiteStateInterpolator<T> part =
                new FieldHermiteStateInterpolator<>(forward, support, brief, softPrevious, softCurrent, mapper);
        part.polynomial = polynomial;
        return part;
    }

    @Override
    public FieldODEStateAndDerivative<T> getInterpolatedState(T time) {
        T sinceStart = time.subtract(support.get(0).getTime());
        T sinceEnd = time.subtract(support.get(1).getTime());
        boolean nearerEnd = sinceEnd.norm() <= sinceStart.norm();
        FieldODEStateAndDerivative<T> base = support.get(nearerEnd ? 1 : 0);
        T distance = nearerEnd ? sinceEnd : sinceStart;
        if (distance.isZero()) {
            return base;
        }
        if (brief) {
            T[] y = base.getCompleteState();
            T[] yDot = base.getCompleteDerivative();
            for (int j = 0; j < y.length; j++) {
                y[j] = y[j].add(distance.multiply(yDot[j]));
            }
            return FieldDenseOutput.state(getMapper(), time, y, yDot);
        }
        T[][] values = polynomial().derivatives(time, 1);
        return FieldDenseOutput.state(getMapper(), time, values[0], values[1]);
    }

    @Override
    protected FieldODEStateAndDerivative<T> computeInterpolatedStateAndDerivatives(
            FieldEquationsMapper<T> mapper, T time, T theta, T thetaH, T oneMinusThetaH) {
        return getInterpolatedState(time);
    }

    private FieldHermiteInterpolator<T> polynomial() {
        FieldHermiteInterpolator<T> built = polynomial;
        if (built == null) {
            built = new FieldHermiteInterpolator<>();
            for (FieldODEStateAndDerivative<T> point : support) {
                built.addSamplePoint(point.getTime(), point.getCompleteState(), point.getCompleteDerivative());
            }
            polynomial = built;
        }
        return built;
    }
}
