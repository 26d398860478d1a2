package io.github.eesrk.cli.compare;

import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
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
    record Row(
            Contender contender,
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

    private final ComparedOrbit course;
    private final ODEState start;
    private final int[] positions;
    private final int[] components;
    private final Optional<ReferenceOrbit> reference;

    Comparison(ComparedOrbit course, Stepping stepping) {
        NamedSystem system = course.system();
        this.course = course;
        this.start = course.start();
        this.positions = system.defaults().positions().stream()
                .mapToInt(system.definition()::component)
                .toArray();
        this.components = IntStream.range(0, system.variables().size()).toArray();
        Stepping finest = stepping.isAdaptive()
                ? Stepping.adaptive(system, EesScheme.EES_8_17, ReferenceOrbit.TOLERANCE)
                : Stepping.fixed(
                        EesScheme.EES_8_17,
                        Math.min(stepping.step(), system.defaults().step()));
        this.reference = ReferenceOrbit.follow(course, finest, positions);
    }

    ComparedOrbit course() {
        return course;
    }

    Optional<ReferenceOrbit> reference() {
        return reference;
    }

    /**
     * Where the round trip turns back. Past the reference's reach it would measure chaos, not the method. NaN if there
     * are events, which a run back does not undo.
     */
    double turningTime() {
        NamedSystem system = course.system();
        double time = reference.map(known -> known.state().getTime()).orElse(course.until());
        double longest = DAMPED_ROUND_TRIP * system.defaults().step();
        if (system.hasEvents()) {
            return Double.NaN;
        }
        boolean damped = !system.isConservative();
        return damped && Math.abs(time - start.getTime()) > longest ? course.timeAfter(longest) : time;
    }

    Row measure(Contender contender) {
        ODEIntegrator traced = contender.forSpan().apply(course.span());
        // The trace reads only the ends of steps, and must not be charged for dense output.
        if (traced instanceof EesIntegrator fixed) {
            fixed.setCubicForHandlers(true);
        } else if (traced instanceof EesAdaptiveIntegrator adaptive) {
            adaptive.setCubicForHandlers(true);
        }
        SurfaceFunction invariant = course.invariant();
        EnergyTrace trace = new EnergyTrace(invariant == null ? (t, y) -> 0 : invariant);
        traced.addStepHandler(trace);
        double energyError = unlessDiverged(() -> {
            course.run(traced, start, course.until());
            return trace.mean();
        });
        double turn = turningTime();
        double roundTripError = Double.isNaN(turn)
                ? Double.NaN
                : unlessDiverged(() -> ReferenceOrbit.distance(
                        run(contender, run(contender, start, turn), start.getTime()), start, components));
        return new Row(
                contender,
                traced.getEvaluations(),
                invariant == null ? positionErrors(contender) : trace.curve(),
                invariant == null ? Double.NaN : energyError,
                reference.map(known -> positionError(contender, known.state())).orElse(Double.NaN),
                roundTripError,
                Double.isNaN(energyError) ? Double.NaN : bestTime(contender));
    }

    private double positionError(Contender contender, ODEState known) {
        return unlessDiverged(() -> ReferenceOrbit.distance(run(contender, start, known.getTime()), known, positions));
    }

    /** A run shorter than a step would be judged at a shorter step than the method's own. */
    private Curve positionErrors(Contender contender) {
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder errors = DoubleStream.builder();
        for (ODEState known : reference.map(ReferenceOrbit::states).orElse(List.of())) {
            double elapsed = Math.abs(known.getTime() - start.getTime());
            double error = contender.adaptive() || elapsed >= contender.setting() ? positionError(contender, known) : 0;
            if (error > 0) {
                times.add(elapsed);
                errors.add(error);
            }
        }
        return new Curve(times.build().toArray(), errors.build().toArray());
    }

    private double bestTime(Contender contender) {
        long best = Long.MAX_VALUE;
        for (int i = 0; i < TIMED_RUNS; i++) {
            long before = System.nanoTime();
            run(contender, start, course.until());
            best = Math.min(best, System.nanoTime() - before);
        }
        return (double) best / 1e9;
    }

    private ODEState run(Contender contender, ODEState from, double to) {
        return course.run(contender.forSpan().apply(Math.abs(to - from.getTime())), from, to);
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
