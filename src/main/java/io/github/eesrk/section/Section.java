package io.github.eesrk.section;

import io.github.eesrk.internal.StepEndObserver;
import io.github.eesrk.section.internal.CrossingSink;
import io.github.eesrk.section.internal.CrossingStore;
import io.github.eesrk.section.internal.Levels;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.Surface;
import io.github.eesrk.section.internal.search.SectionDetector;
import io.github.eesrk.stepping.internal.HybridEquations;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.ODEEventDetector;

/**
 * A Poincaré section: a surface, and the rules for which crossings count and when to stop. It works with any Hipparchus
 * integrator, fixed-step or adaptive, forward or backward.
 *
 * <pre>{@code
 * Section section = Section.coordinate(4, 0.0).crossing(Direction.INCREASING).where((t, y) -> y[3] > 0);
 * Crossings crossings = section.collect(integrator, ode, initialState, 1e6);
 * }</pre>
 *
 * <p>A crossing takes the orbit from one side of the surface to the other. A start on the surface is not one, and
 * neither is a touch; passing through it at the final time is. Several crossings inside one step are all found, with no
 * check interval to tune. A reset on the surface counts, with the state before it. Units do not matter.
 *
 * <p>A section is immutable, so threads may share one, and it is serializable when its lambdas are. A bad argument gets
 * a {@link org.hipparchus.exception.MathIllegalArgumentException}.
 */
public final class Section implements Serializable {

    @Serial
    private static final long serialVersionUID = 1L;

    /** All that the section is. */
    private final Rules rules;

    private Section(Rules rules) {
        this.rules = rules;
    }

    /**
     * The plane y[index] = value.
     *
     * @param index a component of the primary state
     * @param value its value on the plane
     * @return a section that counts both directions
     */
    public static Section coordinate(int index, double value) {
        return new Section(Rules.of(new Surface.Coordinate(index), Levels.single(value)));
    }

    /**
     * The hyperplane normal · y = offset. The increasing direction is that of the normal.
     *
     * @param normal one number for each component of the primary state, not all zero
     * @param offset the value of the dot product on the plane
     * @return a section that counts both directions
     */
    public static Section plane(double[] normal, double offset) {
        return new Section(Rules.of(new Surface.Plane(normal), Levels.single(offset)));
    }

    /**
     * The surface g(t, y) = 0.
     *
     * @param g a continuous function; a jump across zero would count as a crossing, so take {@link #angle} for an angle
     * @return a section that counts both directions
     */
    public static Section surface(SurfaceFunction g) {
        return new Section(Rules.of(new Surface.General(g), Levels.single(0)));
    }

    /**
     * The planes y[index] = value + k period, for every whole k. The states keep their whole turns.
     *
     * @param index a component of the primary state
     * @param value its value on one of the planes
     * @param period a full turn, such as 2π
     * @return a section that counts both directions
     */
    public static Section angle(int index, double value, double period) {
        return new Section(Rules.of(new Surface.Coordinate(index), Levels.periodic(value, period)));
    }

    /**
     * Samples at the times phase + k period, for every whole k. Each is an increasing crossing.
     *
     * @param period the time between samples, which may be shorter than a step
     * @param phase the absolute time of any one sample
     * @return the section
     */
    public static Section stroboscopic(double period, double phase) {
        return new Section(Rules.of(new Surface.Clock(), Levels.periodic(phase, period)));
    }

    /**
     * Counts only crossings in one direction.
     *
     * @param direction in physical time, so that a backward run finds the same points as a forward one
     * @return a new section
     */
    public Section crossing(Direction direction) {
        return new Section(rules.withDirection(direction));
    }

    /**
     * Counts only crossings at which a condition holds, as well as any given before.
     *
     * @param condition the condition
     * @return a new section
     */
    public Section where(SideCondition condition) {
        return new Section(rules.withCondition(condition));
    }

    /** {@return a new section without the conditions of {@link #where}} */
    public Section withoutConditions() {
        return new Section(rules.withConditions(List.of()));
    }

    /**
     * Skips a transient, up to and including its end.
     *
     * @param duration its length from the start of the run, not negative even in a backward run
     * @return a new section
     */
    public Section skipping(double duration) {
        return new Section(rules.withSkip(duration));
    }

    /**
     * Stops the run at a crossing.
     *
     * @param count how many crossings to find, at least 1
     * @return a new section
     */
    public Section stopAfter(long count) {
        return new Section(rules.withLimit(count));
    }

    /**
     * Stops the run when the next crossing is too long in coming.
     *
     * @param duration the longest time from one crossing to the next, or from the end of the transient to the first
     * @return a new section
     */
    public Section waitingAtMost(double duration) {
        return new Section(rules.withLongestWait(duration));
    }

