package io.github.eesrk.commonsmath;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.analysis.solvers.UnivariateSolver;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.nonstiff.RungeKuttaIntegrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/**
 * {@link EesIntegrator} for Commons Math 3.6.1, and a drop-in for its {@code ClassicalRungeKuttaIntegrator}. The time
 * grid, the states and the dense output are those of {@code EesIntegrator}, bit for bit. The conventions are Commons
 * Math's:
 *
 * <ul>
 *   <li>An event lies on or just past its root. Its handler is called before the step that ends on it is reported.
 *   <li>Exactly one step of a run is marked as the last.
 *   <li>Failures are Commons Math's exceptions.
 * </ul>
 *
 * <p>An instance may be reused, also after an exception, but serves one thread at a time.
 */
public final class CommonsMathEesIntegrator extends RungeKuttaIntegrator {

    private final EesIntegrator engine;
    private final List<EventSettings> events = new ArrayList<>();

    private @Nullable BridgedRun run;

    /**
     * Creates an integrator.
     *
     * @param scheme the scheme
     * @param step the step size; its sign is ignored. NaN will do for {@code singleStep} alone
     * @throws org.apache.commons.math3.exception.MathIllegalArgumentException if the step is zero or infinite
     */
    public CommonsMathEesIntegrator(EesScheme scheme, double step) {
        // The interpolator's type is hidden, and only the superclass's integrate, which is overridden, needs one.
        super(scheme.name(), scheme.getC(), scheme.getA(), scheme.getB(), null, step);
        this.engine = ExceptionTranslation.translating(() -> new EesIntegrator(scheme, step));
    }

    /** {@return the scheme} */
    public EesScheme getScheme() {
        return engine.getScheme();
    }

    /**
     * As {@link EesIntegrator#setCubicForHandlers}: fewer evaluations, for step handlers that read only step ends.
     *
     * @param cubic whether the cubic through a step's ends will do; it is false at first
     */
    public void setCubicForHandlers(boolean cubic) {
        engine.setCubicForHandlers(cubic);
    }

    /**
     * Integrates the equations from their time and state, and leaves the result in them. After an exception they hold
     * their initial time and state.
     *
     * @param equations the primary and secondary equations
     * @param t the final time
     */
    @Override
    public void integrate(ExpandableStatefulODE equations, double t) {
        double t0 = equations.getTime();
        // The engine names an infinite time, where this check would call the span too short.
        if (Double.isFinite(t - t0)) {
            sanityChecks(equations, t);
        }
        setEquations(equations);
        BridgedRun active = new BridgedRun(engine, equations, t, stepHandlers);
        run = active;
        try {
            if (!stepHandlers.isEmpty()) {
                active.relaySteps();
            }
            events.forEach(active::watch);
            active.complete(y0 -> initIntegration(t0, y0, t));
        } catch (MathRuntimeException failure) {
            throw ExceptionTranslation.translate(failure);
        } finally {
            run = null;
        }
    }

    @Override
    public double[] singleStep(FirstOrderDifferentialEquations equations, double t0, double[] y0, double t) {
        EquationsAdapter adapter = new EquationsAdapter(new ExpandableStatefulODE(equations), y -> {});
        return ExceptionTranslation.translating(() -> engine.singleStep(adapter, t0, y0, t));
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        if (yDot.length != y.length) {
            throw new DimensionMismatchException(yDot.length, y.length);
        }
        double[] derivative = ExceptionTranslation.translating(() -> engine.computeDerivatives(t, y));
        System.arraycopy(derivative, 0, yDot, 0, yDot.length);
    }

    @Override
    public void addStepHandler(StepHandler handler) {
        super.addStepHandler(Objects.requireNonNull(handler, "handler"));
        if (run != null) {
            run.relaySteps();
        }
    }

    @Override
    public void addEventHandler(
            EventHandler handler,
            double maxCheckInterval,
            double convergence,
            int maxIterationCount,
            UnivariateSolver solver) {
        EventSettings settings = new EventSettings(
                Objects.requireNonNull(handler, "handler"),
                maxCheckInterval,
                convergence,
                maxIterationCount,
                Objects.requireNonNull(solver, "solver"));
        super.addEventHandler(handler, maxCheckInterval, convergence, maxIterationCount, solver);
        events.add(settings);
        if (run != null) {
            run.watch(settings);
        }
    }

    @Override
    public void clearEventHandlers() {
        super.clearEventHandlers();
        events.clear();
        if (run != null) {
            run.clearEvents();
        }
    }

    @Override
    public double getCurrentStepStart() {
        return run == null ? Double.NaN : run.stepStart();
    }

    @Override
    public double getCurrentSignedStepsize() {
        return run == null ? Double.NaN : run.stepSize();
    }

    /** {@return the evaluations of the current or last run, where {@link #getEvaluations()} stops at 2<sup>31</sup> - 1} */
    public long getEvaluationCount() {
        return engine.getEvaluationCount();
    }

    @Override
    public int getEvaluations() {
        return engine.getEvaluations();
    }

    /**
     * Limits the evaluations in a run.
     *
     * @param maxEvaluations the limit; a negative value or {@link Integer#MAX_VALUE} means none at all
     */
    @Override
    public void setMaxEvaluations(int maxEvaluations) {
        super.setMaxEvaluations(maxEvaluations);
        engine.setMaxEvaluations(maxEvaluations);
    }
}
