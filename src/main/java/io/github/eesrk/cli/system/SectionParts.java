package io.github.eesrk.cli.system;

import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.SideCondition;
import io.github.eesrk.section.SurfaceFunction;
import org.jspecify.annotations.Nullable;

/** A Poincaré section in the parts that options replace one by one, each with its words. */
public record SectionParts(
        Surface surface, Direction direction, @Nullable Side side) {

    /**
     * Where the crossings lie.
     *
     * @param level what rises or falls through it
     * @param variable the component that is fixed on it, or else {@link #NO_VARIABLE} or {@link #TIME}
     */
    public record Surface(String equation, Section section, SurfaceFunction level, int variable) {

        static final int NO_VARIABLE = -1;
        static final int TIME = -2;

        static Surface plane(String equation, int variable, double value) {
            return new Surface(equation, Section.coordinate(variable, value), (t, y) -> y[variable], variable);
        }

        static Surface angle(String equation, int variable, double value, double turn) {
            return new Surface(equation, Section.angle(variable, value, turn), (t, y) -> y[variable], variable);
        }

        static Surface clock(String equation, double phase, double period) {
            return new Surface(equation, Section.stroboscopic(period, phase), (t, y) -> t, TIME);
        }

        static Surface zeros(String equation, SurfaceFunction level) {
            return new Surface(equation, Section.surface(level), level, NO_VARIABLE);
        }
    }

    /** The part of the surface that counts. */
    public record Side(String text, SideCondition condition) {}

    static SectionParts rising(Surface surface) {
        return new SectionParts(surface, Direction.INCREASING, null);
    }

    public Section section() {
        Section section = surface.section().crossing(direction);
        return side == null ? section : section.where(side.condition());
    }

    public boolean isStroboscopic() {
        return surface.variable() == Surface.TIME;
    }

    /** Whether a point meets the side condition. */
    public boolean admits(double t, double[] y) {
        return side == null || side.condition().holds(t, y);
    }

    /** Such as "q2 = 0 rising, q1 &gt; 0". */
    public String description() {
        String way = switch (direction) {
            case INCREASING -> isStroboscopic() ? "" : " rising";
            case DECREASING -> " falling";
            case BOTH -> "";
        };
        return surface.equation() + way + (side == null ? "" : ", " + side.text());
    }
}
