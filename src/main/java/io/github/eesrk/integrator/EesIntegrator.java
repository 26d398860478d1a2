package io.github.eesrk.integrator;

import io.github.eesrk.integrator.internal.dense.DenseStep;
import io.github.eesrk.integrator.internal.run.Engine;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.nonstiff.FixedStepRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.interpolators.RungeKuttaStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/**
 * A fixed-step integrator for any {@link EesScheme}, and a drop-in for {@code ClassicalRungeKuttaIntegrator}. Beyond
 * the contract of Hipparchus's integrators:
 *
 * <ul>
 *   <li>Steps end at t<sub>0</sub> + n h, the last exactly at the final time, and the equations are never called
 *       outside that span. A reset starts the count afresh.
 *   <li>Dense output is as accurate as the steps, and is immutable and serializable.
 *   <li>Handlers, and detectors that only continue, do not change a single bit of the run.
 *   <li>A state that is not finite, or an interrupt of the thread, ends the run with an exception that gives the time.
 * </ul>
 *
 * <p>Equations that implement {@link io.github.eesrk.stepping.InPlaceODE} run without allocation. An instance may be
 * reused, also after an exception, but serves one thread at a time.
 */
public final class EesIntegrator extends FixedStepRungeKuttaIntegrator {

    private final EesScheme scheme;
    private final Engine engine;

    /**
     * Creates an integrator.
     *
     * @param scheme the scheme
     * @param step the step size; its sign is ignored. NaN will do for {@code singleStep} alone
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the step is zero or infinite
     */
    public EesIntegrator(EesScheme scheme, double step) {
        super(scheme.name(), Checks.stepSizeOrNone(step));
        this.scheme = scheme;
        this.engine = new Engine(this, scheme);
    }

    /** {@return the scheme} */
    public EesScheme getScheme() {
        return scheme;
    }

    @Override
    public ODEStateAndDerivative integrate(ExpandableODE equations, ODEState initialState, double finalTime) {
        ExpandableODE driven = engine.bindNoise(equations, finalTime - initialState.getTime(), getDefaultStep());
        Supplier<ODEStateAndDerivative> startUp = () -> {
            sanityChecks(initialState, finalTime);
            return initIntegration(driven, initialState, finalTime);
        };
        return engine.integrate(driven, initialState, finalTime, startUp, getDefaultStep());
    }

    @Override
    public double[] singleStep(OrdinaryDifferentialEquation equations, double t0, double[] y0, double t) {
        return engine.singleStep(equations, t0, y0, t);
    }

    /** {@return a record that the next run fills with its steps, so that the run can be rewound} */
    public StepRecord recordSteps() {
        return new StepRecord(engine.recordNextRun());
    }

    /**
     * Serves this library's Lyapunov exponents, and is not offered to users.
     *
     * @param equations the equations
     * @param grid the steps that the caller will take
     * @return the step, unless the run needs more of the integrator
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public Optional<Step> lendStep(OrdinaryDifferentialEquation equations, TimeGrid grid) {
        return engine.lendStep(equations, grid);
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        return engine.computeDerivatives(getEquations(), t, y);
    }

    /** {@return the evaluations of the current or last run, where {@link #getEvaluations()} stops at 2<sup>31</sup> - 1} */
    public long getEvaluationCount() {
        return engine.counter().count();
    }

    @Override
    public int getEvaluations() {
        return engine.counter().saturatedCount();
    }

    /**
     * Limits the evaluations in a run.
     *
     * @param maxEvaluations the limit; a negative value or {@link Integer#MAX_VALUE} means none at all
     */
    @Override
    public void setMaxEvaluations(int maxEvaluations) {
        super.setMaxEvaluations(maxEvaluations);
        engine.counter().setLimit(maxEvaluations);
    }

    @Override
    public @Nullable ODEStateAndDerivative getStepStart() {
        return engine.stepStart();
    }

    @Override
    public double getCurrentSignedStepsize() {
        return engine.stepSize();
    }

    /**
     * Spares the evaluations that make dense output as accurate as the steps, for step handlers that read only step
     * ends. They then get the cubic through the ends. Events are located as accurately as ever.
     *
     * @param cubic whether the cubic will do; it is false at first
     */
    public void setCubicForHandlers(boolean cubic) {
        engine.callbacks().setCubicForHandlers(cubic);
    }

    /**
     * Lets the stages add to an increment, which is added to the state once in a step. What that rounds away is carried
     * into the next step, and into a next call that starts exactly where this one ended. Round-off then grows far more
     * slowly, for three more arrays of the state's size. A change takes effect with the next run.
     *
     * @param compensated whether to sum with compensation; it is false at first
     */
    public void setCompensatedSummation(boolean compensated) {
        engine.setMethod(Coefficients.of(scheme).compensated(compensated));
    }

    @Override
    public void addStepHandler(ODEStepHandler handler) {
        super.addStepHandler(Objects.requireNonNull(handler, "handler"));
        engine.callbacks().changed();
    }

    @Override
    public void clearStepHandlers() {
        super.clearStepHandlers();
        engine.callbacks().changed();
    }

    @Override
    public void addEventDetector(ODEEventDetector detector) {
        super.addEventDetector(detector);
        engine.callbacks().changed();
    }

    @Override
    public void clearEventDetectors() {
        super.clearEventDetectors();
        engine.callbacks().detectorsCleared();
    }

    @Override
    public void addStepEndHandler(ODEStepEndHandler handler) {
        super.addStepEndHandler(handler);
        engine.callbacks().changed();
    }

    @Override
    public void clearStepEndHandlers() {
        super.clearStepEndHandlers();
        engine.callbacks().changed();
    }

    // The superclass's constructor calls these three before the scheme is set. Only its own integrate, which is
    // overridden, reads what it gets.

    @Override
    public double[] getC() {
        return scheme == null ? new double[0] : scheme.getC();
    }

    @Override
    public double[][] getA() {
        return scheme == null ? new double[0][] : scheme.getA();
    }

    @Override
    public double[] getB() {
        return scheme == null ? new double[0] : scheme.getB();
    }

    @Override
    protected RungeKuttaStateInterpolator createInterpolator(
            boolean forward,
            double[][] stages,
            ODEStateAndDerivative previous,
            ODEStateAndDerivative current,
            EquationsMapper mapper) {
        return DenseStep.cubic(forward, previous, current, mapper);
    }
}
