package io.github.eesrk.dynamics;

import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.Surface;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Moves states to an energy by changing one variable: by default the one that carries orbits across the section. */
final class ShellProjection {

    private static final int MOST_ITERATIONS = 50;

    /** A correction this small, beside the variable, ends Newton's iteration. */
    private static final double CONVERGED = 1e-14;

    private static final double INCREMENT = 1e-6;

    private final Quantities energy;
    private final double[] parameterValues;
    private final double time;
    private final UnivariateDerivative2[] parameters;
    private final int variable;
    private final double branch;

    private ShellProjection(DynamicalSystem system, int variable, double branch) {
        this.energy = system.energy().orElseThrow();
        this.time = system.initialState().getTime();
        this.parameterValues = system.ode().parameters();
        this.parameters = constants(parameterValues);
        this.variable = variable;
        this.branch = branch;
    }

    /** Null if no variable is chosen, and none carries orbits across the section. */
    static @Nullable ShellProjection of(DynamicalSystem system, @Nullable Rules section, OptionalInt chosen) {
        double[] pushes = section == null ? new double[system.names().size()] : pushes(system, section.surface());
        int variable = chosen.orElseGet(() -> strongest(pushes));
        if (variable < 0) {
            return null;
        }
        boolean falling = section != null && section.direction() == Direction.DECREASING;
        return new ShellProjection(system, variable, falling == (pushes[variable] < 0) ? 1 : -1);
    }

    double energyAt(double[] y) {
        return energy.value(time, y, parameterValues);
    }

    /** The component that changes. */
    int variable() {
        return variable;
    }

    /** A copy of the state at the energy, or nothing. Of two solutions it takes the one that crosses the right way. */
    Optional<double[]> move(double[] y, double wanted) {
        double[] moved = y.clone();
        moved[variable] = firstGuess(moved, wanted).orElse(y[variable]);
        for (int i = 0; i < MOST_ITERATIONS && Double.isFinite(moved[variable]); i++) {
            UnivariateDerivative2 here = expand(moved);
            double miss = here.getValue() - wanted;
            double correction = miss / here.getFirstDerivative();
            if (Math.abs(miss) <= 8 * Math.ulp(wanted)
                    || Math.abs(correction) <= CONVERGED * Math.abs(moved[variable])) {
                return Optional.of(moved);
            }
            moved[variable] -= correction;
        }
        return Optional.empty();
    }

    /** Exact where the energy is a parabola in the variable, as in a momentum; NaN where the parabola falls short. */
    private Optional<Double> firstGuess(double[] scratch, double wanted) {
        scratch[variable] = 0;
        UnivariateDerivative2 atZero = expand(scratch);
        double curvature = atZero.getSecondDerivative();
        if (curvature == 0 || !Double.isFinite(curvature)) {
            return Optional.empty();
        }
        double vertex = 0 - atZero.getFirstDerivative() / curvature;
        scratch[variable] = vertex;
        return Optional.of(vertex + branch * Math.sqrt(2 * (wanted - energyAt(scratch)) / curvature));
    }

    private UnivariateDerivative2 expand(double[] y) {
        UnivariateDerivative2[] state = constants(y);
        state[variable] = new UnivariateDerivative2(y[variable], 1, 0);
        return energy.evaluate(new UnivariateDerivative2(time, 0, 0), state, parameters)[0];
    }

    private static UnivariateDerivative2[] constants(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> new UnivariateDerivative2(value, 0, 0))
                .toArray(UnivariateDerivative2[]::new);
    }

    /** How much each variable adds to the speed across the surface, at the start. */
    private static double[] pushes(DynamicalSystem system, Surface surface) {
        CompiledODE ode = system.ode();
        double t = system.initialState().getTime();
        double[] y = system.initialState().getPrimaryState();
        double increment = INCREMENT * Math.max(1, MathArrays.safeNorm(y));
        double[] pushes = new double[y.length];
        for (int j = 0; j < y.length; j++) {
            double[] change = new double[y.length];
            double[] rates = new double[y.length];
            change[j] = increment;
            ode.jacobianVectorProduct(t, y, change, new double[ode.getParameterCount()], rates);
            double push =
                    surface.value(t, MathArrays.ebeAdd(y, rates)) - surface.value(t, MathArrays.ebeSubtract(y, rates));
            pushes[j] = (surface instanceof Surface.Coordinate fixed && fixed.index() == j) || !Double.isFinite(push)
                    ? 0
                    : push;
        }
        return pushes;
    }

    /** The first of those that tie within the error of the differences; -1 if none pushes. */
    private static int strongest(double[] pushes) {
        int strongest = -1;
        double most = 0;
        for (int j = 0; j < pushes.length; j++) {
            if (Math.abs(pushes[j]) > (1 + INCREMENT) * most) {
                strongest = j;
                most = Math.abs(pushes[j]);
            }
        }
        return strongest;
    }
}
