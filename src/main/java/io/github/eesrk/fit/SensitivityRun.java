package io.github.eesrk.fit;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Cut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/**
 * One run of the sensitivity equations past the measurements. The error of the derivatives is controlled like that of
 * the state, since steps that suit a state at rest need not suit them.
 */
final class SensitivityRun {

    /** A component is held to the relative tolerance down to this fraction of its largest size. */
    private static final double SMALL = 1e-2;

    /** One that starts smaller, and may grow, is held to it from its start, but not into the round-off of that size. */
    private static final double SMALLEST = 1e-5;

    /** A smaller size would make a tolerance underflow. */
    private static final double NEGLIGIBLE = 1e-250;

    private static final int FEWEST_STEPS = 20;

    final double[] start;
    private final Simulation simulation;
    private final SensitivityEquations equations;
    private final List<Measurement> data;
    private final CompiledODE ode;
    private final double[] values;
    private final double[] residuals;
    private final double[][] jacobian;
    private final double[] sizes;

    /** The unknowns whose derivatives have so far been lost in the error of the run, and would send them anywhere. */
    private final List<Integer> unresolved = new ArrayList<>();

    private int done;
    private boolean tooCoarse;

    SensitivityRun(Simulation simulation, double[] values, int count) {
        this.simulation = simulation;
        this.values = values;
        equations = simulation.equations();
        data = simulation.data().subList(0, count);
        DynamicalSystem trial = equations.system(values);
        ode = equations.ode(trial);
        start = equations.start(trial);
        residuals = new double[count];
        jacobian = new double[count][];
        sizes = Arrays.stream(start).map(Math::abs).toArray();
        IntStream.range(0, values.length).forEach(unresolved::add);
    }

    /** Takes the largest magnitude that each component is expected to reach. */
    FitTrial integrate(double[] expected) {
        while (done < data.size() && data.get(done).time() == equations.initialTime) {
            compare(start);
        }
        long evaluations = done < data.size() ? advance(expected) : 0;
        unresolved.forEach(k -> Arrays.stream(jacobian).forEach(row -> row[k] = 0));
        equations.raiseSizesAboveRoundOff(sizes, values);
        for (int j = 0; j < sizes.length; j++) {
            sizes[j] = sizes[j] > NEGLIGIBLE ? sizes[j] : expected[j];
            tooCoarse |= sizes[j] < SMALL * expected[j];
        }
        return new FitTrial(
                new ArrayRealVector(values),
                new ArrayRealVector(residuals, false),
                values.length == 0 ? new Array2DRowRealMatrix() : new Array2DRowRealMatrix(jacobian, false),
                new ArrayRealVector(sizes, false),
                evaluations);
    }

    boolean wasTooCoarse() {
        return tooCoarse;
    }

    private long advance(double[] expected) {
        double[] absolute = new double[start.length];
        double[] relative = new double[start.length];
        for (int j = 0; j < start.length; j++) {
            double initial = start[j] == 0 ? SMALL : Math.abs(start[j]) / expected[j];
            relative[j] = simulation.tolerance();
            absolute[j] = relative[j] * expected[j] * Math.max(SMALLEST, Math.min(SMALL, initial));
        }
        double until = data.get(data.size() - 1).time();
        double maxStep = Math.min(simulation.maxStep(), Math.abs(until - equations.initialTime) / FEWEST_STEPS);
        var integrator = new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, maxStep, absolute, relative);
        integrator.setMaxEvaluations(simulation.maxEvaluations());
        integrator.addStepHandler(this::readStep);
        double end = integrator
                .integrate(ode, new ODEState(equations.initialTime, start), until)
                .getTime();
        if (done < data.size()) {
            throw Checks.failedRun("an event stopped the run at time " + end + ", before the data end");
        }
        return integrator.getEvaluationCount();
    }

    /** A measurement comes from the step that ends at or after it, and so sees the state before a dose at its time. */
    private void readStep(ODEStateInterpolator step) {
        double[] y = step.getCurrentState().getPrimaryState();
        Arrays.setAll(sizes, j -> Math.max(sizes[j], Math.abs(y[j])));
        double end = step.getCurrentState().getTime();
        double last = Cut.endOfInstant(equations.initialTime, end);
        while (done < data.size()) {
            double time = data.get(done).time();
            if (step.isForward() ? time > last : time < last) {
                return;
            }
            compare(time == end ? y : step.getInterpolatedState(time).getPrimaryState());
        }
    }

    private void compare(double[] y) {
        Measurement measured = data.get(done);
        Gradient computed = equations.evaluate(measured.quantity(), measured.time(), y, ode.parameters())[0];
        residuals[done] = measured.scale() * (measured.value() - computed.getValue());
        jacobian[done] = computed.multiply(measured.scale()).getGradient();
        if (!Double.isFinite(residuals[done]) || Checks.firstNotFinite(jacobian[done]) >= 0) {
            throw Checks.failedRun("an observed quantity or its derivative is not finite at time " + measured.time());
        }
        if (!unresolved.isEmpty()) {
            resolve(measured, y.clone());
        }
        done++;
    }

    private void resolve(Measurement measured, double[] y) {
        for (int j = equations.block; j < y.length; j++) {
            y[j] = Math.abs(y[j]) < simulation.accuracy() * sizes[j] ? 0 : y[j];
        }
        Gradient known = equations.evaluate(measured.quantity(), measured.time(), y, ode.parameters())[0];
        unresolved.removeIf(k -> known.getPartialDerivative(k) != 0);
    }
}
