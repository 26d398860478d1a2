package io.github.eesrk.stepping.internal;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.TwoRegisterForm;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** A scheme's two-register form rounded to doubles: the numbers that every stage loop on doubles runs. */
public final class Coefficients implements StepMethod {

    /** Rounding a long decimal takes microseconds, too long to repeat for each of many short runs. */
    private static final Map<EesScheme, Coefficients> OF_CATALOGUE = EesScheme.catalogue().stream()
            .collect(Collectors.toUnmodifiableMap(Function.identity(), Coefficients::new));

    private final double[] carries;
    private final double[] gains;
    private final double[] nodes;
    private final double[] blends;
    private final int denseOrder;
    private final boolean compensated;

    private Coefficients(EesScheme scheme) {
        TwoRegisterForm form = scheme.twoRegisterForm();
        carries = rounded(form.carries());
        gains = rounded(form.gains());
        nodes = rounded(form.nodes());
        blends = new double[gains.length];
        blends[gains.length - 1] = 0.5;
        for (int i = 1; i < gains.length && scheme.order() == 2; i++) {
            blends[i] = 1 + carries[i] * gains[i] / gains[i - 1];
        }
        boolean tinyErrorConstant = scheme.equals(EesScheme.EES_4_9) || scheme.equals(EesScheme.EES_6_11);
        denseOrder = scheme.order() + (tinyErrorConstant ? 1 : 0);
        compensated = false;
    }

    private Coefficients(Coefficients other, boolean compensated) {
        this.carries = other.carries;
        this.gains = other.gains;
        this.nodes = other.nodes;
        this.blends = other.blends;
        this.denseOrder = other.denseOrder;
        this.compensated = compensated;
    }

    public static Coefficients of(EesScheme scheme) {
        Coefficients known = OF_CATALOGUE.get(scheme);
        return known == null ? new Coefficients(scheme) : known;
    }

    public Coefficients compensated(boolean wanted) {
        if (wanted && Checks.firstNotFinite(blends) >= 0) {
            throw Checks.badArgument("compensated summation needs a scheme in which no gain is zero");
        }
        return new Coefficients(this, wanted);
    }

    @Override
    public int denseOrder() {
        return denseOrder;
    }

    @Override
    public boolean isCompensated() {
        return compensated;
    }

    @Override
    public int stages() {
        return gains.length;
    }

    @Override
    public Step on(OrdinaryDifferentialEquation equations, TimeGrid span, EvaluationCounter counter) {
        return compensated
                ? new CompensatedLoop(this, equations, span, counter)
                : new StageLoop(this, equations, span, counter);
    }

    public double carry(int stage) {
        return carries[stage];
    }

    public double gain(int stage) {
        return gains[stage];
    }

    /** 1 + A_i B_i / B_(i-1). In the schemes of order 4 and more it is exactly 0, but for 1/2 in the last stage. */
    public double blend(int stage) {
        return blends[stage];
    }

    public double node(int stage) {
        return nodes[stage];
    }

    private static double[] rounded(List<BigDecimal> values) {
        return values.stream().mapToDouble(BigDecimal::doubleValue).toArray();
    }
}
