package io.github.eesrk.dynamics.internal.orbits;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.dynamics.internal.tangent.OrbitWatch;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;

/** One search for a periodic orbit, from the guess to the multipliers. */
public final class ShootingSearch {

    /** Rounding must not lose a return that comes exactly at the longest period. */
    private static final double PATIENCE = 1 + 1e-9;

    /** Gaps in units of the orbit's extent: one that Newton closes unaided, and one between points that are the same. */
    private static final double SMALL_GAP = 1e-3;

    private static final double SAME_POINT = 1e-5;

    /** Volumes that shrink by more than this on the way to the middle make a backward arc worse than none. */
    private static final double STRONG_DAMPING = 1e-2;

    /** A fraction of a period that is no simple ratio. */
    private static final double ANY_DELAY = (Math.sqrt(5) - 1) / 2;

    private final DifferentiableODE ode;
    private final boolean hasEvents;
    private final Section section;
    private final SectionGeometry geometry;
    private final ReturnMap map;
    private final Constraints constraints;
    private final Map<Integer, Double> turns;
    private final double timeLimit;
    private final double tolerance;
    private final ODEState start;

    /** What earlier stages saw. A component that has converged to zero has no range of its own to be judged in. */
    private ComponentRanges seen;

    /** The guess and the settings must fit the equations. */
    public ShootingSearch(
            ODEIntegrator integrator,
            DifferentiableODE ode,
            Section given,
            ODEState guess,
            double longestPeriod,
            SearchSettings settings) {
        this.ode = ode;
        this.timeLimit = PATIENCE * longestPeriod;
        ode.init(guess.getTime(), guess.getPrimaryState(), guess.getTime() + timeLimit);
        this.hasEvents = !OrbitWatch.eventsOf(ode).isEmpty();
        this.section = hasEvents ? EventsOnSection.avoid(given, integrator, ode, guess, timeLimit) : given;
        this.geometry = new SectionGeometry(section, ode.getDimension());
        this.map = new ReturnMap(integrator, ode, geometry);
        this.tolerance = settings.tolerance();
        this.turns = new HashMap<>(settings.turns());
        if (Double.isFinite(geometry.spacing())) {
            geometry.coordinate().ifPresent(index -> turns.putIfAbsent(index, geometry.spacing()));
        }
        ODEState onSection = map.moveToSection(section, guess, timeLimit);
        this.constraints = new Constraints(geometry, settings, guess, onSection);
        double[] y = onSection.getPrimaryState();
        this.start = constraints
                .project(y, ComponentRanges.around(y).scales())
                .orElseThrow(() ->
                        Checks.badArgument("no point of the section near the guess has the values that are held"));
        this.seen = ComponentRanges.none(y.length);
    }

    /**
     * Throws a {@link SearchFailure} if it finds none.
     *
     * <p>A turn of a strongly unstable orbit may multiply the guess's error until the orbit is lost. Half a turn each way
     * multiplies it only by the square root. So those two ends are brought together first if they lie closer, or else
     * once the direct search has failed. The last resort is a whole turn backwards, in which a repelling orbit attracts.
     * Events cannot be run backwards, so they leave only the direct search.
     */
    public ClosedOrbit find(int returns) {
        try {
            ShootingTrial direct = whole(start, returns);
            double gap = direct.gapIn(direct.ranges().scales());
            return close(gap < SMALL_GAP ? direct : metHalfway(returns, gap / 2).orElse(direct));
        } catch (SearchFailure failure) {
            Function<ODEState, ShootingTrial> backwards =
                    point -> new ShootingTrial(map.follow(section, point, returns, -timeLimit), null, turns);
            return close(metHalfway(returns, Double.POSITIVE_INFINITY)
                    .or(() -> hasEvents ? Optional.empty() : prepared(backwards, returns, Double.POSITIVE_INFINITY))
                    .orElseThrow(() -> failure));
        }
    }

