package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.integrator.StepRecord;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.HybridEquations;
import io.github.eesrk.stepping.internal.NoisyEquations;
import io.github.eesrk.stepping.internal.Splitting;
import io.github.eesrk.stepping.internal.StepMethod;
import io.github.eesrk.stepping.internal.StepSequence;
import io.github.eesrk.stepping.internal.TimeGrid;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** How the runs of a solver choose their steps. Immutable. */
public sealed interface Discretization {

    StepMethod method();

    /** Calls the equations' {@code init}, and finds the steps: by an integrator's run, unless they are a plain grid. */
    Steps steps(OrdinaryDifferentialEquation equations, ODEState start, double until);

    /** The same with errors that are several times smaller. */
    Discretization finer();

    /**
     * The steps of one run.
     *
     * @param span bounds the times at which the equations are called
     * @param evaluations what it took to find them
     */
    record Steps(StepSequence sequence, TimeGrid span, long evaluations) {

        static Steps of(StepRecord record, long evaluations) {
            return new Steps(record.recordedSteps(), record.recordedSteps().span(), evaluations);
        }
    }

    /** Steps of one size. */
    record Fixed(StepMethod method, RecordingRun recording, double step) implements Discretization {

        /** Runs the method's integrator with a step. */
        interface RecordingRun {
            Steps run(double step, OrdinaryDifferentialEquation equations, ODEState start, double until);
        }

        public static Fixed of(EesScheme scheme, double step) {
            RecordingRun recording = (size, equations, start, until) -> {
                var integrator = new EesIntegrator(scheme, size);
                StepRecord record = integrator.recordSteps();
                integrator.integrate(equations, start, until);
                return Steps.of(record, integrator.getEvaluationCount());
            };
            return new Fixed(Coefficients.of(scheme), recording, step);
        }

        public static Fixed of(SplittingScheme scheme, double step) {
            RecordingRun recording = (size, equations, start, until) -> {
                var integrator = new SplittingIntegrator(scheme, size);
                StepRecord record = integrator.recordSteps();
                integrator.integrate(equations, start, until);
                return Steps.of(record, integrator.getEvaluationCount());
            };
            return new Fixed(new Splitting(scheme), recording, step);
        }

        @Override
        public Steps steps(OrdinaryDifferentialEquation equations, ODEState start, double until) {
            if (until == start.getTime() || !HybridEquations.carriesEvents(equations)) {
                TimeGrid grid = NoisyEquations.gridFor(equations, TimeGrid.of(start.getTime(), until, step));
                HybridEquations.initReplay(equations, start.getTime(), start.getPrimaryState(), until);
                return new Steps(grid, grid, 0);
            }
            return recording.run(step, equations, start, until);
        }

        @Override
        public Discretization finer() {
            return new Fixed(method, recording, step / 4);
        }
    }

    /** Steps to a tolerance. */
    record Adaptive(EesScheme scheme, double minStep, double maxStep, double absolute, double relative)
            implements Discretization {

        /** Round-off leaves no use for a finer relative tolerance. */
        private static final double FINEST = 1e-14;

        @Override
        public StepMethod method() {
            return Coefficients.of(scheme);
        }

        @Override
        public Steps steps(OrdinaryDifferentialEquation equations, ODEState start, double until) {
            if (until == start.getTime()) {
                return Fixed.of(scheme, Double.MAX_VALUE).steps(equations, start, until);
            }
            var integrator = new EesAdaptiveIntegrator(scheme, minStep, maxStep, absolute, relative);
            StepRecord record = integrator.recordSteps();
            integrator.integrate(equations, start, until);
            return Steps.of(record, integrator.getEvaluationCount());
        }

        @Override
        public Discretization finer() {
            double factor = Math.max(1e-3, FINEST / tolerance());
            return new Adaptive(scheme, 0, maxStep, factor * absolute, factor * relative);
        }

        /** A gradient has no units in common with the state, so its tolerance is relative. */
        double tolerance() {
            return Math.max(FINEST, relative > 0 ? relative : absolute);
        }
    }
}
