package io.github.eesrk.integrator.internal.dense;

import java.io.Serial;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.interpolators.RungeKuttaStateInterpolator;

/**
 * A {@link StepPolynomial} as an immutable interpolator, with its bumps where Hipparchus keeps stages. The class name
 * and that meaning of the stages are a stored format, pinned by a fixture.
 */
public final class DenseStep extends RungeKuttaStateInterpolator {

    @Serial
    private static final long serialVersionUID = 1L;

    private DenseStep(
            boolean forward,
            double[][] bumps,
            ODEStateAndDerivative start,
            ODEStateAndDerivative end,
            ODEStateAndDerivative softStart,
            ODEStateAndDerivative softEnd,
            EquationsMapper mapper) {
        super(forward, bumps, start, end, softStart, softEnd, mapper);
    }

    /** The cubic through a step's ends alone. */
    public static DenseStep cubic(
            boolean forward, ODEStateAndDerivative start, ODEStateAndDerivative end, EquationsMapper mapper) {
        return new DenseStep(forward, StepPolynomial.NO_BUMPS, start, end, start, end, mapper);
    }

    /** As the mapper's own method, without its extra copies where there are no secondary equations. */
    public static ODEStateAndDerivative state(EquationsMapper mapper, double t, double[] y, double[] yDot) {
        return mapper.getNumberOfEquations() == 1
                ? new ODEStateAndDerivative(t, y, yDot)
                : mapper.mapStateAndDerivative(t, y, yDot);
    }

    public StepPolynomial polynomial() {
        ODEStateAndDerivative start = getGlobalPreviousState();
        ODEStateAndDerivative end = getGlobalCurrentState();
        return new StepPolynomial(
                start.getTime(),
                start.getCompleteState(),
                start.getCompleteDerivative(),
                end.getTime(),
                end.getCompleteState(),
                end.getCompleteDerivative());
    }

    /** This step with the given bumps, or as it is if a node fell where the equations are not finite. */
    public DenseStep with(double[][] bumps) {
        for (double[] bump : bumps) {
            for (double height : bump) {
                if (!Double.isFinite(height)) {
                    return this;
                }
            }
        }
        ODEStateAndDerivative start = getGlobalPreviousState();
        ODEStateAndDerivative end = getGlobalCurrentState();
        return new DenseStep(isForward(), bumps, start, end, start, end, getMapper());
    }

    @Override
    protected DenseStep create(
            boolean forward,
            double[][] bumps,
            ODEStateAndDerivative start,
            ODEStateAndDerivative end,
            ODEStateAndDerivative softStart,
            ODEStateAndDerivative softEnd,
            EquationsMapper mapper) {
        return new DenseStep(forward, bumps, start, end, softStart, softEnd, mapper);
    }

    @Override
    public ODEStateAndDerivative getInterpolatedState(double time) {
        if (time == getGlobalCurrentState().getTime()) {
            return getGlobalCurrentState();
        }
        if (time == getGlobalPreviousState().getTime()) {
            return getGlobalPreviousState();
        }
        double[] y = new double[getGlobalCurrentState().getCompleteStateDimension()];
        double[] yDot = new double[y.length];
        polynomial().evaluate(yDotK, time, y, yDot);
        return state(getMapper(), time, y, yDot);
    }

    @Override
    protected ODEStateAndDerivative computeInterpolatedStateAndDerivatives(
            EquationsMapper mapper, double time, double theta, double thetaH, double oneMinusThetaH) {
        return getInterpolatedState(time);
    }
}
