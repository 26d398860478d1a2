package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.problems.ConservativeProblem;
import io.github.eesrk.section.SideCondition;
import io.github.eesrk.section.internal.access.SectionRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.random.HaltonSequenceGenerator;

/**
 * Spreads the starts of a portrait evenly over two components. The other components are those of the first start, and
 * so is the energy where it is conserved. Asking for more starts leaves the earlier ones as they are.
 */
public final class OrbitStarts {

    /** Half the side of the square that the starts fill where no energy bounds them. */
    private static final double DISSIPATIVE_REACH = 2;

    /** Where the search for the edge of the energy shell gives up: above an escape energy there is none. */
    private static final double FARTHEST = 10;

    private static final double NEAREST = 1e-150;
    private static final double GROWTH = 1.02;
    private static final int TRIES_FOR_EACH = 1000;

    private final NamedSystem system;
    private final double[] first;
    private final int xComponent;
    private final int yComponent;

    public OrbitStarts(NamedSystem system, double[] first, int xComponent, int yComponent) {
        this.system = system;
        this.first = first;
        this.xComponent = xComponent;
        this.yComponent = yComponent;
    }

    public double[][] spread(int count) {
        double left = -reach(xComponent, -1);
        double width = reach(xComponent, 1) - left;
        double bottom = -reach(yComponent, -1);
        double height = reach(yComponent, 1) - bottom;
        HaltonSequenceGenerator points = new HaltonSequenceGenerator(2);
        // The sequence begins in a corner.
        points.nextVector();
        // An orbit that starts off the part of the surface that counts may never reach it.
        List<SideCondition> sides = SectionRules.of(system.problem().section()).conditions();
        List<double[]> starts = new ArrayList<>();
        starts.add(first);
        for (long tries = 0; starts.size() < count; tries++) {
            if (tries > (long) TRIES_FOR_EACH * starts.size()) {
                throw new BadInputException("found no room for " + count + " orbits at the energy of this start");
            }
            double[] point = points.nextVector();
            startAt(left + point[0] * width, bottom + point[1] * height)
                    .filter(y -> sides.stream().allMatch(side -> side.holds(0, y)))
                    .ifPresent(starts::add);
        }
        return starts.toArray(double[][]::new);
    }

    /** How far the energy shell extends from the origin along one axis, rounded up. */
    private double reach(int component, int sign) {
        if (!(system.problem() instanceof ConservativeProblem)) {
            return DISSIPATIVE_REACH;
        }
        double limit = system.isAngle(component) ? Math.PI : FARTHEST;
        double distance = NEAREST;
        while (distance < limit && isOnShell(component, sign * distance)) {
            distance *= GROWTH;
        }
        return Math.min(distance, limit);
    }

    private boolean isOnShell(int component, double value) {
        return (component == xComponent ? startAt(value, 0) : startAt(0, value)).isPresent();
    }

    private Optional<double[]> startAt(double x, double y) {
        double[] state = first.clone();
        state[xComponent] = x;
        state[yComponent] = y;
        if (!(system.problem() instanceof ConservativeProblem problem)) {
            return Optional.of(state);
        }
        try {
            return Optional.of(problem.withEnergy(state, problem.energy(first)));
        } catch (MathIllegalArgumentException outOfReach) {
            return Optional.empty();
        }
    }
}
