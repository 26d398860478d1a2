package io.github.eesrk.benchmarks.heyoka;

import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** The methods of the race, each with one setting that makes it cheaper as it grows. */
public enum RaceEntry {
    RKN_6("RKN_6, h = %.3g", h -> new SplittingIntegrator(SplittingScheme.RKN_6, h)),
    RKN_8("RKN_8, h = %.3g", h -> new SplittingIntegrator(SplittingScheme.RKN_8, h)),
    RKN_6_FOLLOWING("RKN_6, h = %.3g r^1.5", factor -> following(SplittingScheme.RKN_6, factor)),
    RKN_8_FOLLOWING("RKN_8, h = %.3g r^1.5", factor -> following(SplittingScheme.RKN_8, factor)),
    EES_2_11("EES_2_11, h = %.3g", h -> ees(EesScheme.EES_2_11, h, false)),
    EES_2_11_COMPENSATED("EES_2_11 compensated, h = %.3g", h -> ees(EesScheme.EES_2_11, h, true)),
    EES_6_11("EES_6_11, h = %.3g", h -> ees(EesScheme.EES_6_11, h, false)),
    EES_6_11_COMPENSATED("EES_6_11 compensated, h = %.3g", h -> ees(EesScheme.EES_6_11, h, true)),
    DOP853("DOP853, tolerance %.2g", tolerance -> new DormandPrince853Integrator(0, 1e9, tolerance, tolerance));

    final String label;
    final DoubleFunction<ODEIntegrator> integrators;

    RaceEntry(String label, DoubleFunction<ODEIntegrator> integrators) {
        this.label = label;
        this.integrators = integrators;
    }

    /** The states of one orbit at equally spaced times, or the last states of a batch, which takes a splitting. */
    List<double[]> run(CompiledODE ode, double[][] starts, double until, double setting, int readings) {
        // Only fixed steps are read along the way, and a reading must not cut one short.
        double interval = until / readings;
        ODEIntegrator integrator =
                integrators.apply(readings == 1 ? setting : interval / Math.ceil(interval / setting));
        if (starts.length > 1) {
            return new EnsembleSolver(((SplittingIntegrator) integrator).getScheme(), setting)
                    .finalStates(Ensemble.batch(ode.batch(), starts), 0, until).collect(Execution.threads(1)).stream()
                            .map(MemberResult::value)
                            .toList();
        }
        List<double[]> states = new ArrayList<>();
        ODEState state = new ODEState(0, starts[0]);
        for (int k = 1; k <= readings; k++) {
            state = integrator.integrate(ode, state, until * k / readings);
            states.add(state.getPrimaryState());
        }
        return states;
    }

    private static ODEIntegrator ees(EesScheme scheme, double step, boolean compensated) {
        EesIntegrator integrator = new EesIntegrator(scheme, step);
        integrator.setCompensatedSummation(compensated);
        return integrator;
    }

    private static ODEIntegrator following(SplittingScheme scheme, double factor) {
        return SplittingIntegrator.following(scheme, (t, y) -> {
            double r = Math.sqrt(y[0] * y[0] + y[1] * y[1]);
            return factor * r * Math.sqrt(r);
        });
    }
}
