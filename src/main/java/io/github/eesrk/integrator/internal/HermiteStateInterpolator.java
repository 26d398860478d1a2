package io.github.eesrk.integrator.internal;

import io.github.eesrk.integrator.internal.dense.DenseStep;
import java.io.Serial;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.interpolators.RungeKuttaStateInterpolator;

/**
 * Dense output as release 0.1.0 stored it: the polynomial that matches states and derivatives at a step's ends and at
 * any further support points. Only reading such a file makes one. The class name and fields are pinned by a fixture.
 */
final class HermiteStateInterpolator extends RungeKuttaStateInterpolator {

    @Serial
    private static final long serialVersionUID = 1L;

    private static final double[][] NO_STAGES = {};

    /** The step's start, its end, and the further points. */
    private final ODEStateAndDerivative[] support;

    /** Whether the step is so short that the difference of its states is mostly rounding. */
    private final boolean brief;

    private HermiteStateInterpolator(
            boolean forward,
            ODEStateAndDerivative[] support,
            boolean brief,
            ODEStateAndDerivative softPrevious,
            ODEStateAndDerivative softCurrent,
            EquationsMapper mapper) {
        super(forward, NO_STAGES, support[0], support[1], softPrevious, softCurrent, mapper);
        this.support = support;
        this.brief = brief;
    }

    @Override
    protected HermiteStateInterpolator create(
            boolean forward,
            double[][] stages,
            ODEStateAndDerivative globalPrevious,
            ODEStateAndDerivative globalCurrent,
            ODEStateAndDerivative softPrevious,
            ODEStateAndDerivative softCurrent,
            EquationsMapper mapper) {
        return new HermiteStateInterpolator(forward, support, brief, softPrevious, softCurrent, mapper);
    }

    @Override
    public ODEStateAndDerivative getInterpolatedState(double time) {
        if (time == support[1].getTime()) {
            return support[1];
        }
        if (time == support[0].getTime()) {
            return support[0];
        }
        // Working from the nearer end keeps the rounding small where events meet step boundaries.
        int near = Math.abs(time - support[0].getTime()) <= Math.abs(time - support[1].getTime()) ? 0 : 1;
        return brief ? alongTangent(time, support[near]) : onPolynomial(time, near);
    }

    @Override
    protected ODEStateAndDerivative computeInterpolatedStateAndDerivatives(
            EquationsMapper mapper, double time, double theta, double thetaH, double oneMinusThetaH) {
        return getInterpolatedState(time);
    }

    private ODEStateAndDerivative alongTangent(double time, ODEStateAndDerivative base) {
        double[] y = base.getCompleteState();
        double[] yDot = base.getCompleteDerivative();
        for (int j = 0; j < y.length; j++) {
            y[j] += (time - base.getTime()) * yDot[j];
        }
        return DenseStep.state(getMapper(), time, y, yDot);
    }

    private ODEStateAndDerivative onPolynomial(double time, int near) {
        double[] base = support[near].getCompleteState();
        double[] y = new double[base.length];
        double[] yDot = new double[base.length];
        for (int k = 0; k < support.length; k++) {
            addTerm(k, time, k == near ? base : support[k].getCompleteState(), base, y, yDot);
        }
        for (int j = 0; j < y.length; j++) {
            y[j] += base[j];
        }
        return DenseStep.state(getMapper(), time, y, yDot);
    }

    /** Adds point k's term of Hermite's formula, L² [Δy + (t - t_k)(f - 2 L'(t_k) Δy)], with L its Lagrange basis. */
    private void addTerm(int k, double time, double[] state, double[] base, double[] y, double[] yDot) {
        double own = support[k].getTime();
        double basis = 1;
        double basisRate = 0;
        double rateAtOwn = 0;
        for (int other = 0; other < support.length; other++) {
            if (other != k) {
                double inverseGap = 1 / (own - support[other].getTime());
                double factor = (time - support[other].getTime()) * inverseGap;
                basisRate = basisRate * factor + basis * inverseGap;
                basis *= factor;
                rateAtOwn += inverseGap;
            }
        }
        double[] derivative = support[k].getCompleteDerivative();
        for (int j = 0; j < y.length; j++) {
            double rise = state[j] - base[j];
            double tilt = derivative[j] - 2 * rateAtOwn * rise;
            double line = rise + (time - own) * tilt;
            y[j] += basis * basis * line;
            yDot[j] += basis * (basis * tilt + 2 * basisRate * line);
        }
    }
}
