package io.github.eesrk.cli.compare;

import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.SchemeChoice;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.SurfaceFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;

/** One orbit, and the measurements that {@code ees compare} takes of each method on it. */
final class Comparison {

    /** A figure is NaN where the method diverged, or where it is not measured. */
    record MethodResult(
            ComparedMethod method,
            int evaluations,
            Curve curve,
            double energyError,
            double positionError,
            double roundTripError,
            double seconds) {

        boolean diverged() {
            return Double.isNaN(seconds);
        }
    }

    /** Running back against damping amplifies errors exponentially, so without an invariant it is only so many steps. */
    private static final double DAMPED_ROUND_TRIP = 200;

    private static final int TIMED_RUNS = 3;

    private final ComparedOrbit orbit;
    private final ODEState start;
    private final int[] positions;
    private final int[] components;
    private final Optional<ReferenceOrbit> reference;

    Comparison(ComparedOrbit orbit, Stepping stepping) {
        NamedSystem system = orbit.system();
        this.orbit = orbit;
        this.start = orbit.start();
        this.positions = system.defaults().positions().stream()
                .mapToInt(system.definition()::component)
                .toArray();
        this.components = IntStream.range(0, system.variables().size()).toArray();
        Stepping finest = stepping.isAdaptive()
                ? stepping.rescaled(EesScheme.EES_8_17, ReferenceOrbit.TOLERANCE)
                : Stepping.fixed(
                        SchemeChoice.of(EesScheme.EES_8_17),
                        Math.min(stepping.step(), system.defaults().step()));
        this.reference = ReferenceOrbit.follow(orbit, finest, positions);
    }

    ComparedOrbit orbit() {
        return orbit;
    }

    Optional<ReferenceOrbit> reference() {
        return reference;
    }

    /**
     * Where the round trip turns back. Past the reference's reach it would measure chaos, not the method. NaN if there
     * are events, which a run back does not undo.
     */
    double turningTime() {
        NamedSystem system = orbit.system();
        double time = reference.map(known -> known.state().getTime()).orElse(orbit.until());
        double longest = DAMPED_ROUND_TRIP * system.defaults().step();
        if (system.hasEvents()) {
            return Double.NaN;
        }
        boolean damped = !system.isConservative();
        return damped && Math.abs(time - start.getTime()) > longest ? orbit.timeAfter(longest) : time;
    }

    MethodResult measure(ComparedMethod method) {
        ODEIntegrator traced = method.forSpan().apply(orbit.span());
        SurfaceFunction invariant = orbit.invariant();
        EnergyTrace trace = new EnergyTrace(invariant == null ? (t, y) -> 0 : invariant);
        traced.addStepEndHandler(trace);
        double energyError = unlessDiverged(() -> {
            orbit.run(traced, start, orbit.until());
            return trace.mean();
        });
        double turn = turningTime();
        double roundTripError = Double.isNaN(turn)
                ? Double.NaN
                : unlessDiverged(() -> ReferenceOrbit.distance(
                        run(method, run(method, start, turn), start.getTime()), start, components));
        return new MethodResult(
                method,
                traced.getEvaluations(),
                invariant == null ? positionErrors(method) : trace.curve(),
                invariant == null ? Double.NaN : energyError,
                reference.map(known -> positionError(method, known.state())).orElse(Double.NaN),
                roundTripError,
                Double.isNaN(energyError) ? Double.NaN : bestTime(method));
    }

    private double positionError(ComparedMethod method, ODEState known) {
        return unlessDiverged(() -> ReferenceOrbit.distance(run(method, start, known.getTime()), known, positions));
    }

    /** A run shorter than a step would be judged at a shorter step than the method's own. */
    private Curve positionErrors(ComparedMethod method) {
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder errors = DoubleStream.builder();
        for (ODEState known : reference.map(ReferenceOrbit::states).orElse(List.of())) {
            double elapsed = Math.abs(known.getTime() - start.getTime());
            double error = method.adaptive() || elapsed >= method.setting() ? positionError(method, known) : 0;
            if (error > 0) {
                times.add(elapsed);
                errors.add(error);
            }
        }
        return new Curve(times.build().toArray(), errors.build().toArray());
    }

    private double bestTime(ComparedMethod method) {
        long best = Long.MAX_VALUE;
        for (int i = 0; i < TIMED_RUNS; i++) {
            long before = System.nanoTime();
            run(method, start, orbit.until());
            best = Math.min(best, System.nanoTime() - before);
        }
        return (double) best / 1e9;
    }

    private ODEState run(ComparedMethod method, ODEState from, double to) {
        return orbit.run(method.forSpan().apply(Math.abs(to - from.getTime())), from, to);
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
