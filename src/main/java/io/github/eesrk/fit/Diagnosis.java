package io.github.eesrk.fit;

import io.github.eesrk.model.Quantities;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.linear.RealVector;

/** Finds the reasons to doubt a fit. */
record Diagnosis(Simulation simulation, FitTrial trial, Linearization linearization) {

    /** The relative change of an unknown over which its derivatives are checked. */
    private static final double PROBE = 1e-4;

    /** The relative disagreement that is put down to curvature or to a corner. */
    private static final double ALLOWED_MISMATCH = 0.02;

    List<String> warnings(boolean exhausted) {
        List<String> warnings = new ArrayList<>();
        if (!linearization.converged) {
            warnings.add("the fit did not converge"
                    + (exhausted
                            ? " within its limit of iterations"
                            : ": no step lowers the sum of squares, though this is no minimum; try another guess"));
        } else if (2 * Math.pow(trial.norm(), 2) > variation() && trial.norm() > simulation.noise(trial)) {
            warnings.add("the fit explains less than half of the variation in the data; it may be a local minimum, or"
                    + " the model may not suit them");
        }
        for (var group : linearization.indistinguishable) {
            String names = group.stream().map(this::name).collect(Collectors.joining(", "));
            warnings.add(
                    group.size() == 1
                            ? "the data do not depend on " + names + ", at least near its value"
                            : "the data cannot tell " + names.replaceFirst(", ([^,]*)$", " and $1")
                                    + " apart; fix one of them, or observe more");
        }
        for (int k = 0; k < linearization.held.length; k++) {
            if (linearization.held[k]) {
                warnings.add(
                        name(k) + " ended on its bound, so it has no standard error, and the others assume it fixed");
            } else if (differencesDisagree(k)) {
                warnings.add("the derivatives by " + name(k) + " disagree with differences, so its value and error are"
                        + " in doubt; if the equations jump at a threshold on the state, make that an event");
            }
        }
        return List.copyOf(warnings);
    }

    private String name(int k) {
        return simulation.equations().unknowns.get(k).name();
    }

    /** The weighted sum of squares about the mean of each series. */
    private double variation() {
        Map<Quantities, List<Measurement>> series =
                simulation.data().stream().collect(Collectors.groupingBy(Measurement::quantity));
        double sum = 0;
        for (List<Measurement> data : series.values()) {
            double mean = data.stream()
                            .mapToDouble(m -> m.scale() * m.scale() * m.value())
                            .sum()
                    / data.stream().mapToDouble(m -> m.scale() * m.scale()).sum();
            sum += data.stream()
                    .mapToDouble(m -> Math.pow(m.scale() * (m.value() - mean), 2))
                    .sum();
        }
        return sum;
    }

    /** A jump at a threshold on the state moves with the unknowns, and their derivatives miss that unless it is an event. */
    private boolean differencesDisagree(int k) {
        RealVector column = trial.jacobian().getColumnVector(k);
        double[] values = trial.values().toArray();
        double step = PROBE * Math.min(Math.abs(values[k]), simulation.dataNorm() / column.getNorm());
        double change =
                values[k] + step <= simulation.equations().unknowns.get(k).upper() ? step : -step;
        values[k] += change;
        return simulation
                .limitedBy(trial)
                .attempt(values, trial.count(), trial)
                .filter(moved -> {
                    RealVector found = trial.residuals().subtract(moved.residuals());
                    RealVector expected =
                            column.add(moved.jacobian().getColumnVector(k)).mapMultiply(change / 2);
                    return found.getDistance(expected)
                            > ALLOWED_MISMATCH * found.getNorm() + 2 * simulation.noise(trial);
                })
                .isPresent();
    }
}