    private ClosedOrbit close(ShootingTrial first) {
        int returns = first.forward().crossings().size();
        Forcing forcing = new Forcing(ode, first.forward());
        if (!geometry.isStroboscopic()
                && (forcing.exists()
                        || !eventsRepeat(first, ANY_DELAY * first.forward().duration(), SAME_POINT))) {
            throw Checks.badArgument("the equations depend on time, so an orbit that returns to a surface need not"
                    + " repeat; take Section.stroboscopic with the period of the forcing");
        }
        double period = returns * geometry.spacing();
        if (geometry.isStroboscopic() && !(forcing.repeatsAfter(period) && eventsRepeat(first, period, SMALL_GAP))) {
            throw Checks.badArgument("the equations do not repeat after the time " + period
                    + " of the returns, so no orbit does; give the section the period of the forcing");
        }
        Newton newton = newton(point -> whole(point, returns), first, isForced(forcing));
        ShootingTrial closed = newton.solve();
        RealVector scales = newton.ranges().scales();
        return ClosedOrbit.of(shortest(closed, scales, forcing), map, scales, geometry.isStroboscopic());
    }

    /** Events may depend on time where the equations do not. Then the same start at a later time ends elsewhere. */
    private boolean eventsRepeat(ShootingTrial first, double delay, double allowedGap) {
        if (!hasEvents) {
            return true;
        }
        Arc arc = first.forward();
        ODEState later = new ODEState(arc.start().getTime() + delay, arc.start().getPrimaryState());
        ShootingTrial delayed = whole(later, arc.crossings().size());
        RealVector gap = delayed.gap().subtract(first.gap());
        double lag = delayed.forward().duration() / arc.duration() - 1;
        return gap.ebeDivide(arc.ranges().scales()).getNorm() + Math.abs(lag) <= allowedGap;
    }

    private boolean isForced(Forcing forcing) {
        return forcing.exists() || (hasEvents && geometry.isStroboscopic());
    }

    private Optional<ShootingTrial> metHalfway(int returns, double gapToBeat) {
        boolean bothWays = returns % 2 == 1 && geometry.skipsEveryOther();
        Section halves = bothWays ? section.crossing(Direction.BOTH) : section;
        int back = bothWays ? returns : returns / 2;
        int ahead = bothWays ? returns : returns - back;
        if (back == 0 || hasEvents) {
            return Optional.empty();
        }
        try {
            Arc out = map.follow(halves, start, ahead, timeLimit);
            RealMatrix transition = map.transition(out, out.ranges().scales());
            if (Math.abs(new LUDecomposition(transition).getDeterminant()) < STRONG_DAMPING) {
                return Optional.empty();
            }
            Function<ODEState, ShootingTrial> shooter = point -> new ShootingTrial(
                    map.follow(halves, point, ahead, timeLimit), map.follow(halves, point, back, -timeLimit), turns);
            return prepared(shooter, returns, gapToBeat);
        } catch (SearchFailure noBetter) {
            return Optional.empty();
        }
    }

    /** Closes another kind of trial, and returns the whole turn from there if that nearly closes too. */
    private Optional<ShootingTrial> prepared(Function<ODEState, ShootingTrial> shooter, int returns, double gapToBeat) {
        try {
            ShootingTrial first = shooter.apply(start);
            if (first.gapIn(first.ranges().scales()) < gapToBeat) {
                Newton newton = newton(shooter, first, geometry.isStroboscopic());
                ShootingTrial direct = whole(newton.solve().start(), returns);
                if (direct.gapIn(newton.ranges().scales()) < SMALL_GAP) {
                    seen = newton.ranges();
                    return Optional.of(direct);
                }
            }
            return Optional.empty();
        } catch (SearchFailure noBetter) {
            return Optional.empty();
        }
    }

    /** The same orbit over as few returns as close it. */
    private ShootingTrial shortest(ShootingTrial closed, RealVector scales, Forcing forcing) {
        int returns = closed.forward().crossings().size();
        double size = isForced(forcing) ? 1 : closed.ranges().size(scales);
        for (int fewer = 1; fewer <= returns / 2; fewer++) {
            RealVector gap = closed.gapFrom(closed.forward().crossings().state(fewer - 1));
            if (returns % fewer == 0
                    && gap.ebeDivide(scales).getNorm() <= Math.max(SAME_POINT, tolerance) * size
                    && (!geometry.isStroboscopic() || forcing.repeatsAfter(fewer * geometry.spacing()))) {
                int count = fewer;
                return newton(point -> whole(point, count), whole(closed.start(), count), isForced(forcing))
                        .solve();
            }
        }
        return closed;
    }

    private ShootingTrial whole(ODEState point, int returns) {
        return new ShootingTrial(map.follow(section, point, returns, timeLimit), null, turns);
    }

    private Newton newton(Function<ODEState, ShootingTrial> shooter, ShootingTrial first, boolean forced) {
        return new Newton(map, constraints, shooter, first, seen, tolerance, forced);
    }
}
