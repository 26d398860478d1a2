package io.github.eesrk.cli.compare;

import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.SurfaceFunction;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.jspecify.annotations.Nullable;

/**
 * The orbit that every method runs.
 *
 * @param control the proportion of the tolerances, and the longest step, of every adaptive method
 * @param ode the system's equations, with a last component for the work where its energy is not conserved
 * @param invariant the energy, less that work; null if the system has none
 */
record ComparedOrbit(
        NamedSystem system,
        Stepping control,
        CompiledODE ode,
        @Nullable SurfaceFunction invariant,
        ODEState start,
        double until) {

    static ComparedOrbit of(NamedSystem system, Stepping stepping, double until) {
        int size = system.variables().size();
        double[] parameters = system.ode().parameters();
        Model model = system.ode().model();
        SurfaceFunction invariant = system.invariant().orElse(null);
        Quantities energy = system.definition().energy().orElse(null);
        if (energy != null && invariant == null && !system.hasEvents()) {
            model = withWork(model, energy);
            invariant = (t, y) -> energy.value(t, Arrays.copyOf(y, size), parameters) - y[size];
        }
        CompiledODE ode = (stepping.isAdaptive() ? model.locatingSwitches() : model).with(parameters);
        double[] start = Arrays.copyOf(system.start().getPrimaryState(), ode.getDimension());
        return new ComparedOrbit(
                system,
                stepping.orAdaptive(system),
                ode,
                invariant,
                new ODEState(system.start().getTime(), start),
                until);
    }

    boolean countsWork() {
        return ode.getDimension() > system.variables().size();
    }

    /** Why no splitting scheme can be entered, if none can. */
    Optional<String> splittingRefusal() {
        return system.definition()
                .splittingRefusal()
                .or(() -> Optional.of("a splitting scheme cannot be compared on a system whose energy changes, because"
                                + " the work done on it is integrated too, and depends on the velocities")
                        .filter(cause -> countsWork()));
    }

    double span() {
        return Math.abs(until - start.getTime());
    }

    /** The time at which so much of the span has passed. */
    double timeAfter(double elapsed) {
        return elapsed == span() ? until : start.getTime() + Math.copySign(elapsed, until - start.getTime());
    }

    /** The integrator must be new, since it is given the system's events. */
    ODEState run(ODEIntegrator integrator, ODEState from, double to) {
        ode.events().forEach(integrator::addEventDetector);
        return integrator.integrate(ode, from, to);
    }

    ODEIntegrator dop853(double leastStep, double tolerance) {
        double absolute = control.rescaled(EesScheme.EES_6_11, tolerance).absoluteTolerance();
        return new DormandPrince853Integrator(
                leastStep, Math.min(Double.MAX_VALUE, control.longestStep()), absolute, tolerance);
    }

    /** The power is the energy's derivative along the flow, which is the tangent of a model whose rates are the energy. */
    private static Model withWork(Model model, Quantities energy) {
        int n = model.getDimension();
        Model ofStateAndTime = Model.of(n + 1, model.getParameterCount(), (t, z, p) -> {
            Expression[] rates = new Expression[n + 1];
            Arrays.fill(rates, energy.evaluate(z[n], Arrays.copyOf(z, n), p)[0]);
            return rates;
        });
        return Model.of(n + 1, model.getParameterCount(), (t, z, p) -> {
            Expression[] y = Arrays.copyOf(z, n);
            Expression[] rates = model.evaluate(t, y, p);
            Expression[] pointAndFlow = Stream.of(
                            y, new Expression[] {t}, rates, new Expression[] {Expression.constant(1)})
                    .flatMap(Arrays::stream)
                    .toArray(Expression[]::new);
            Expression[] all = Arrays.copyOf(rates, n + 1);
            all[n] = ofStateAndTime.tangent(1).evaluate(t, pointAndFlow, p)[n + 1];
            return all;
        });
    }
}
