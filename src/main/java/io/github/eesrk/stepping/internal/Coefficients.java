package io.github.eesrk.stepping.internal;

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
    private final int denseOrder;
    private final boolean compensated;

    private Coefficients(EesScheme scheme) {
        TwoRegisterForm form = scheme.twoRegisterForm();
        carries = rounded(form.carries());
        gains = rounded(form.gains());
        nodes = rounded(form.nodes());
        boolean tinyErrorConstant = scheme.equals(EesScheme.EES_4_9) || scheme.equals(EesScheme.EES_6_11);
        denseOrder = scheme.order() + (tinyErrorConstant ? 1 : 0);
        compensated = false;
    }

    private Coefficients(Coefficients other, boolean compensated) {
        this.carries = other.carries;
        this.gains = other.gains;
        this.nodes = other.nodes;
        this.denseOrder = other.denseOrder;
        this.compensated = compensated;
    }

    public static Coefficients of(EesScheme scheme) {
        Coefficients known = OF_CATALOGUE.get(scheme);
        return known == null ? new Coefficients(scheme) : known;
    }

    public Coefficients compensated(boolean wanted) {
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

    public double node(int stage) {
        return nodes[stage];
    }

    private static double[] rounded(List<BigDecimal> values) {
        return values.stream().mapToDouble(BigDecimal::doubleValue).toArray();
    }
}
