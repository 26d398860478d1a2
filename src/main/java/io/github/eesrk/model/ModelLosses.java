package io.github.eesrk.model;

import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.internal.sweeps.AdjointEquations;
import io.github.eesrk.adjoint.internal.sweeps.Objective;
import io.github.eesrk.adjoint.internal.sweeps.Terms;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.code.Kernel;
import io.github.eesrk.model.internal.code.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The losses of a {@link Model}. They are recorded as its equations are, and so differentiate themselves. */
abstract class ModelLosses {

    abstract int getDimension();

    abstract int getParameterCount();

    abstract Quantities single(Model.Invariant definition);

    /**
     * {@return a loss on the state at the end of the run, which this model differentiates}
     *
     * @param until when the run ends, unless a stop comes first; the loss then sees the stop's time and state
     * @param value the loss
     */
    public Loss lossAtEnd(double until, Model.Invariant value) {
        return atEnd(until, single(Objects.requireNonNull(value, "value")));
    }

    /**
     * {@return an integral over the run, as a loss} It is integrated beside the state, and as accurately.
     *
     * @param until where the integral ends, unless a stop comes first
     * @param integrand what is integrated
     */
    public Loss lossOver(double until, Model.Invariant integrand) {
        return over(until, single(Objects.requireNonNull(integrand, "integrand")));
    }

    /**
     * {@return the sum of the squared differences from observations, as a loss}
     *
     * @param times the times of the observations, in any order
     * @param observations a row for each time, with NaN for what was not measured
     * @param observed returns what the model predicts for each column
     */
    public Loss lossAgainst(double[] times, double[][] observations, Model.Equations observed) {
        return squares(times, observations, null, Quantities.of(getDimension(), getParameterCount(), observed));
    }

    /**
     * {@return the weighted sum of the squared differences from observations, as a loss}
     *
     * @param times the times of the observations, in any order
     * @param observations a row for each time, with NaN for what was not measured
     * @param weights the factor of each square, such as the reciprocal of the observation's variance
     * @param observed returns what the model predicts for each column
     */
    public Loss lossAgainst(double[] times, double[][] observations, double[][] weights, Model.Equations observed) {
        Quantities predicted = Quantities.of(getDimension(), getParameterCount(), observed);
        return squares(times, observations, Objects.requireNonNull(weights, "weights"), predicted);
    }

    private static Loss atEnd(double until, Quantities formula) {
        double[] times = Terms.checked(until);
        int n = formula.dimension;
        Lazy<Quantities> withTime = new Lazy<>(() -> Quantities.of(
                n + 1, formula.parameterCount, (t, y, p) -> formula.evaluate(y[n], Arrays.copyOf(y, n), p)));
        double[] one = {1};
        return Loss.of(objective -> {
            double[] p = equationsFor(formula, objective).parameters();
            Terms.Term term = (index, t, y, gradient, parameterSum) -> {
                System.arraycopy(formula.pullBack(t, y, p, one, parameterSum), 0, gradient, 0, n);
                return formula.value(t, y, p);
            };
            objective.add(new Terms(times, n, term, (t, y) -> {
                double[] stateAndTime = Arrays.copyOf(y, n + 1);
                stateAndTime[n] = t;
                return withTime.get().pullBack(t, stateAndTime, p, one, Kernel.UNUSED)[n];
            }));
        });
    }

    /** The integral is one more component of the run, and the loss is its value at the end. */
    private static Loss over(double until, Quantities integrand) {
        double[] times = Terms.checked(until);
        // The latest model and its extension, so that the steps of an optimiser compile nothing.
        AtomicReference<List<Model>> extension = new AtomicReference<>();
        return Loss.of(objective -> {
            CompiledODE ode = equationsFor(integrand, objective);
            List<Model> pair = extension.updateAndGet(known -> known != null
                            && known.get(0).equals(ode.model())
                    ? known
                    : List.of(
                            ode.model(),
                            Augmentation.of(
                                    ode.model(),
                                    new int[0],
                                    1,
                                    (t, y, p) -> integrand.evaluate(t, Arrays.copyOf(y, integrand.dimension), p))));
            CompiledODE extended = ode.onSamePath(pair.get(1), ode.parameters());
            objective.extendTo(
                    new AdjointEquations(extended, extended.getParameterCount(), extended::addVectorJacobianProduct));
            int integral = ode.getDimension();
            Terms.Term term = (index, t, y, gradient, parameterSum) -> {
                gradient[integral] = 1;
                return y[integral];
            };
            objective.add(new Terms(times, integral + 1, term, (t, y) -> 0));
        });
    }

    private static Loss squares(
            double[] times, double[][] observations, double @Nullable [][] weights, Quantities observed) {
        double[] own = Terms.checked(times);
        double[][] values = table("observations", observations, own.length, observed.size());
        double[][] factors = weights == null ? null : table("weights", weights, own.length, observed.size());
        for (int row = 0; row < own.length; row++) {
            for (int i = 0; i < observed.size(); i++) {
                String cell = " " + i + " at time " + own[row];
                Checks.require(
                        !Double.isInfinite(values[row][i]),
                        "observation" + cell + " must be finite, or NaN if it is missing",
                        values[row][i]);
                if (factors != null && !Double.isNaN(values[row][i])) {
                    double weight = factors[row][i];
                    Checks.notNegative("weight" + cell, weight);
                    values[row][i] = weight == 0 ? Double.NaN : values[row][i];
                }
            }
        }
        int n = observed.dimension;
        int m = observed.parameterCount;
        int count = observed.size();
        // A row's values and weights follow the parameters. What is missing is selected away, since it may be
        // undefined.
        Quantities sum = Quantities.of(n, m + 2 * count, (t, y, p) -> {
            Expression[] predicted = observed.evaluate(t, y, Arrays.copyOf(p, m));
            Expression total = Expression.constant(0);
            for (int i = 0; i < count; i++) {
                Expression square = predicted[i].subtract(p[m + i]).square().multiply(p[m + count + i]);
                total = total.add(Expression.select(p[m + i].equalTo(p[m + i]), square, Expression.constant(0)));
            }
            return new Expression[] {total};
        });
        return Loss.of(objective -> {
            double[] p = Arrays.copyOf(equationsFor(observed, objective).parameters(), m + 2 * count);
            Arrays.fill(p, m + count, p.length, 1);
            Terms.Term term = (index, t, y, gradient, parameterSum) -> {
                System.arraycopy(values[index], 0, p, m, count);
                if (factors != null) {
                    System.arraycopy(factors[index], 0, p, m + count, count);
                }
                System.arraycopy(sum.pullBack(t, y, p, new double[] {1}, parameterSum), 0, gradient, 0, n);
                return sum.value(t, y, p);
            };
            objective.add(new Terms(own, n, term, null));
        });
    }

    private static double[][] table(String role, double[][] rows, int times, int columns) {
        Checks.require(
                rows.length == times,
                "number of rows of " + role + " must be that of the times, " + times,
                rows.length);
        double[][] copy = new double[times][];
        for (int row = 0; row < times; row++) {
            Sizes.check("row " + row + " of the " + role, rows[row].length, columns);
            copy[row] = rows[row].clone();
        }
        return copy;
    }

    private static CompiledODE equationsFor(Quantities formula, Objective objective) {
        if (!(objective.equations().equations() instanceof CompiledODE ode)) {
            throw Checks.badArgument(
                    "a model's loss needs the equations of a model; for others, write it with Loss.at");
        }
        formula.checkArguments(objective.dimension(), ode.getParameterCount());
        return ode;
    }
}
