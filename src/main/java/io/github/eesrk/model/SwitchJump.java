package io.github.eesrk.model;

import io.github.eesrk.model.internal.switches.Breakpoint;
import io.github.eesrk.model.internal.switches.Switches;
import io.github.eesrk.model.internal.switches.Switches.Shift;
import io.github.eesrk.stepping.internal.Jump;
import java.util.ArrayList;
import java.util.List;

/** The passing of breakpoints. It leaves the state alone, so its saltation matrix is I + Σ jump timingᵀ. */
record SwitchJump(EventFormulas formulas, Switches switches, List<Breakpoint> breakpoints) implements Jump {

    @Override
    public double[] after(double t, double[] before) {
        int n = formulas.dimension();
        double[] after = before.clone();
        for (Shift shift : before.length > n ? shifts(before) : List.<Shift>of()) {
            for (int start = n; start < before.length; start += n) {
                add(dot(shift.timing(), before, start, n), shift.jump(), 0, after, start, n);
            }
        }
        return after;
    }

    @Override
    public void pullBack(
            double t, double[] before, double[] stateGradient, double timeGradient, double[] parameterSum) {
        formulas.events().refuseTangent("an adjoint gradient");
        int n = formulas.dimension();
        // A timing holds only components that never change, and a jump none of those, so the order does not matter.
        for (Shift shift : shifts(before)) {
            double byTime = dot(shift.jump(), stateGradient, 0, n);
            add(byTime, shift.timing(), 0, stateGradient, 0, n);
            add(byTime, shift.timing(), n, parameterSum, 0, parameterSum.length);
        }
    }

    private List<Shift> shifts(double[] state) {
        List<Shift> shifts = new ArrayList<>();
        for (Breakpoint breakpoint : breakpoints) {
            shifts.addAll(switches.shifts(breakpoint, formulas.parameters(), state));
        }
        return shifts;
    }

    /** Here and below, an entry that is zero passes on nothing of an infinite derivative. */
    private static double dot(double[] sparse, double[] other, int start, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += sparse[i] == 0 ? 0 : sparse[i] * other[start + i];
        }
        return sum;
    }

    private static void add(double factor, double[] sparse, int from, double[] sum, int to, int length) {
        for (int i = 0; i < length; i++) {
            sum[to + i] += sparse[from + i] == 0 ? 0 : factor * sparse[from + i];
        }
    }
}
