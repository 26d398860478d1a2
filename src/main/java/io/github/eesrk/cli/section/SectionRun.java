package io.github.eesrk.cli.section;

import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.ConservativeProblem;
import io.github.eesrk.problems.Problem;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import java.util.OptionalDouble;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/** What {@code ees section} does with an orbit. Immutable, so threads may share one. */
record SectionRun(NamedSystem system, Section section, EesScheme scheme, double step, double until) {

    /**
     * What came of one orbit.
     *
     * @param energyError the mean of |H - H(0)| over all step ends, or in a {@link Portrait} over the crossings; empty
     *     if there are none, or the system does not conserve energy
     */
    record Orbit(int number, Crossings crossings, long steps, OptionalDouble energyError) {}

    /** The work in one orbit, as {@link #follow} reports it. */
    long plannedSteps() {
        return Math.max(1, Math.round(Math.abs(until) / step));
    }

    Orbit follow(ODEState start, Progress progress) {
        Problem problem = system.problem();
        Meter meter = new Meter(problem, problem.energy(start.getPrimaryState()), progress);
        EesIntegrator integrator = new EesIntegrator(scheme, step);
        integrator.addStepHandler(meter);
        Crossings crossings = section.collect(integrator, problem, start, until);
        OptionalDouble energyError = problem instanceof ConservativeProblem
                ? OptionalDouble.of(meter.errorSum / (double) meter.steps)
                : OptionalDouble.empty();
        return new Orbit(0, crossings, meter.steps, energyError);
    }

    private static final class Meter implements ODEStepHandler {

        private static final int STEPS_IN_A_REPORT = 1 << 14;

        private final Problem problem;
        private final double initialEnergy;
        private final Progress progress;
        private double errorSum;
        private long steps;

        Meter(Problem problem, double initialEnergy, Progress progress) {
            this.problem = problem;
            this.initialEnergy = initialEnergy;
            this.progress = progress;
        }

        @Override
        public void updateOnStep(ODEStateInterpolator step) {
            errorSum += Math.abs(problem.energy(step.getCurrentState().getPrimaryState()) - initialEnergy);
            if (++steps % STEPS_IN_A_REPORT == 0) {
                progress.advance(STEPS_IN_A_REPORT);
            }
        }

        @Override
        public void handleStep(ODEStateInterpolator step) {
            // A step with a crossing comes here in parts, whose ends are not step ends.
        }
    }
}
