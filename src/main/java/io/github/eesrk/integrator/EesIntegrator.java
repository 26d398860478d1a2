package io.github.eesrk.integrator;

import io.github.eesrk.integrator.internal.DenseOutput;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Checks;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.EvaluationCounter;
import io.github.eesrk.stepping.internal.StageLoop;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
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
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/**
 * A fixed-step integrator for any {@link EesScheme}, and a drop-in for {@code ClassicalRungeKuttaIntegrator}. Beyond
 * the contract of Hipparchus's integrators:
 *
 * <ul>
 *   <li>Steps end at t<sub>0</sub> + n h, the last exactly at the final time, and the equations are never called
 *       outside that span. A reset starts the count afresh.
 *   <li>Dense output has the scheme's own order, and is immutable and serializable.
 *   <li>Handlers, and detectors that only continue, do not change a single bit of the run.
 *   <li>A state that is not finite, or an interrupt of the thread, ends the run with an exception that gives the time.
 * </ul>
 *
 * <p>Equations that implement {@link io.github.eesrk.stepping.InPlaceODE} run without allocation. An instance may be
 * reused, also after an exception, but serves one thread at a time.
 */
public final class EesIntegrator extends FixedStepRungeKuttaIntegrator {

    private final EesScheme scheme;
    private final Coefficients coefficients;
    private final EvaluationCounter counter = new EvaluationCounter();
    private final StepHandlers handlers = new StepHandlers();
    private final List<ODEEventDetector> detectors = new ArrayList<>();

    /** What Hipparchus holds in place of the detectors. Made anew for each run, as is Hipparchus's state for them. */
    private final List<DetectorGuard> guards = new ArrayList<>();

    private boolean hasStepEndHandlers;
    private boolean stepStartWanted;
    private double finalTime = Double.NaN;
    private @Nullable Run run;

    /**
     * Creates an integrator.
     *
     * @param scheme the scheme
     * @param step the step size; its sign is ignored
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the step is zero or not finite
     */
    public EesIntegrator(EesScheme scheme, double step) {
        super(scheme.name(), Checks.stepSize(step));
        this.scheme = scheme;
        this.coefficients = Coefficients.of(scheme);
        super.addStepHandler(handlers);
    }

    /** {@return the scheme} */
    public EesScheme getScheme() {
        return scheme;
    }

    @Override
    public ODEStateAndDerivative integrate(ExpandableODE equations, ODEState initialState, double finalTime) {
        run = null;
        run = start(equations, initialState, finalTime);
        ODEStateAndDerivative finalState = run.complete();
        run = null;
        return finalState;
    }

    @Override
    public double[] singleStep(OrdinaryDifferentialEquation equations, double t0, double[] y0, double t) {
        TimeGrid span = TimeGrid.span(t0, t);
        Checks.dimension("initial state", y0.length, equations.getDimension(), t0);
        Checks.finiteInitialState(y0, t0);
        double[] y = new double[y0.length];
        new StageLoop(coefficients, equations, span, new EvaluationCounter()).step(t0, t - t0, y0, y);
        Checks.finiteState(y, t);
        return y;
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        OrdinaryDifferentialEquation equations = CompleteEquations.of(getEquations());
        Checks.dimension("state", y.length, equations.getDimension(), t);
        counter.increment();
        double[] yDot = equations.computeDerivatives(t, y.clone());
        Checks.dimension("derivative", yDot.length, y.length, t);
        return yDot.clone();
    }

    /** {@return the evaluations of the current or last run, where {@link #getEvaluations()} stops at 2<sup>31</sup> - 1} */
    public long getEvaluationCount() {
        return counter.count();
    }

    @Override
    public int getEvaluations() {
        return counter.saturatedCount();
    }

