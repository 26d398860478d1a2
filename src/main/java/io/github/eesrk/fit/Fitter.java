package io.github.eesrk.fit;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.model.Quantities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Fits a system's parameters and initial values to data by least squares, with the system's own values as the guess.
 * Hipparchus's Levenberg-Marquardt gets exact derivatives through the start, the events and the doses. A trial whose
 * run fails is rejected, and nothing needs scaling.
 *
 * <p>Each method but {@link #fit} changes this fitter and returns it, so threads may not share one. A bad argument gets
 * a {@link org.hipparchus.exception.MathIllegalArgumentException}.
 */
public final class Fitter {

    private final DynamicalSystem system;
    private final Map<String, Unknown> unknowns = new LinkedHashMap<>();
    private final List<Measurement> data = new ArrayList<>();
    private int rows;
    private double tolerance = 1e-10;
    private double maxStep = Double.POSITIVE_INFINITY;
    private int maxIterations = 2000;
    private DoubleConsumer progress = fraction -> {};

    /**
     * Creates a fitter with no unknowns and no data.
     *
     * @param system the model with its names, the guess and the initial time
     */
    public Fitter(DynamicalSystem system) {
        this.system = Objects.requireNonNull(system, "system");
    }

    /**
     * {@return this fitter, with more unknowns}
     *
     * @param names parameters, or variables for their initial values
     */
    public Fitter vary(String... names) {
        Stream.of(names).forEach(this::unknown);
        return this;
    }

    /**
     * {@return this fitter, with unknowns that stay above zero} Their logarithms are varied.
     *
     * @param names unknowns, which may be new
     */
    public Fitter varyPositive(String... names) {
        for (String name : names) {
            Unknown old = unknown(name);
            unknowns.put(
                    old.name(),
                    new Unknown(old.name(), old.isParameter(), old.index(), true, old.lower(), old.upper()));
        }
        return this;
    }

    /**
     * {@return this fitter, with an unknown between bounds that it may reach}
     *
     * @param name an unknown, which may be new
     * @param lower its least value, which may be minus infinity
     * @param upper its greatest value, which may be infinity
     */
    public Fitter varyWithin(String name, double lower, double upper) {
        Unknown old = unknown(name);
        unknowns.put(
                old.name(), new Unknown(old.name(), old.isParameter(), old.index(), old.isPositive(), lower, upper));
        return this;
    }

    /**
     * {@return this fitter, with more data, each of weight 1}
     *
     * @param name a variable or an auxiliary quantity
     * @param times in any order, on one side of the initial time; at the time of a dose, the state before it counts
     * @param values one for each time, or NaN where there is none
     */
    public Fitter observe(String name, double[] times, double[] values) {
        return observe(name, times, values, Arrays.stream(times).map(time -> 1).toArray());
    }

    /**
     * {@return this fitter, with more data}
     *
     * @param name a variable or an auxiliary quantity
     * @param times as for {@link #observe(String, double[], double[])}
     * @param values one for each time, or NaN where there is none
     * @param weights the factor of each squared residual, such as the inverse of its variance; 0 leaves a value out
     */
    public Fitter observe(String name, double[] times, double[] values, double[] weights) {
        if (values.length != times.length || weights.length != times.length) {
            throw Checks.badArgument(name + " has " + times.length + " times, " + values.length + " values and "
                    + weights.length + " weights");
        }
        Quantities quantity = quantity(system, name);
        List<Measurement> added = new ArrayList<>();
        for (int i = 0; i < times.length; i++) {
            if (!Double.isNaN(values[i]) && weights[i] != 0) {
                Checks.require(Double.isFinite(values[i]), "value of " + name + " must be finite or NaN", values[i]);
                Checks.notNegative("weight", weights[i]);
                added.add(new Measurement(quantity, times[i], values[i], Math.sqrt(weights[i]), rows + i));
            }
        }
        data.addAll(added);
        rows += times.length;
        return this;
    }

    /**
     * {@return this fitter, with another tolerance for its adaptive steps}
     *
     * @param relative the error allowed in a step, from 1e-13 to 1e-6; it is 1e-10 at first
     */
    public Fitter tolerance(double relative) {
        Checks.require(relative >= 1e-13 && relative <= 1e-6, "tolerance must be from 1e-13 to 1e-6", relative);
        tolerance = relative;
        return this;
    }

    /**
     * {@return this fitter, with a limit on its steps}
     *
     * @param step the longest, which keeps a run from passing over a smooth pulse; it may be infinite
     */
    public Fitter maxStep(double step) {
        Checks.require(step > 0, "longest step must be positive", step);
        maxStep = step;
        return this;
    }

    /**
     * {@return this fitter, with another limit on its work}
     *
     * @param iterations the most, over all stages, which is 2,000 at first; with 0 the fit describes the guess
     */
    public Fitter maxIterations(int iterations) {
        Checks.require(iterations >= 0, "number of iterations must not be negative", iterations);
        maxIterations = iterations;
        return this;
    }

    /**
     * {@return this fitter, reporting its progress}
     *
     * @param listener gets an estimate of the fraction that is done
     */
    public Fitter progress(DoubleConsumer listener) {
        progress = Objects.requireNonNull(listener, "listener");
        return this;
    }

    /**
     * Fits the unknowns to the data.
     *
     * @return the best values found, whether or not the fit converged
     * @throws org.hipparchus.exception.MathIllegalStateException if no run reaches the end of the data, or if
     *     hipparchus-optim is not on the class path
     */
    public Fit fit() {
        if (unknowns.isEmpty() || data.isEmpty()) {
            throw Checks.badArgument("a fit needs at least one unknown and one observed value");
        }
        try {
            Class.forName("org.hipparchus.optim.OptimizationProblem");
        } catch (ClassNotFoundException missing) {
            throw Checks.failedRun("fitting needs an optional dependency: add org.hipparchus:hipparchus-optim to your"
                    + " build, in the version of your hipparchus-core");
        }
        var equations = new SensitivityEquations(system, List.copyOf(unknowns.values()));
        double[] guess = equations.guess();
        for (int k = 0; k < guess.length; k++) {
            equations.unknowns.get(k).checkGuess(guess[k]);
        }
        var simulation = new Simulation(equations, data, tolerance, maxStep);
        MinimumSearch search = new MinimumSearch(simulation, maxIterations, progress);
        FitTrial best = search.run();
        Fit fit = new Fit(simulation, best, rows, search.iterations(), search.iterations() >= maxIterations);
        progress.accept(1);
        return fit;
    }

    static Quantities quantity(DynamicalSystem system, String name) {
        int component = Spelling.indexOf(system.names(), name);
        int auxiliary = Spelling.indexOf(system.auxiliaryNames(), name);
        if (component < 0 && auxiliary < 0) {
            throw unknownName("variable or auxiliary quantity", name, system.names(), system.auxiliaryNames());
        }
        Model.Equations selected = (t, y, p) -> new Expression[] {
            component >= 0 ? y[component] : system.auxiliaries().evaluate(t, y, p)[auxiliary]
        };
        return Quantities.of(system.names().size(), system.parameterNames().size(), selected);
    }

    private Unknown unknown(String name) {
        int parameter = Spelling.indexOf(system.parameterNames(), name);
        int index = parameter >= 0 ? parameter : Spelling.indexOf(system.names(), name);
        if (index < 0) {
            throw unknownName("parameter or variable", name, system.parameterNames(), system.names());
        }
        return unknowns.computeIfAbsent(
                (parameter >= 0 ? system.parameterNames() : system.names()).get(index),
                own -> new Unknown(
                        own, parameter >= 0, index, false, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    private static RuntimeException unknownName(String kind, String name, List<String> some, List<String> others) {
        List<String> known = Stream.concat(some.stream(), others.stream()).toList();
        return Checks.badArgument(
                "there is no " + kind + " " + Wording.quoted(name) + Spelling.suggestion(name, known));
    }
}
