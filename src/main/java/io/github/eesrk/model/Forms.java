package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.code.LaneProgram;
import io.github.eesrk.model.internal.code.Lazy;
import io.github.eesrk.model.internal.code.Template;
import io.github.eesrk.model.internal.derivative.Derivatives;
import io.github.eesrk.model.internal.derivative.NoiseTerms;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.stepping.internal.WienerPath;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A model's equations and the forms that are compiled from them, each when it is first used. */
final class Forms {

    /** As they were written. They read any noises after the state. */
    final Quantities formulas;

    final int noiseCount;
    final boolean ito;
    final Lazy<Template> rates;
    final Lazy<Template> forwardProduct;
    final Lazy<Template> reverseProduct;
    final Lazy<BitSet> switchingParameters;
    final Lazy<LaneProgram> lanes;

    Forms(Quantities formulas, int noiseCount, boolean ito) {
        int n = formulas.dimension - noiseCount;
        int m = formulas.parameterCount;
        Sizes.check("list of equations", formulas.size(), n);
        NoiseTerms.checkLinear(formulas.program);
        this.formulas = formulas;
        this.noiseCount = noiseCount;
        this.ito = ito;
        Program program =
                ito ? NoiseTerms.stratonovich(formulas.program, noiseCount, Model.MAX_OPERATIONS) : formulas.program;
        rates = new Lazy<>(() -> new Template(program, n));
        forwardProduct = new Lazy<>(() -> new Template(Derivatives.jacobianVectorProduct(program, m), n));
        reverseProduct = new Lazy<>(() -> new Template(Derivatives.vectorJacobianProduct(program, m), n));
        switchingParameters = new Lazy<>(program::switchingParameters);
        lanes = new Lazy<>(() -> LaneProgram.withOwnParameters(program));
    }

    static Forms stochastic(int n, int parameterCount, int noiseCount, StochasticEquations equations) {
        Objects.requireNonNull(equations, "equations");
        Sizes.checkCounts(n, parameterCount);
        Checks.inRange("the number of noises", noiseCount, 0, Model.MAX_OPERATIONS);
        Model.Equations joined =
                (t, y, p) -> equations.apply(t, Arrays.copyOf(y, n), p, Arrays.copyOfRange(y, n, y.length));
        return new Forms(Quantities.of(n + noiseCount, parameterCount, joined), noiseCount, false);
    }

    /**
     * The equations on the state alone. With noise they serve only to find switches: each noise is frozen at a value of
     * its own, so that no term folds away.
     */
    Quantities onState() {
        int n = formulas.size();
        return noiseCount == 0
                ? formulas
                : Quantities.of(n, formulas.parameterCount, (t, y, p) -> {
                    Expression[] inputs = new Expression[n + noiseCount];
                    Arrays.setAll(inputs, j -> j < n ? y[j] : Expression.constant(Math.PI + j));
                    return formulas.evaluate(t, inputs, p);
                });
    }

    /** Null if there is no noise. */
    @Nullable
    WienerPath path(long seed, int member) {
        return noiseCount == 0 ? null : new WienerPath(noiseCount, seed, member);
    }

    /** Returns the path, which only equations without noise may lack. */
    @Nullable
    WienerPath seeded(@Nullable WienerPath path) {
        if (noiseCount > 0 && path == null) {
            throw Checks.badArgument("the model has noise but no seed; choose its path with CompiledODE.withSeed, or"
                    + " take Model.batch(seed)");
        }
        return path;
    }

    /** Refuses a form of the equations that cannot have noise. */
    void refuseNoise(String form) {
        if (noiseCount > 0) {
            throw Checks.badArgument("the model has noise, which " + form + " cannot have");
        }
    }
}
