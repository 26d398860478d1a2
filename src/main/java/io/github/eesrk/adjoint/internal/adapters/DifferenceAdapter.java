package io.github.eesrk.adjoint.internal.adapters;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.HybridEquations;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** Jacobians by central differences of plain equations. */
public final class DifferenceAdapter implements Jacobians {

    /** Near the cube root of the precision, where a central difference is at its best. */
    private static final double RELATIVE_STEP = 6e-6;

    /**
     * A small input may be so by its units or by chance, so it is given ever narrower differences, from a scale of 1
     * down past its own, and then wider ones, until two neighbours agree.
     */
    private static final double NARROWING = 1e-3;

    private static final double SMALLEST_SCALE = 1e-18;
    private static final double LARGEST_SCALE = 1e10;
    private static final double AGREED = 1e-7;

    private record Shift(int parameter, double value) {}

    /** For each component, the wider of the two neighbouring differences that agree best so far. */
    private static final class Estimates {
        final double[] best;
        final double[] doubts;

        Estimates(double[] first) {
            best = first.clone();
            doubts = new double[first.length];
            Arrays.fill(doubts, Double.POSITIVE_INFINITY);
        }

        void compare(double[] wider, double[] narrower) {
            for (int i = 0; i < best.length; i++) {
                // Two zeros agree, unless other differences have shown that rounding has swallowed them.
                double doubt = wider[i] == 0 && narrower[i] == 0 && !(Math.abs(best[i]) > 0)
                        ? 0
                        : Math.abs(wider[i] - narrower[i]) / (Math.abs(wider[i]) + Math.abs(narrower[i]));
                if (doubt < doubts[i]) {
                    doubts[i] = doubt;
                    best[i] = wider[i];
                }
            }
        }

        boolean isAgreed() {
            return Arrays.stream(doubts).allMatch(doubt -> doubt <= AGREED);
        }
    }

    private final Function<double[], ? extends OrdinaryDifferentialEquation> family;
    private final double[] parameters;
    private final OrdinaryDifferentialEquation plain;
    private final Map<Shift, OrdinaryDifferentialEquation> shifted = new HashMap<>();

    private Consumer<OrdinaryDifferentialEquation> init = equations -> {};

    public DifferenceAdapter(Function<double[], ? extends OrdinaryDifferentialEquation> family, double[] parameters) {
        Checks.finiteParameters(parameters);
        this.family = family;
        this.parameters = parameters.clone();
        this.plain = family.apply(parameters.clone());
        if (parameters.length > 0 && family.apply(parameters.clone()) == plain) {
            throw Checks.badArgument("the function must build new equations from the parameters that it is given,"
                    + " but returned the same object twice");
        }
        if (HybridEquations.carriesEvents(plain)) {
            throw Checks.badArgument("differences cannot follow a model's events; give the solver the model itself");
        }
    }

    @Override
    public int getDimension() {
        return plain.getDimension();
    }

    @Override
    public int getParameterCount() {
        return parameters.length;
    }

    @Override
    public void init(double t0, double[] y0, double finalTime) {
        double[] start = y0.clone();
        init = equations -> equations.init(t0, start.clone(), finalTime);
        init.accept(plain);
        shifted.values().forEach(init);
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        return plain.computeDerivatives(t, y);
    }

    @Override
    public void differentiate(double t, double[] y, int inputs, Entries entries) {
        for (int input = 0; input < inputs; input++) {
            double[] column = column(t, y, input);
            for (int i = 0; i < column.length; i++) {
                entries.accept(i, input, column[i]);
            }
        }
    }

    private double[] column(double t, double[] y, int input) {
        double size = Math.abs(valueOf(y, input));
        if (size >= Math.sqrt(NARROWING)) {
            return difference(t, y, input, size);
        }
        double[] atOne = difference(t, y, input, 1);
        Estimates estimates = new Estimates(atOne);
        double narrowest = Math.max(NARROWING * NARROWING * (size > 0 ? size : SMALLEST_SCALE), Double.MIN_NORMAL);
        double[] last = atOne;
        for (double scale = NARROWING; !estimates.isAgreed() && scale > narrowest; scale *= NARROWING) {
            double[] narrower = difference(t, y, input, scale);
            estimates.compare(last, narrower);
            last = narrower;
        }
        last = atOne;
        for (double scale = 1 / NARROWING; !estimates.isAgreed() && scale < LARGEST_SCALE; scale /= NARROWING) {
            double[] wider = difference(t, y, input, scale);
            estimates.compare(wider, last);
            last = wider;
        }
        return estimates.best;
    }

    private double[] difference(double t, double[] y, int input, double scale) {
        double value = valueOf(y, input);
        double above = value + RELATIVE_STEP * scale;
        double below = value - RELATIVE_STEP * scale;
        double[] quotient = new double[y.length];
        try {
            double[] high = derivatives(t, y, input, above).clone();
            double[] low = derivatives(t, y, input, below);
            Arrays.setAll(quotient, i -> (high[i] - low[i]) / (above - below));
        } catch (RuntimeException outOfDomain) {
            if (above * below > 0) {
                throw outOfDomain;
            }
            // A narrower difference may keep the input's sign.
            Arrays.fill(quotient, Double.NaN);
        }
        return quotient;
    }

    private double valueOf(double[] y, int input) {
        return input < y.length ? y[input] : parameters[input - y.length];
    }

    private double[] derivatives(double t, double[] y, int input, double value) {
        double[] state = y.clone();
        if (input >= y.length) {
            return shifted.computeIfAbsent(new Shift(input - y.length, value), this::build)
                    .computeDerivatives(t, state);
        }
        state[input] = value;
        return plain.computeDerivatives(t, state);
    }

    private OrdinaryDifferentialEquation build(Shift shift) {
        double[] values = parameters.clone();
        values[shift.parameter] = shift.value;
        OrdinaryDifferentialEquation equations = family.apply(values);
        init.accept(equations);
        return equations;
    }
}
