package io.github.eesrk.dynamics.internal.orbits;

import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.internal.Levels;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.Surface;
import io.github.eesrk.section.internal.access.SectionRules;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/** The geometry of a section. */
final class SectionGeometry {

    /** The step of a difference, in units of a component's scale. */
    private static final double INCREMENT = 1e-6;

    private final Rules rules;
    private final Levels levels;

    SectionGeometry(Section section, int dimension) {
        this.rules = SectionRules.of(section);
        this.levels = rules.levels();
        rules.surface().checkDimension(dimension);
    }

    /** A function's derivatives by the components, each in its scale. They only steer, so differences will do. */
    static RealVector gradient(ToDoubleFunction<double[]> function, double[] y, RealVector scales) {
        double[] gradient = new double[y.length];
        for (int j = 0; j < y.length; j++) {
            double[] above = y.clone();
            double[] below = y.clone();
            above[j] += INCREMENT * scales.getEntry(j);
            below[j] -= INCREMENT * scales.getEntry(j);
            double width = (above[j] - below[j]) / scales.getEntry(j);
            gradient[j] = (function.applyAsDouble(above) - function.applyAsDouble(below)) / width;
        }
        return new ArrayRealVector(gradient, false);
    }

    boolean isStroboscopic() {
        return rules.surface() instanceof Surface.Clock;
    }

    /** The component that the section fixes, if it is that simple. */
    OptionalInt coordinate() {
        return rules.surface() instanceof Surface.Coordinate plane
                ? OptionalInt.of(plane.index())
                : OptionalInt.empty();
    }

    /** The distance between the surfaces; infinite if there is only one. */
    double spacing() {
        return levels.period();
    }

    /** Whether an orbit crosses the other way between two crossings that count. */
    boolean skipsEveryOther() {
        return rules.direction() != Direction.BOTH && Double.isInfinite(spacing());
    }

    double nearestLevel(double t, double[] y) {
        double turns = Math.rint((value(t, y) - levels.offset()) / spacing());
        return turns == 0 ? levels.offset() : levels.offset() + turns * spacing();
    }

    /** Which side of the nearest surface a point is on, and how far. */
    double height(double t, double[] y) {
        return value(t, y) - nearestLevel(t, y);
    }

    RealVector normal(double t, double[] y, RealVector scales) {
        return gradient(moved -> value(t, moved), y, scales);
    }

    /** How fast the height changes along the orbit. */
    double rate(double t, double[] y, double[] yDot) {
        return rate(t, y, yDot, ComponentRanges.around(y).scales());
    }

    private double rate(double t, double[] y, double[] yDot, RealVector scales) {
        return isStroboscopic() ? 1 : normal(t, y, scales).dotProduct(new ArrayRealVector(yDot).ebeDivide(scales));
    }

    /** The sine of the angle at which the orbit meets the surface. */
    double steepness(double t, double[] y, double[] yDot, RealVector scales) {
        if (isStroboscopic()) {
            return 1;
        }
        double lengths = normal(t, y, scales).getNorm()
                * new ArrayRealVector(yDot).ebeDivide(scales).getNorm();
        return lengths > 0 ? Math.abs(rate(t, y, yDot, scales)) / lengths : 0;
    }

    boolean counts(double t, double[] y, double rate) {
        return (rate == 0 || rules.counts(rate > 0 ? Direction.INCREASING : Direction.DECREASING))
                && rules.conditionsHold(t, y);
    }

    /** The section at another height, which counts only crossings with the sign of a rate. */
    Section shifted(double height, double rate) {
        double level = levels.offset() + height;
        Section moved;
        if (isStroboscopic()) {
            moved = Section.stroboscopic(spacing(), level);
        } else if (Double.isFinite(spacing())) {
            moved = Section.angle(coordinate().orElseThrow(), level, spacing());
        } else if (coordinate().isPresent()) {
            moved = Section.coordinate(coordinate().getAsInt(), level);
        } else {
            Surface surface = rules.surface();
            moved = Section.surface((t, y) -> surface.value(t, y) - level);
        }
        return moved.crossing(rate > 0 ? Direction.INCREASING : Direction.DECREASING)
                .where(rules::conditionsHold);
    }

    private double value(double t, double[] y) {
        return rules.surface().value(t, y.clone());
    }
}
