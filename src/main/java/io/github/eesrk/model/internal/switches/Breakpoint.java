package io.github.eesrk.model.internal.switches;

/**
 * A time at which a run ends a step. The equations are smooth up to {@code before} and from {@code after} on, as the
 * run goes. Those lie within rounding error of the time, and equal it where no parameter can move the breakpoint.
 */
public record Breakpoint(double time, double before, double after) {

    static Breakpoint fixed(double time) {
        return new Breakpoint(time, time, time);
    }
}
