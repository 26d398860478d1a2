package io.github.eesrk.integrator.internal.dense;

import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.ode.FieldEquationsMapper;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.interpolators.RungeKuttaFieldStateInterpolator;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * {@link DenseStep} over a field. Immutable to its users.
 *
 * @param <T> the type of the field elements
 */
public final class FieldDenseStep<T extends CalculusFieldElement<T>> extends RungeKuttaFieldStateInterpolator<T> {

    private final T[][] bumps;

    /** Built at the first question, since most steps are never asked one. */
    private volatile @Nullable FieldStepPolynomial<T> polynomial;

    private FieldDenseStep(
            boolean forward,
            T[][] bumps,
            FieldODEStateAndDerivative<T> start,
            FieldODEStateAndDerivative<T> end,
            FieldODEStateAndDerivative<T> softStart,
            FieldODEStateAndDerivative<T> softEnd,
            FieldEquationsMapper<T> mapper) {
        super(start.getTime().getField(), forward, bumps, start, end, softStart, softEnd, mapper);
        this.bumps = bumps;
    }

    /** The cubic through a step's ends alone. */
    public static <T extends CalculusFieldElement<T>> FieldDenseStep<T> cubic(
            boolean forward,
            FieldODEStateAndDerivative<T> start,
            FieldODEStateAndDerivative<T> end,
            FieldEquationsMapper<T> mapper) {
        T[][] none = MathArrays.buildArray(start.getTime().getField(), 0, -1);
        return new FieldDenseStep<>(forward, none, start, end, start, end, mapper);
    }

    /** As the mapper's own method, without its extra copies where there are no secondary equations. */
    public static <T extends CalculusFieldElement<T>> FieldODEStateAndDerivative<T> state(
            FieldEquationsMapper<T> mapper, T t, T[] y, T[] yDot) {
        return mapper.getNumberOfEquations() == 1
                ? new FieldODEStateAndDerivative<>(t, y, yDot)
                : mapper.mapStateAndDerivative(t, y, yDot);
    }

    /** This step with the scheme's bumps, or as it is if a node fell where the equations are not finite. */
    public FieldDenseStep<T> refined(EesScheme scheme, BiFunction<T, T[], T[]> derivatives) {
        T[][] heights = polynomial().bumps(scheme, derivatives);
        FieldODEStateAndDerivative<T> start = getGlobalPreviousState();
        FieldODEStateAndDerivative<T> end = getGlobalCurrentState();
        return Arrays.stream(heights).flatMap(Arrays::stream).allMatch(height -> Double.isFinite(height.getReal()))
                ? copy(heights, start, end)
                : this;
    }

    @Override
    protected FieldDenseStep<T> create(
            Field<T> field,
            boolean forward,
            T[][] stages,
            FieldODEStateAndDerivative<T> start,
            FieldODEStateAndDerivative<T> end,
            FieldODEStateAndDerivative<T> softStart,
            FieldODEStateAndDerivative<T> softEnd,
            FieldEquationsMapper<T> mapper) {
        return copy(bumps, softStart, softEnd);
    }

    @Override
    public FieldODEStateAndDerivative<T> getInterpolatedState(T time) {
        if (time.subtract(getGlobalCurrentState().getTime()).isZero()) {
            return getGlobalCurrentState();
        }
        if (time.subtract(getGlobalPreviousState().getTime()).isZero()) {
            return getGlobalPreviousState();
        }
        T[] y = polynomial().newArray();
        T[] yDot = y.clone();
        polynomial().evaluate(bumps, time, y, yDot);
        return state(getMapper(), time, y, yDot);
    }

    @Override
    protected FieldODEStateAndDerivative<T> computeInterpolatedStateAndDerivatives(
            FieldEquationsMapper<T> mapper, T time, T theta, T thetaH, T oneMinusThetaH) {
        return getInterpolatedState(time);
    }

    private FieldDenseStep<T> copy(
            T[][] heights, FieldODEStateAndDerivative<T> softStart, FieldODEStateAndDerivative<T> softEnd) {
        FieldDenseStep<T> copy = new FieldDenseStep<>(
                isForward(),
                heights,
                getGlobalPreviousState(),
                getGlobalCurrentState(),
                softStart,
                softEnd,
                getMapper());
        copy.polynomial = polynomial;
        return copy;
    }

    private FieldStepPolynomial<T> polynomial() {
        FieldStepPolynomial<T> built = polynomial;
        if (built == null) {
            built = new FieldStepPolynomial<>(getGlobalPreviousState(), getGlobalCurrentState());
            polynomial = built;
        }
        return built;
    }
}