    /**
     * Limits the evaluations in a run.
     *
     * @param maxEvaluations the limit; a negative value or {@link Integer#MAX_VALUE} means none at all
     */
    @Override
    public void setMaxEvaluations(int maxEvaluations) {
        super.setMaxEvaluations(maxEvaluations);
        counter.setLimit(maxEvaluations);
    }

    @Override
    public @Nullable ODEStateAndDerivative getStepStart() {
        stepStartWanted = true;
        Run active = run;
        return active == null ? null : active.stepStart();
    }

    @Override
    public double getCurrentSignedStepsize() {
        Run active = run;
        return active == null ? Double.NaN : active.stepSize();
    }

    @Override
    public void addStepHandler(ODEStepHandler handler) {
        handlers.list().add(Objects.requireNonNull(handler, "handler"));
    }

    @Override
    public List<ODEStepHandler> getStepHandlers() {
        return Collections.unmodifiableList(handlers.list());
    }

    @Override
    public void clearStepHandlers() {
        handlers.list().clear();
    }

    @Override
    public void addEventDetector(ODEEventDetector detector) {
        guard(detector);
        detectors.add(detector);
    }

    @Override
    public List<ODEEventDetector> getEventDetectors() {
        return new ArrayList<>(detectors);
    }

    @Override
    public void clearEventDetectors() {
        super.clearEventDetectors();
        guards.clear();
        detectors.clear();
    }

    @Override
    public void addStepEndHandler(ODEStepEndHandler handler) {
        super.addStepEndHandler(handler);
        hasStepEndHandlers = true;
    }

    @Override
    public void clearStepEndHandlers() {
        super.clearStepEndHandlers();
        hasStepEndHandlers = false;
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
        return DenseOutput.cubic(forward, previous, current, mapper);
    }

    private Run start(ExpandableODE equations, ODEState initialState, double finalTime) {
        double t0 = initialState.getTime();
        EquationsMapper mapper = equations.getMapper();
        boolean hasEvents = !detectors.isEmpty() || hasStepEndHandlers;
        TimeGrid grid = hasEvents
                ? TimeGrid.open(t0, finalTime, getDefaultStep())
                : TimeGrid.of(t0, finalTime, getDefaultStep());
        sanityChecks(initialState, finalTime);
        Checks.expandedInitialState(
                initialState.getCompleteState(),
                initialState.getPrimaryStateDimension(),
                equations.getPrimary().getDimension(),
                mapper.getTotalDimension(),
                t0);

        this.finalTime = finalTime;
        stepStartWanted = false;
        counter.reset();
        super.clearEventDetectors();
        guards.clear();
        detectors.forEach(this::guard);
        ODEStateAndDerivative start = initIntegration(equations, initialState, finalTime);

        OrdinaryDifferentialEquation complete = CompleteEquations.of(equations);
        Supplier<StageLoop> loops = () -> new StageLoop(coefficients, complete, grid, counter);
        boolean watched = !handlers.isEmpty() || !guards.isEmpty() || hasStepEndHandlers || stepStartWanted;
        return watched || complete instanceof CompleteEquations
                ? new WatchedRun(this, mapper, loops, grid, start)
                : new BareRun(complete, loops.get(), grid, start);
    }

    private void guard(ODEEventDetector detector) {
        DetectorGuard guard = new DetectorGuard(detector, finalTime);
        super.addEventDetector(guard);
        guards.add(guard);
    }

    // What a watched run needs of this class and of its protected inheritance.

    StepHandlers handlers() {
        return handlers;
    }

    List<DetectorGuard> guards() {
        return guards;
    }

    boolean hasStepEndHandlers() {
        return hasStepEndHandlers;
    }

    ODEStateAndDerivative handleEvents(AbstractODEStateInterpolator step, double end, boolean resuming) {
        setStateInitialized(!resuming);
        setIsLastStep(false);
        return acceptStep(step, end);
    }

    boolean wasReset() {
        return resetOccurred();
    }

    boolean wasLastStep() {
        return isLastStep();
    }
}
