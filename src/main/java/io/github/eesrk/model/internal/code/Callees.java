package io.github.eesrk.model.internal.code;

import io.github.eesrk.model.internal.derivative.DerivativeLimits;
import io.github.eesrk.model.internal.graph.Arguments;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.model.internal.graph.Tables;
import java.io.Serial;

/** What generated code calls for tables and limits. It names a list or a program by its place among its objects. */
final class Callees {

    /** Leaves a kernel at a derivative that is not finite. No sum has been changed by then. */
    static final class NotFinite extends RuntimeException {

        @Serial
        private static final long serialVersionUID = 1L;

        NotFinite() {
            super(null, null, false, false);
        }
    }

    private Callees() {}

    static double search(double list, double x, Object[] objects) {
        return Tables.search((double[]) objects[(int) list], x);
    }

    static double item(double list, double row, Object[] objects) {
        return Tables.item((double[]) objects[(int) list], row);
    }

    static double pick(double list, double row, double[] parameters, Object[] objects) {
        return Tables.pick((double[]) objects[(int) list], row, parameters);
    }

    static double scatter(double list, double row, double term, double[] sums, Object[] objects) {
        return Tables.scatter((double[]) objects[(int) list], row, term, sums);
    }

    static double finite(double derivative, double variables) {
        if (Double.isFinite(derivative)) {
            return derivative;
        }
        throw new NotFinite();
    }

    static double[] interpret(int program, double[] stateAndTime, double[] parameters, Object[] objects) {
        double t = stateAndTime[stateAndTime.length - 1];
        return DerivativeLimits.outputs((Program) objects[program], new Arguments(t, parameters, stateAndTime));
    }
}
