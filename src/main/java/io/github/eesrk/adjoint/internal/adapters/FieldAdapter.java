package io.github.eesrk.adjoint.internal.adapters;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;

/** Jacobians by forward differentiation of equations written for a Field. */
public final class FieldAdapter implements Jacobians {

    /** Hipparchus's field for n free variables takes about n³ bytes to build, so many inputs go in several passes. */
    private static final int WIDEST_PASS = 128;

    /** The equations on numbers whose free variables are some consecutive inputs. */
    private record Pass(int firstInput, int width, FieldOrdinaryDifferentialEquation<Gradient> equations) {

        double[] values(double t, double[] y) {
            Gradient[] yDot = evaluate(t, y);
            double[] values = new double[yDot.length];
            Arrays.setAll(values, i -> yDot[i].getValue());
            return values;
        }

        /** The derivatives by so many of the free variables, row after row. */
        double[] derivatives(double t, double[] y, int count) {
            Gradient[] yDot = evaluate(t, y);
            double[] rows = new double[yDot.length * count];
            for (int i = 0; i < yDot.length; i++) {
                StateChecks.dimension("free variables of the derivative", yDot[i].getFreeParameters(), width, t);
                for (int k = 0; k < count; k++) {
                    rows[i * count + k] = yDot[i].getPartialDerivative(k);
                }
            }
            return rows;
        }

        private Gradient[] evaluate(double t, double[] y) {
            Gradient[] yDot = equations.computeDerivatives(Gradient.constant(width, t), seeded(y, firstInput, width));
            StateChecks.dimension("derivative", yDot.length, y.length, t);
            return yDot;
        }

        void init(double t0, double[] y0, double finalTime) {
            Gradient[] constants = seeded(y0, y0.length, width);
            equations.init(Gradient.constant(width, t0), constants, Gradient.constant(width, finalTime));
        }
    }

    /** Has no free variable, so that a plain evaluation does not pay for derivatives. */
    private final Pass plain;

    private final List<Pass> passes = new ArrayList<>();
    private final int dimension;
    private final int parameterCount;

    public FieldAdapter(
            Function<Gradient[], ? extends FieldOrdinaryDifferentialEquation<Gradient>> equations,
            double[] parameters) {
        Checks.finiteParameters(parameters);
        this.plain = new Pass(0, 0, equations.apply(seeded(parameters, 0, 0)));
        this.dimension = plain.equations.getDimension();
        this.parameterCount = parameters.length;
        for (int first = 0; first < dimension + parameterCount; first += WIDEST_PASS) {
            int width = Math.min(WIDEST_PASS, dimension + parameterCount - first);
            Pass pass = new Pass(first, width, equations.apply(seeded(parameters, first - dimension, width)));
            if (pass.equations == plain.equations && parameterCount > 0) {
                throw Checks.badArgument("the function must build new equations from the parameters that it is given,"
                        + " but returned the same object twice");
            }
            passes.add(pass);
        }
    }

    @Override
    public int getDimension() {
        return dimension;
    }

    @Override
    public int getParameterCount() {
        return parameterCount;
    }

    @Override
    public void init(double t0, double[] y0, double finalTime) {
        plain.init(t0, y0, finalTime);
        passes.forEach(pass -> pass.init(t0, y0, finalTime));
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        return TimeLimit.at(t, time -> plain.values(time, y));
    }

    @Override
    public void differentiate(double t, double[] y, int inputs, Entries entries) {
        for (Pass pass : passes) {
            int wanted = Math.min(pass.width, inputs - pass.firstInput);
            if (wanted > 0) {
                double[] rows = TimeLimit.at(t, time -> pass.derivatives(time, y, wanted));
                for (int i = 0; i < dimension; i++) {
                    for (int k = 0; k < wanted; k++) {
                        entries.accept(i, pass.firstInput + k, rows[i * wanted + k]);
                    }
                }
            }
        }
    }

    /** Makes free variables of a window of the values, which may overhang them, and constants of the rest. */
    private static Gradient[] seeded(double[] values, int firstFree, int width) {
        Gradient[] numbers = new Gradient[values.length];
        for (int j = 0; j < values.length; j++) {
            int k = j - firstFree;
            numbers[j] =
                    k >= 0 && k < width ? Gradient.variable(width, k, values[j]) : Gradient.constant(width, values[j]);
        }
        return numbers;
    }
}
