package io.github.eesrk.model;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Extends a model by more components, and keeps its invariant, its start and its events. */
final class Augmentation {

    private Augmentation() {}

    /**
     * The state becomes the model's own, then some of its parameters, and then so many further components. Those
     * parameters stay in the list, but only the start reads them there; all else reads their constant components. The
     * further components start at zero, and no event changes them.
     *
     * @param moved the indices of the parameters that become components
     * @param rates the derivatives of the further components, as functions of the model's own state and parameters
     */
    static Model of(Model model, int[] moved, int count, Model.Equations rates) {
        int n = model.getDimension();
        int m = model.getParameterCount();
        for (int parameter : moved) {
            if (model.unlocatedParameters.get().get(parameter)) {
                throw CompiledODE.switchRefusal(parameter);
            }
        }
        int size = n + moved.length + count;
        UnaryOperator<Quantities> widened = formulas -> Quantities.of(size, m, (t, y, p) -> {
            for (int k = 0; k < moved.length; k++) {
                p[moved[k]] = y[n + k];
            }
            return formulas.evaluate(t, Arrays.copyOf(y, n), p);
        });
        Quantities equations = widened.apply(Quantities.of(n, m, (t, y, p) -> {
            Expression[] all = padded(model.equations.evaluate(t, y, p), size);
            Expression[] further = rates.apply(t, y, p);
            Sizes.check("list of further equations", further.length, count);
            System.arraycopy(further, 0, all, size - count, count);
            return all;
        }));
        Quantities own = model.start;
        Quantities start = own == null
                ? null
                : Quantities.of(size, m, (t, y, p) -> {
                    Expression[] all = padded(own.evaluate(t, Arrays.copyOf(y, n), p), size);
                    for (int k = 0; k < moved.length; k++) {
                        all[n + k] = p[moved[k]];
                    }
                    return all;
                });
        Quantities invariant = model.invariant().map(widened).orElse(null);
        return new Model(new Model(equations, null), invariant, start, model.events.rewritten(equations, widened));
    }

    private static Expression[] padded(Expression[] values, int size) {
        Expression[] all = Arrays.copyOf(values, size);
        Arrays.fill(all, values.length, size, Expression.constant(0));
        return all;
    }
}
