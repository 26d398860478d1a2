package io.github.eesrk.dynamics.internal.orbits;

import io.github.eesrk.adjoint.DifferentiableODE;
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
public final class Search {

    /** Rounding must not lose a return that comes exactly at the longest period. */
    private static final double PATIENCE = 1 + 1e-9;

    /** Gaps in units of the orbit's extent: one that Newton closes unaided, and one between points that are the same. */
    private static final double SMALL_GAP = 1e-3;

    private static final double SAME_POINT = 1e-5;

    /** Volumes that shrink by more than this on the way to the middle make a backward flight worse than none. */
    private static final double STRONG_DAMPING = 1e-2;

    private final DifferentiableODE ode;
    private final Section section;
    private final SectionGeometry cut;
    private final ReturnMap map;
    private final Constraints constraints;
    private final Map<Integer, Double> turns;
    private final double wait;
    private final double tolerance;
    private final ODEState start;

    /** The guess and the settings must fit the equations. */
    public Search(
            ODEIntegrator integrator,
            DifferentiableODE ode,
            Section section,
            ODEState guess,
            double longestPeriod,
            SearchSettings settings) {
        this.ode = ode;
        this.section = section;
        this.cut = new SectionGeometry(section, ode.getDimension());
        this.map = new ReturnMap(integrator, ode, cut);
        this.wait = PATIENCE * longestPeriod;
        this.tolerance = settings.tolerance();
        this.turns = new HashMap<>(settings.turns());
        if (Double.isFinite(cut.spacing())) {
            cut.coordinate().ifPresent(index -> turns.putIfAbsent(index, cut.spacing()));
        }
        ode.init(guess.getTime(), guess.getPrimaryState(), guess.getTime() + wait);
        ODEState landed = map.land(section, guess, wait);
        this.constraints = new Constraints(cut, settings, guess, landed);
        double[] y = landed.getPrimaryState();
        this.start = constraints
                .project(y, Extent.around(y).scales())
                .orElseThrow(() ->
                        Checks.badArgument("no point of the section near the guess has the values that are held"));
    }

    /**
     * Throws a {@link Miss} if it finds none.
     *
     * <p>A turn of a strongly unstable orbit may multiply the guess's error beyond recall. Half a turn each way
     * multiplies it only by the square root. So those two ends are brought together first if they lie closer, or else
     * once the direct search has failed.
     */
    public ClosedOrbit find(int returns) {
        try {
            Shot direct = whole(start, returns);
            double gap = direct.gapIn(direct.extent().scales());
            return close(gap < SMALL_GAP ? direct : metHalfway(returns, gap / 2).orElse(direct));
        } catch (Miss miss) {
            return close(metHalfway(returns, Double.POSITIVE_INFINITY).orElseThrow(() -> miss));
        }
    }

    private ClosedOrbit close(Shot first) {
        int returns = first.forward().crossings().size();
        Forcing forcing = new Forcing(ode, first.forward());
        if (!cut.isStroboscopic() && forcing.exists()) {
            throw Checks.badArgument("the equations depend on time, so an orbit that returns to a surface need not"
                    + " repeat; take Section.stroboscopic with the period of the forcing");
        }
        if (cut.isStroboscopic() && !forcing.repeatsAfter(returns * cut.spacing())) {
            throw Checks.badArgument("the equations do not repeat after the time " + returns * cut.spacing()
                    + " of the returns, so no orbit does; give the section the period of the forcing");
        }
        Newton newton = newton(point -> whole(point, returns), first, forcing.exists());
        Shot closed = newton.solve();
        RealVector scales = newton.scales();
        return ClosedOrbit.of(shortest(closed, scales, forcing), map, scales, cut.isStroboscopic());
    }

    private Optional<Shot> metHalfway(int returns, double gapToBeat) {
        boolean bothWays = returns % 2 == 1 && cut.skipsEveryOther();
        Section halves = bothWays ? section.crossing(Direction.BOTH) : section;
        int back = bothWays ? returns : returns / 2;
        int ahead = bothWays ? returns : returns - back;
        if (back == 0) {
            return Optional.empty();
        }
        try {
            Flight out = map.fly(halves, start, ahead, wait);
            RealMatrix transition = map.transition(out, out.extent().scales());
            if (Math.abs(new LUDecomposition(transition).getDeterminant()) < STRONG_DAMPING) {
                return Optional.empty();
            }
            Function<ODEState, Shot> shooter =
                    point -> new Shot(map.fly(halves, point, ahead, wait), map.fly(halves, point, back, -wait), turns);
            Shot first = shooter.apply(start);
            if (first.gapIn(first.extent().scales()) >= gapToBeat) {
                return Optional.empty();
            }
            Shot met = newton(shooter, first, cut.isStroboscopic()).solve();
            Shot direct = whole(met.start(), returns);
            return Optional.of(direct).filter(shot -> shot.gapIn(shot.extent().scales()) < SMALL_GAP);
        } catch (Miss noBetter) {
            return Optional.empty();
        }
    }

    /** The same orbit over as few returns as close it. */
    private Shot shortest(Shot closed, RealVector scales, Forcing forcing) {
        int returns = closed.forward().crossings().size();
        double size = forcing.exists() ? 1 : closed.extent().size(scales);
        for (int fewer = 1; fewer <= returns / 2; fewer++) {
            RealVector gap = closed.gapFrom(closed.forward().crossings().state(fewer - 1));
            if (returns % fewer == 0
                    && gap.ebeDivide(scales).getNorm() <= Math.max(SAME_POINT, tolerance) * size
                    && (!cut.isStroboscopic() || forcing.repeatsAfter(fewer * cut.spacing()))) {
                int count = fewer;
                return newton(point -> whole(point, count), whole(closed.start(), count), forcing.exists())
                        .solve();
            }
        }
        return closed;
    }

    private Shot whole(ODEState point, int returns) {
        return new Shot(map.fly(section, point, returns, wait), null, turns);
    }

    private Newton newton(Function<ODEState, Shot> shooter, Shot first, boolean forced) {
        return new Newton(map, constraints, shooter, first, tolerance, forced);
    }
}
