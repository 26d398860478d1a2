package io.github.eesrk.integrator;

import io.github.eesrk.stepping.internal.Checks;
import java.util.Objects;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.solvers.BracketedRealFieldUnivariateSolver;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.FieldAdaptableInterval;
import org.hipparchus.ode.events.FieldODEEventDetector;
import org.hipparchus.ode.events.FieldODEEventHandler;
import org.hipparchus.ode.sampling.FieldODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * {@link DetectorGuard} over a field, where sides are those of the real part.
 *
 * @param <T> the type of the field elements
 */
final class FieldDetectorGuard<T extends CalculusFieldElement<T>>
        implements FieldODEEventDetector<T>, FieldODEEventHandler<T> {

    private final FieldODEEventDetector<T> detector;
    private final FieldODEEventHandler<T> handler;
    private final BracketedRealFieldUnivariateSolver<T> solver;
    private final SideTracker tracker;

    private @Nullable FieldODEStateInterpolator<T> step;
    private boolean recalling;
    private boolean initialised;

    FieldDetectorGuard(FieldODEEventDetector<T> detector, double finalTime) {
        this.detector = detector;
        this.handler = detector.getHandler();
        BracketedRealFieldUnivariateSolver<T> given = detector.getSolver();
        this.solver = new FieldEventSolver<>(given, this::step);
        this.tracker = new SideTracker(given.getAbsoluteAccuracy().getReal(), finalTime);
    }

    boolean isQuiet(FieldODEStateAndDerivative<T> previous, FieldODEStateAndDerivative<T> current, double h) {
        return tracker.isStarted()
                && getMaxCheckInterval().currentInterval(previous, h > 0) >= Math.abs(h)
                && tracker.isQuiet(detector.g(current).getReal());
    }

    void prepare(FieldODEStateInterpolator<T> step, boolean resuming) {
        if (!initialised) {
            // Hipparchus's field search fails on a null unless it met the detector at the start of the run.
            throw Checks.failedRun("a detector was added during a run in a field; add it before the run starts");
        }
        this.step = step;
        this.recalling = resuming;
        if (!tracker.hasSide()) {
            FieldODEStateAndDerivative<T> start = step.getPreviousState();
            double checkInterval = getMaxCheckInterval().currentInterval(start, step.isForward());
            tracker.findSide(
                    this::valueAt, start(), step.getCurrentState().getTime().getReal(), checkInterval);
        }
    }

    @Override
    public T g(FieldODEStateAndDerivative<T> state) {
        T time = state.getTime();
        boolean recalled = recalling && time.getReal() == start();
        recalling = false;
        if (recalled || !tracker.hasSide()) {
            return time.newInstance(tracker.trace());
        }
        T value = detector.g(state).multiply(tracker.orientation());
        return value.getReal() == 0 ? value.add(tracker.atZero(this::valueAt, time.getReal(), stepSize())) : value;
    }

    @Override
    public Action eventOccurred(
            FieldODEStateAndDerivative<T> state, FieldODEEventDetector<T> guard, boolean increasing) {
        return handler.eventOccurred(state, detector, tracker.crossed(increasing, step().isForward()));
    }

    @Override
    public FieldODEState<T> resetState(FieldODEEventDetector<T> guard, FieldODEStateAndDerivative<T> state) {
        return handler.resetState(detector, state);
    }

    @Override
    public void init(FieldODEStateAndDerivative<T> initialState, T finalTime) {
        initialised = true;
        detector.init(initialState, finalTime);
    }

    @Override
    public void init(FieldODEStateAndDerivative<T> initialState, T finalTime, FieldODEEventDetector<T> guard) {
        handler.init(initialState, finalTime, detector);
    }

    @Override
    public void reset(FieldODEStateAndDerivative<T> state, T finalTime) {
        detector.reset(state, finalTime);
    }

    @Override
    public FieldAdaptableInterval<T> getMaxCheckInterval() {
        return detector.getMaxCheckInterval();
    }

    @Override
    public int getMaxIterationCount() {
        return detector.getMaxIterationCount();
    }

    @Override
    public BracketedRealFieldUnivariateSolver<T> getSolver() {
        return solver;
    }

    @Override
    public FieldODEEventHandler<T> getHandler() {
        return this;
    }

    @Override
    public String toString() {
        return detector.toString();
    }

    private double valueAt(double time) {
        T start = step().getPreviousState().getTime();
        T at = time == start.getReal() ? start : start.newInstance(time);
        return detector.g(step().getInterpolatedState(at)).getReal();
    }

    private double stepSize() {
        return step().getCurrentState().getTime().getReal() - start();
    }

    private double start() {
        return step().getPreviousState().getTime().getReal();
    }

    private FieldODEStateInterpolator<T> step() {
        return Objects.requireNonNull(step);
    }
}
