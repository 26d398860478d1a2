package io.github.eesrk.fit;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Quantities;
import java.util.List;
import java.util.stream.IntStream;

/** The result of a {@link Fitter}. Read its {@link #warnings} before you rely on it. Immutable. */
public final class Fit {

    private final Simulation simulation;
    private final FitTrial trial;
    private final Linearization linearization;
    private final int rows;
    private final int iterations;
    private final List<String> warnings;

    Fit(Simulation simulation, FitTrial trial, int rows, int iterations, boolean exhausted) {
        this.simulation = simulation;
        this.trial = trial;
        this.rows = rows;
        this.iterations = iterations;
        linearization = new Linearization(simulation, trial);
        warnings = new Diagnosis(simulation, trial, linearization).warnings(exhausted);
    }

    /** {@return the system with the fitted values} */
    public DynamicalSystem system() {
        return simulation.equations().system(trial.values().toArray());
    }

    /** {@return the names of the unknowns, in the order in which they were first given} */
    public List<String> names() {
        return simulation.equations().unknowns.stream().map(Unknown::name).toList();
    }

    /**
     * {@return a fitted value}
     *
     * @param name an unknown
     */
    public double value(String name) {
        return trial.values().getEntry(index(name));
    }

    /**
     * {@return the standard error of a value, from the Jacobian and the scatter of the residuals} It is infinite if the
     * data do not determine the value, and NaN if the value lies on a bound or the data are too few to show a scatter.
     *
     * @param name an unknown
     */
    public double standardError(String name) {
        return linearization.errors[index(name)];
    }

    /**
     * {@return the correlation of two values' errors, or NaN unless both are finite}
     *
     * @param first an unknown
     * @param second another
     */
    public double correlation(String first, String second) {
        return linearization.correlations[index(first)][index(second)];
    }

    /** {@return whether the values are a minimum of the sum of squares, which may be a local one} */
    public boolean converged() {
        return linearization.converged;
    }

    /** {@return the groups of unknowns that the data cannot tell apart; one alone has no effect on the data} */
    public List<List<String>> indistinguishable() {
        return linearization.indistinguishable.stream()
                .map(group -> group.stream().map(names()::get).toList())
                .toList();
    }

    /** {@return a sentence for each reason to doubt the fit, such as that it did not converge} */
    public List<String> warnings() {
        return warnings;
    }

    /** {@return the iterations of Levenberg-Marquardt, over all stages} */
    public int iterations() {
        return iterations;
    }

    /** {@return the weighted sum of the squared residuals} */
    public double sumOfSquares() {
        return trial.residuals().dotProduct(trial.residuals());
    }

    /**
     * {@return each observed value less the computed one, times the square root of its weight} They are in the order in
     * which the values were given, and NaN for one that was left out.
     */
    public double[] residuals() {
        return simulation.inGivenOrder(trial.residuals(), rows);
    }

    /**
     * {@return the derivatives of the computed values by an unknown, weighted and ordered as the {@link #residuals}}
     *
     * @param name an unknown
     */
    public double[] sensitivities(String name) {
        return simulation.inGivenOrder(trial.jacobian().getColumnVector(index(name)), rows);
    }

    /**
     * {@return the values of a quantity in a run of the fitted system}
     *
     * @param name a variable or an auxiliary quantity
     * @param times in any order, on one side of the initial time
     */
    public double[] predict(String name, double... times) {
        DynamicalSystem fitted = system();
        Quantities quantity = Fitter.quantity(fitted, name);
        List<Measurement> zeros = IntStream.range(0, times.length)
                .mapToObj(i -> new Measurement(quantity, times[i], 0, 1, i))
                .toList();
        var plain = new Simulation(
                new SensitivityEquations(fitted, List.of()), zeros, simulation.tolerance(), simulation.maxStep());
        return plain.inGivenOrder(
                plain.run(new double[0], times.length, null).residuals().mapMultiply(-1), times.length);
    }

    private int index(String name) {
        int index = Spelling.indexOf(names(), name);
        if (index < 0) {
            throw Checks.badArgument(Wording.quoted(name) + " is not among the unknowns " + names());
        }
        return index;
    }
}
