package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.stepping.internal.EvaluationCounter;
import io.github.eesrk.stepping.internal.NoisyEquations;
import io.github.eesrk.stepping.internal.RecordedSteps;
import io.github.eesrk.stepping.internal.Step;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** One run, ready to be taken again step by step: for the value of its loss, or for the sweeps of its gradient. */
public final class Replay {

    private final Discretization discretization;
    private final Objective objective;
    private final double[] start;
    private final Discretization.Steps steps;
    private final EvaluationCounter counter = new EvaluationCounter();
    private final Step step;

    public Replay(Discretization discretization, Objective objective, double t0, double[] y0) {
        OrdinaryDifferentialEquation equations = objective.equations().equations();
        this.discretization = discretization;
        this.objective = objective;
        this.start = Arrays.copyOf(y0, equations.getDimension());
        this.steps = discretization.steps(equations, new ODEState(t0, start), objective.farthestFrom(t0));
        var bound = NoisyEquations.bind(
                equations, discretization.method(), steps.span().step());
        if (bound instanceof NoisyEquations noisy) {
            objective.extendTo(new AdjointEquations(
                    noisy, objective.equations().parameterCount(), noisy::addVectorJacobianProduct));
        }
        this.step = discretization.method().on(bound, steps.span(), counter);
    }

    public double loss() {
        LossTerms terms = new LossTerms(objective, steps.sequence(), step, false);
        AdjointRun run = new AdjointRun(
                objective,
                steps.sequence(),
                step,
                step.adjoint(objective.equations().product()),
                terms,
                start,
                newRemainder());
        double[] y = start.clone();
        for (long point = 0; point < run.steps(); point++) {
            run.advance(point, y);
        }
        return terms.sum();
    }

    public Totals gradient(BiFunction<AdjointRun, double[], Totals> sweep) {
        AdjointControl control = discretization instanceof Discretization.Adaptive adaptive
                ? new AdjointControl(adaptive, step, objective.equations())
                : null;
        Step.Adjoint adjoint =
                control == null ? step.adjoint(objective.equations().product()) : control;
        Totals totals;
        do {
            LossTerms terms = new LossTerms(objective, steps.sequence(), step, true);
            totals = sweep.apply(
                    new AdjointRun(objective, steps.sequence(), step, adjoint, terms, start, newRemainder()), start);
        } while (control != null && control.needsAnotherSweep());
        long taken = steps.sequence() instanceof RecordedSteps record
                ? record.stepsTaken()
                : steps.sequence().steps();
        Totals.Work work = totals.work();
        return totals.with(
                work.plus(new Totals.Work(taken, 0, 0, steps.evaluations() + counter.count(), adjoint.products())));
    }

    private double[] newRemainder() {
        return discretization.method().newRemainder(start.length);
    }
}
