package io.github.eesrk.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.problems.Galactic;
import java.util.stream.DoubleStream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEFixedStepHandler;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.hipparchus.ode.sampling.StepNormalizer;
import org.junit.jupiter.api.Test;

class GalacticSectionTest {

    private static final double CHECK = 0.01;

    /** Near the top of the orbit's swing in q3, so that it often grazes. */
    private static final double PLANE = 0.2;

    @Test
    void longAdaptiveStepsLoseNothingThatADenseCheckFinds() {
        Galactic galactic = new Galactic();
        ODEIntegrator integrator = new DormandPrince853Integrator(1e-9, 100, 1e-5, 1e-5);
        DoubleStream.Builder checked = DoubleStream.builder();
        double[] last = {0};
        integrator.addStepHandler(new StepNormalizer(CHECK, (ODEFixedStepHandler) (state, isLast) -> {
            double height = height(state);
            if (last[0] * height < 0) {
                checked.add(state.getTime());
            }
            last[0] = height;
        }));
        int[] atStepEnds = {0};
        integrator.addStepHandler(new StepEndCounter(atStepEnds));

        Crossings crossings = Section.coordinate(5, PLANE).collect(integrator, galactic, galactic.initialState(), 2000);

        assertThat(crossings.times()).containsExactly(checked.build().toArray(), within(CHECK));
        assertThat(atStepEnds[0])
                .as("a check at step ends, which misses grazes")
                .isLessThan(crossings.size());
    }

    private static double height(ODEState state) {
        return state.getPrimaryState()[5] - PLANE;
    }

    private record StepEndCounter(int[] count) implements ODEStepHandler {
        @Override
        public void updateOnStep(ODEStateInterpolator step) {
            count[0] += height(step.getPreviousState()) * height(step.getCurrentState()) < 0 ? 1 : 0;
        }

        @Override
        public void handleStep(ODEStateInterpolator part) {}
    }
}
