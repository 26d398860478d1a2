package io.github.eesrk.integrator.internal.dense;

import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.FieldNumbers;
import java.util.function.BiFunction;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.util.MathArrays;

/**
 * {@link StepPolynomial} over a field, with the same arithmetic.
 *
 * @param <T> the type of the field elements
 */
final class FieldStepPolynomial<T extends CalculusFieldElement<T>> {

    private final T t0;
    private final T[] y0;
    private final T[] f0;
    private final T t1;
    private final T[] y1;
    private final T[] f1;
    private final T h;
    private final T zero;

    /** Each component's departure from the trapezoidal rule, and whether its real part was only rounding. */
    private final T[] defects;

    private final boolean[] rounding;

    FieldStepPolynomial(FieldODEStateAndDerivative<T> start, FieldODEStateAndDerivative<T> end) {
        t0 = start.getTime();
        y0 = start.getCompleteState();
        f0 = start.getCompleteDerivative();
        t1 = end.getTime();
        y1 = end.getCompleteState();
        f1 = end.getCompleteDerivative();
        h = t1.subtract(t0);
        zero = h.getField().getZero();
        defects = newArray();
        rounding = new boolean[y0.length];
        boolean wide = FieldNumbers.isWide(h.getField());
        double tick = StepPolynomial.tick(t0.getReal(), t1.getReal());
        for (int j = 0; j < y0.length; j++) {
            T meanDerivative = f0[j].add(f1[j]).multiply(0.5);
            T defect = y1[j].subtract(y0[j]).subtract(h.multiply(meanDerivative));
            rounding[j] = !wide
                    && StepPolynomial.isRounding(
                            defect.getReal(), y0[j].getReal(), y1[j].getReal(), meanDerivative.getReal(), tick);
            defects[j] = rounding[j] ? defect.getAddendum() : defect;
        }
    }

    T[] newArray() {
        return MathArrays.buildArray(h.getField(), y0.length);
    }

    T[][] bumps(EesScheme scheme, BiFunction<T, T[], T[]> derivatives) {
        T[][] bumps = MathArrays.buildArray(h.getField(), 0, -1);
        T[] unused = newArray();
        T[] cubicDerivative = newArray();
        for (Round round : Round.upTo(Coefficients.of(scheme).denseOrder())) {
            T[][] refined = MathArrays.buildArray(h.getField(), round.size(), y0.length);
            for (int k = 0; k < round.size() && h.getReal() != 0; k++) {
                T node = zero.newInstance(round.node(k));
                T[] y = newArray();
                cubic(node.multiply(h), node.subtract(1.0).multiply(h), y, cubicDerivative);
                addBumps(bumps, node, y, unused);
                T[] derivative = derivatives.apply(t0.add(node.multiply(h)), y);
                for (int m = 0; m < refined.length; m++) {
                    T weight = h.multiply(round.fit(m, k));
                    for (int j = 0; j < y.length; j++) {
                        refined[m][j] = refined[m][j].add(weight.multiply(derivative[j].subtract(cubicDerivative[j])));
                    }
                }
            }
            bumps = refined;
        }
        return bumps;
    }

    void evaluate(T[][] bumps, T time, T[] y, T[] yDot) {
        cubic(time.subtract(t0), time.subtract(t1), y, yDot);
        if (h.getReal() != 0) {
            addBumps(bumps, time.subtract(t0).divide(h), y, yDot);
        }
    }

    private void cubic(T sinceStart, T sinceEnd, T[] y, T[] yDot) {
        boolean fromStart = sinceStart.norm() <= sinceEnd.norm();
        T[] base = fromStart ? y0 : y1;
        T[] baseDerivative = fromStart ? f0 : f1;
        T distance = fromStart ? sinceStart : sinceEnd;
        double side = fromStart ? 1 : -1;
        boolean empty = h.getReal() == 0;
        T fraction = empty ? zero : distance.divide(h);
        T blend = fraction.square().multiply(fraction.multiply(-2.0).add(3 * side));
        T blendRate = empty
                ? zero
                : fraction.multiply(6.0).multiply(fraction.negate().add(side)).divide(h);
        // Far outside the step, what rounding leaves in a defect's derivatives would swamp them.
        boolean near = side * fraction.getReal() >= -StepPolynomial.REACH;
        for (int j = 0; j < y.length; j++) {
            T turn = fraction.multiply(f1[j].subtract(f0[j]));
            T rise = distance.multiply(baseDerivative[j].add(turn.multiply(0.5)));
            yDot[j] = baseDerivative[j].add(turn);
            if (near || !rounding[j]) {
                rise = rise.add(blend.multiply(defects[j]));
                yDot[j] = yDot[j].add(blendRate.multiply(defects[j]));
            }
            y[j] = base[j].add(rise);
        }
    }

    private void addBumps(T[][] bumps, T theta, T[] y, T[] yDot) {
        if (bumps.length == 0) {
            return;
        }
        double limit = StepPolynomial.held(theta.getReal());
        boolean free = limit == theta.getReal();
        T held = free ? theta : zero.newInstance(limit);
        T u = held.multiply(2.0).subtract(1.0);
        T arch = held.multiply(held.negate().add(1.0));
        T pace = free ? h.reciprocal() : zero;
        for (int j = 0; j < y.length; j++) {
            T height = zero;
            T heightRate = zero;
            for (int m = bumps.length - 1; m >= 0; m--) {
                heightRate = heightRate.multiply(u).add(height);
                height = height.multiply(u).add(bumps[m][j]);
            }
            T slant = arch.multiply(heightRate).subtract(u.multiply(height));
            y[j] = y[j].add(arch.square().multiply(height));
            yDot[j] = yDot[j].add(arch.multiply(2.0).multiply(slant).multiply(pace));
        }
    }
}
