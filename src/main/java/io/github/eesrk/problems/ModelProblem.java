package io.github.eesrk.problems;

import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.stepping.internal.SplitEquations;
import io.github.eesrk.stepping.internal.WholeStep;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem that is written as a {@link io.github.eesrk.model.Model}, and so has lanes and derivatives too. */
public abstract class ModelProblem implements Problem, WholeStep.Source, SplitEquations.Source {

    private final CompiledODE equations;
    private final List<String> parameterNames;

    ModelProblem(CompiledODE equations, String... parameterNames) {
        this.equations = equations;
        this.parameterNames = List.of(parameterNames);
    }

    /** {@return the model at this problem's values of the parameters} */
    public CompiledODE equations() {
        return equations;
    }

    /** {@return a name for each of the model's parameters, in order} */
    public List<String> parameterNames() {
        return parameterNames;
    }

    /** {@return the model with this problem's names, values, start, energy, angles and section} */
    public DynamicalSystem system() {
        return DynamicalSystem.of(equations, componentNames(), parameterNames)
                .startingAt(initialState())
                .withSection(parameters -> section());
    }

    @Override
    public int getDimension() {
        return equations.getDimension();
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        LenientEquations.computeDerivatives(equations, t, y, yDot);
    }

    @Override
    public double energy(double[] y) {
        return equations.invariant(0, LenientEquations.leading(y, getDimension()));
    }

    /**
     * Serves this library's integrators, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public @Nullable WholeStep wholeStep() {
        return equations.wholeStep();
    }

    /**
     * Serves this library's integrators, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public @Nullable WholeStep compensatedStep() {
        return equations.compensatedStep();
    }

    /**
     * Serves this library's integrators, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public SplitEquations split() {
        return equations.split();
    }
}