    /**
     * Sets how near counts as on the surface: an orbit that goes no further than this past it has only touched it.
     * Crossings are at the root, whatever the accuracy.
     *
     * <p>The default, 1e-12, and anything finer are fractions of each component's own amplitude, so units do not matter. A
     * coarser value is a distance in the units of g, which shrinks in proportion where the whole state is smaller than
     * 1. Neither is less than rounding.
     *
     * @param accuracy a positive number
     * @return a new section
     */
    public Section accuracy(double accuracy) {
        return new Section(rules.withAccuracy(accuracy));
    }

    /** {@return the direction of the crossings that count} */
    public Direction direction() {
        return rules.direction();
    }

    /** {@return the component that is fixed on the surface of {@link #coordinate(int, double)} or {@link #angle}} */
    public OptionalInt coordinate() {
        return rules.surface() instanceof Surface.Coordinate fixed
                ? OptionalInt.of(fixed.index())
                : OptionalInt.empty();
    }

    /** {@return whether the section samples at equal times} */
    public boolean isStroboscopic() {
        return rules.surface() instanceof Surface.Clock;
    }

    /**
     * Runs an orbit and stores its crossings. The integrator's own handlers and detectors take part in the run, and are
     * all that it holds afterwards, even if the run fails.
     *
     * @param integrator any integrator
     * @param ode the equations
     * @param initialState the start
     * @param finalTime the time at which to stop if nothing else does: before the start for a backward run, and
     *     infinite only if a rule or an event can stop it
     * @return the crossings, and why the run ended
     */
    public Crossings collect(
            ODEIntegrator integrator, OrdinaryDifferentialEquation ode, ODEState initialState, double finalTime) {
        CrossingStore store = new CrossingStore();
        return store.finish(run(integrator, ode, initialState, finalTime, store));
    }

    /**
     * Runs an orbit as {@link #collect} does, but in constant memory.
     *
     * @param integrator any integrator
     * @param ode the equations
     * @param initialState the start
     * @param finalTime the time at which to stop if nothing else does: before the start for a backward run, and
     *     infinite only if a rule or an event can stop it
     * @param listener receives each crossing
     * @return the number of crossings, and why the run ended
     */
    public Outcome stream(
            ODEIntegrator integrator,
            OrdinaryDifferentialEquation ode,
            ODEState initialState,
            double finalTime,
            CrossingListener listener) {
        return run(integrator, ode, initialState, finalTime, sink(listener));
    }

    /**
     * The section as a map: finds the next crossing from a point. Its result may be fed back in. The transient, the
     * crossing limit and the section's own bound on the wait do not apply. If an event resets the state on the surface,
     * the result is the state before it, from which a run passes that event by; go on from the final state of {@code
     * stopAfter(1).collect} instead.
     *
     * @param integrator any integrator
     * @param ode the equations
     * @param point the start, on the surface or not
     * @param longestWait how long to look; negative for the previous crossing
     * @return the crossing, or nothing if there is none in that time
     */
    public Optional<ODEState> nextReturn(
            ODEIntegrator integrator, OrdinaryDifferentialEquation ode, ODEState point, double longestWait) {
        Crossings first = skipping(0)
                .waitingAtMost(Double.POSITIVE_INFINITY)
                .stopAfter(1)
                .collect(integrator, ode, point, point.getTime() + longestWait);
        return first.size() == 0 ? Optional.empty() : Optional.of(new ODEState(first.time(0), first.state(0)));
    }

    /**
     * Makes a detector to add to an integrator yourself, as for several sections in one run or for secondary equations.
     * It follows every rule of the section, starts afresh with each run, and serves one run at a time.
     *
     * <p>Its {@code g} is a marker that changes sign at the crossings that count, not the surface's function, and it
     * relies on its own solver and handler. Add it as it is, without a filter around it.
     *
     * @param listener receives each crossing
     * @return a new detector
     */
    public ODEEventDetector detector(CrossingListener listener) {
        return new SectionDetector(rules, sink(listener), null);
    }

    private Outcome run(
            ODEIntegrator integrator,
            OrdinaryDifferentialEquation ode,
            ODEState initialState,
            double finalTime,
            CrossingSink sink) {
        List<ODEEventDetector> callers = List.copyOf(integrator.getEventDetectors());
        boolean stoppable = rules.stops()
                || !callers.isEmpty()
                || !integrator.getStepEndHandlers().stream().allMatch(StepEndObserver.class::isInstance)
                || (Double.isInfinite(finalTime)
                        && ode instanceof HybridEquations hybrid
                        && !hybrid.carriedEvents().isEmpty());
        // Hipparchus's own integrators would run for ever towards NaN.
        Rules.checkSpan(initialState.getTime(), finalTime, stoppable);
        SectionDetector detector = new SectionDetector(rules, sink, integrator);
        integrator.addEventDetector(detector);
        try {
            return detector.finish(integrator.integrate(ode, initialState, finalTime));
        } finally {
            integrator.clearEventDetectors();
            callers.forEach(integrator::addEventDetector);
        }
    }

    private static CrossingSink sink(CrossingListener listener) {
        Objects.requireNonNull(listener, "listener");
        return (t, y, direction) -> listener.onCrossing(t, y);
    }
}
