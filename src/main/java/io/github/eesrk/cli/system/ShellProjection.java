package io.github.eesrk.cli.system;

import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.SurfaceFunction;
import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Moves states to an energy by changing one variable: by default the one that carries orbits across the section. */
public final class ShellProjection {

    private static final int MOST_ITERATIONS = 50;

    /** A correction this small, beside the variable, ends Newton's iteration. */
    private static final double CONVERGED = 1e-14;

    private static final double NUDGE = 1e-6;

    private final Energy energy;
    private final double time;
    private final UnivariateDerivative2[] parameters;
    private final int variable;
    private final double branch;

    private ShellProjection(NamedSystem system, Energy energy, int variable, double branch) {
        this.energy = energy;
        this.time = system.start().getTime();
        this.parameters = constants(system.ode().parameters());
        this.variable = variable;
        this.branch = branch;
    }

    static Optional<ShellProjection> of(
            NamedSystem system, Energy energy, @Nullable SectionParts cut, @Nullable String solveFor) {
        double[] pushes = cut == null ? new double[system.variables().size()] : pushes(system, cut);
        int variable = solveFor == null ? strongest(pushes) : system.formulas().variable("--solve-for", solveFor);
        if (variable < 0) {
            return Optional.empty();
        }
        boolean falling = cut != null && cut.direction() == Direction.DECREASING;
        double branch = falling == (pushes[variable] < 0) ? 1 : -1;
        return Optional.of(new ShellProjection(system, energy, variable, branch));
    }

    /** The component that changes. */
    public int variable() {
        return variable;
    }

    /** A copy of the state at the energy, or nothing. Of two solutions it takes the one that crosses the right way. */
    public Optional<double[]> move(double[] y, double wanted) {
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
        return Optional.of(vertex + branch * Math.sqrt(2 * (wanted - energy.at(time, scratch)) / curvature));
    }

    private UnivariateDerivative2 expand(double[] y) {
        UnivariateDerivative2[] state = constants(y);
        state[variable] = new UnivariateDerivative2(y[variable], 1, 0);
        return energy.formula().evaluate(new UnivariateDerivative2(time, 0, 0), state, parameters)[0];
    }

    private static UnivariateDerivative2[] constants(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> new UnivariateDerivative2(value, 0, 0))
                .toArray(UnivariateDerivative2[]::new);
    }

    /** How much each variable adds to the speed across the surface, at the start. */
    private static double[] pushes(NamedSystem system, SectionParts cut) {
        CompiledODE ode = system.ode();
        SurfaceFunction level = cut.surface().level();
        double t = system.start().getTime();
        double[] y = system.start().getPrimaryState();
        double nudge = NUDGE * Math.max(1, MathArrays.safeNorm(y));
        double[] pushes = new double[y.length];
        for (int j = 0; j < y.length; j++) {
            double[] change = new double[y.length];
            double[] rates = new double[y.length];
            change[j] = nudge;
            ode.jacobianVectorProduct(t, y, change, new double[ode.getParameterCount()], rates);
            double push =
                    level.value(t, MathArrays.ebeAdd(y, rates)) - level.value(t, MathArrays.ebeSubtract(y, rates));
            pushes[j] = j == cut.surface().variable() || !Double.isFinite(push) ? 0 : push;
        }
        return pushes;
    }

    /** The first of those that tie within the error of the differences; -1 if none pushes. */
    private static int strongest(double[] pushes) {
        int strongest = -1;
        double most = 0;
        for (int j = 0; j < pushes.length; j++) {
            if (Math.abs(pushes[j]) > (1 + NUDGE) * most) {
                strongest = j;
                most = Math.abs(pushes[j]);
            }
        }
        return strongest;
    }
}
