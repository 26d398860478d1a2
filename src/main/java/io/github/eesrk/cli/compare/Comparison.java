package io.github.eesrk.cli.compare;

import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.problems.Duffing;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** One orbit, and the measurements that {@code ees compare} takes of each method on it. */
final class Comparison {

    /** A figure is NaN where the method diverged, or where there is no reference. */
    record Row(
            Contender contender,
            int evaluations,
            EnergyTrace trace,
            double energyError,
            double positionError,
            double roundTripError,
            double seconds) {}

    /** Running back against damping amplifies errors exponentially, so a damped system goes only this far. */
    private static final double DAMPED_ROUND_TRIP = 10;

    private static final int TIMED_RUNS = 3;

    private final OrdinaryDifferentialEquation ode;
    private final ToDoubleFunction<double[]> energy;
    private final ODEState start;
    private final double until;
    private final int[] positions;
    private final int[] components;
    private final Optional<ReferenceOrbit> reference;

    Comparison(NamedSystem system, ODEState initialState, double until, double step) {
        if (system.problem() instanceof Duffing duffing) {
            DuffingBalance balance = new DuffingBalance(duffing);
            this.ode = balance;
            this.energy = balance::energyLessWork;
        } else {
            this.ode = system.problem();
            this.energy = system.problem()::energy;
        }
        this.start = new ODEState(0, Arrays.copyOf(initialState.getPrimaryState(), ode.getDimension()));
        this.until = until;
        this.positions = system.positions().toArray();
        this.components = IntStream.range(0, system.problem().getDimension()).toArray();
        this.reference = ReferenceOrbit.follow(ode, start, until, Math.min(step, system.step()), positions);
    }

    double until() {
        return until;
    }

    Optional<ReferenceOrbit> reference() {
        return reference;
    }

    boolean isDamped() {
        return ode instanceof DuffingBalance;
    }

    /** Where the round trip turns back. Past the reference's reach it would measure chaos, not the method. */
    double turningTime() {
        double time = reference.map(known -> known.state().getTime()).orElse(until);
        return isDamped() && Math.abs(time) > DAMPED_ROUND_TRIP ? Math.copySign(DAMPED_ROUND_TRIP, time) : time;
    }

    Contender dop853(int budget) {
        return Contender.dop853(ode, start, until, budget);
    }

    Row measure(Contender contender) {
        EnergyTrace trace = new EnergyTrace(energy);
        ODEIntegrator traced = contender.forSpan().apply(Math.abs(until));
        traced.addStepHandler(trace);
        double energyError = unlessDiverged(() -> {
            traced.integrate(ode, start, until);
            return trace.mean();
        });
        double positionError = reference
                .map(known -> unlessDiverged(() -> ReferenceOrbit.distance(
                        run(contender, start, known.state().getTime()), known.state(), positions)))
                .orElse(Double.NaN);
        double roundTripError = unlessDiverged(() ->
                ReferenceOrbit.distance(run(contender, run(contender, start, turningTime()), 0), start, components));
        double seconds = Double.isNaN(energyError) ? Double.NaN : bestTime(contender);
        return new Row(contender, traced.getEvaluations(), trace, energyError, positionError, roundTripError, seconds);
    }

    private double bestTime(Contender contender) {
        long best = Long.MAX_VALUE;
        for (int i = 0; i < TIMED_RUNS; i++) {
            long before = System.nanoTime();
            run(contender, start, until);
            best = Math.min(best, System.nanoTime() - before);
        }
        return (double) best / 1e9;
    }

    private ODEState run(Contender contender, ODEState from, double to) {
        return contender.forSpan().apply(Math.abs(to - from.getTime())).integrate(ode, from, to);
    }

    /** One method's failure is a result of the comparison, not the end of it. */
    private static double unlessDiverged(DoubleSupplier measurement) {
        try {
            double value = measurement.getAsDouble();
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (MathRuntimeException diverged) {
            return Double.NaN;
        }
    }
}
