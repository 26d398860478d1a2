package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;

import io.github.eesrk.stepping.InPlaceODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** Equations with known solutions. */
final class Systems {

    /** y = (sin t, cos t). */
    static final OrdinaryDifferentialEquation CIRCLE = ode(2, (t, y) -> new double[] {y[1], -y[0]});

    /** y = y0 + t, which every scheme integrates without truncation error. */
    static final OrdinaryDifferentialEquation CLOCK = ode(1, (t, y) -> new double[] {1});

    /** Nonlinear and time-dependent, with the solution {@link #spiral}. */
    static final InPlaceODE SPIRAL = new InPlaceODE() {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            double growth = 0.5 * Math.cos(t);
            double turn = y[0] * y[0] + y[1] * y[1];
            double excess = turn - Math.exp(Math.sin(t)) + 1;
            yDot[0] = growth * y[0] - excess * y[1];
            yDot[1] = growth * y[1] + excess * y[0];
        }
    };

    /** Of second order, nonlinear and time-dependent, with the solution of {@link #CIRCLE}. */
    static final InPlaceODE STIFFENED = new InPlaceODE() {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            double sine = Math.sin(t);
            yDot[0] = y[1];
            yDot[1] = -y[0] * (1 + 3 * (y[0] * y[0] - sine * sine));
        }
    };

    private Systems() {}

    /** The radius squared is exp(sin t), on which the angle turns at rate 1. */
    static double[] spiral(double t) {
        double radius = Math.exp(0.5 * Math.sin(t));
        return new double[] {radius * Math.cos(t), radius * Math.sin(t)};
    }

    static ODEState spiralAt(double t) {
        return new ODEState(t, spiral(t));
    }

    static ODEState circleAt(double t) {
        return state(t, Math.sin(t), Math.cos(t));
    }

    static ODEState state(double t, double... y) {
        return new ODEState(t, y);
    }
}
