package io.github.eesrk.fit;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Model;
import io.github.eesrk.model.Quantities;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * A system with its derivatives by the unknowns. The state is in blocks. The first holds the system's own state and the
 * unknown parameters, and each further one holds the derivatives of the first by one unknown.
 */
final class SensitivityEquations {

    /** The least size of a derivative, as a fraction of its component over its unknown. Less may be all round-off. */
    private static final double LEAST_SENSITIVITY = 1e-3;

    final List<Unknown> unknowns;
    final double initialTime;
    final int block;
    private final DynamicalSystem system;
    private final int[] moved;
    private final int dimension;
    private final Model model;

    SensitivityEquations(DynamicalSystem system, List<Unknown> unknowns) {
        this.system = system;
        this.unknowns = unknowns;
        initialTime = system.initialState().getTime();
        moved = unknowns.stream()
                .filter(Unknown::isParameter)
                .mapToInt(Unknown::index)
                .toArray();
        dimension = system.names().size();
        block = dimension + moved.length;
        Model own = system.ode().model().locatingSwitches();
        model = unknowns.isEmpty() ? own : withUnknownsInState(own).tangent(unknowns.size());
    }

    /** The model refuses a parameter that moves a jump which it cannot locate, but knows it only by its index. */
    private Model withUnknownsInState(Model own) {
        for (int parameter : moved) {
            if (own.movesUnlocatedSwitch(parameter)) {
                throw Checks.badArgument("cannot fit " + system.parameterNames().get(parameter) + ", which enters a"
                        + " condition on the state; write a corner with max or min, and a jump as an event");
            }
        }
        return own.withParametersInState(moved);
    }

    double[] guess() {
        double[] parameters = system.ode().parameters();
        double[] start = system.initialState().getPrimaryState();
        return unknowns.stream()
                .mapToDouble(unknown -> (unknown.isParameter() ? parameters : start)[unknown.index()])
                .toArray();
    }

    DynamicalSystem system(double[] values) {
        DynamicalSystem changed = system;
        for (int k = 0; k < values.length; k++) {
            changed = changed.with(unknowns.get(k).name(), values[k]);
        }
        return changed;
    }

    CompiledODE ode(DynamicalSystem trial) {
        return model.with(trial.ode().parameters());
    }

    double[] start(DynamicalSystem trial) {
        double[] parameters = trial.ode().parameters();
        double[] y = Arrays.copyOf(trial.initialState().getPrimaryState(), model.getDimension());
        int next = dimension;
        for (int k = 0; k < unknowns.size(); k++) {
            Unknown unknown = unknowns.get(k);
            y[(k + 1) * block + (unknown.isParameter() ? next : unknown.index())] = 1;
            if (unknown.isParameter()) {
                y[next++] = parameters[unknown.index()];
            }
        }
        trial.ode().model().start().ifPresent(formulas -> {
            Gradient[] start = evaluate(formulas, initialTime, y, parameters);
            for (int j = block; j < y.length; j++) {
                if (j % block < dimension && !trial.isGiven(j % block)) {
                    y[j] = start[j % block].getPartialDerivative(j / block - 1);
                }
            }
        });
        return y;
    }

    void raiseSizesAboveRoundOff(double[] sizes, double[] values) {
        for (int j = block; j < sizes.length; j++) {
            double least = LEAST_SENSITIVITY * sizes[j % block] / Math.abs(values[j / block - 1]);
            sizes[j] = Double.isFinite(least) ? Math.max(sizes[j], least) : sizes[j];
        }
    }

    /** Functions of the system's own state and parameters, with their derivatives by the unknowns. */
    Gradient[] evaluate(Quantities quantities, double t, double[] y, double[] parameters) {
        int count = unknowns.size();
        Gradient[] p = Arrays.stream(parameters)
                .mapToObj(value -> Gradient.constant(count, value))
                .toArray(Gradient[]::new);
        Gradient[] state = new Gradient[dimension];
        Arrays.setAll(state, j -> component(y, j));
        for (int i = 0; i < moved.length; i++) {
            p[moved[i]] = component(y, dimension + i);
        }
        return quantities.evaluate(Gradient.constant(count, t), state, p);
    }

    private Gradient component(double[] y, int j) {
        return new Gradient(
                y[j],
                IntStream.rangeClosed(1, unknowns.size())
                        .mapToDouble(k -> y[k * block + j])
                        .toArray());
    }
}
