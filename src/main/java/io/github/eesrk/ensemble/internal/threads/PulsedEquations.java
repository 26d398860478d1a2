package io.github.eesrk.ensemble.internal.threads;

import io.github.eesrk.stepping.InPlaceODE;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * A member's equations, which also beat the pulse. A step handler could do that, but would take the integrator off its
 * fast path.
 */
public sealed class PulsedEquations implements OrdinaryDifferentialEquation {

    private final OrdinaryDifferentialEquation equations;
    private final Pulse pulse;
    private final int membersBefore;
    private double initialTime;
    private double finalTime;

    private PulsedEquations(OrdinaryDifferentialEquation equations, Pulse pulse, int membersBefore) {
        this.equations = equations;
        this.pulse = pulse;
        this.membersBefore = membersBefore;
    }

    /** {@code membersBefore} is how many of the block are done. */
    public static PulsedEquations of(OrdinaryDifferentialEquation equations, Pulse pulse, int membersBefore) {
        return equations instanceof InPlaceODE inPlace
                ? new InPlace(inPlace, pulse, membersBefore)
                : new PulsedEquations(equations, pulse, membersBefore);
    }

    @Override
    public int getDimension() {
        return equations.getDimension();
    }

    @Override
    public void init(double t0, double[] y0, double end) {
        initialTime = t0;
        finalTime = end;
        equations.init(t0, y0, end);
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        beat(t);
        return equations.computeDerivatives(t, y);
    }

    final void beat(double t) {
        if (pulse.isDue()) {
            pulse.beat(membersBefore + (t - initialTime) / (finalTime - initialTime));
        }
    }

    private static final class InPlace extends PulsedEquations implements InPlaceODE {

        private final InPlaceODE inPlace;

        InPlace(InPlaceODE equations, Pulse pulse, int membersBefore) {
            super(equations, pulse, membersBefore);
            this.inPlace = equations;
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            beat(t);
            inPlace.computeDerivatives(t, y, yDot);
        }
    }
}
