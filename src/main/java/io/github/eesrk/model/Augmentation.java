package io.github.eesrk.model;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Extends a model by more components, and keeps its noise, its invariant, its start and its events. */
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
            if (model.movesUnlocatedSwitch(parameter)) {
                throw CompiledODE.switchRefusal(parameter);
            }
        }
        int size = n + moved.length + count;
        // Whatever the formulas read after the state, which is the noise, comes after the longer state.
        UnaryOperator<Quantities> widened = formulas -> Quantities.of(size + formulas.dimension - n, m, (t, y, p) -> {
            for (int k = 0; k < moved.length; k++) {
                p[moved[k]] = y[n + k];
            }
            Expression[] inputs = Arrays.copyOf(y, formulas.dimension);
            System.arraycopy(y, size, inputs, n, y.length - size);
            return formulas.evaluate(t, inputs, p);
        });
        Forms forms = model.forms;
        Quantities equations = widened.apply(Quantities.of(n + forms.noiseCount, m, (t, y, p) -> {
            Expression[] all = padded(forms.formulas.evaluate(t, y, p), size);
            Expression[] further = rates.apply(t, Arrays.copyOf(y, n), p);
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
        Model plain = new Model(new Forms(equations, forms.noiseCount, forms.ito), null);
        return new Model(plain, invariant, start, model.events.rewritten(plain.equations, widened));
    }

    private static Expression[] padded(Expression[] values, int size) {
        Expression[] all = Arrays.copyOf(values, size);
        Arrays.fill(all, values.length, size, Expression.constant(0));
        return all;
    }
}
