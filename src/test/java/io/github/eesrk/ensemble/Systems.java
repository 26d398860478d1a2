package io.github.eesrk.ensemble;

import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Outcome;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** Small systems in both forms, and a way to compare results bit for bit. */
public final class Systems {

    private Systems() {}

    /** A system of two components and one parameter. */
    public interface Law extends Serializable {
        double acceleration(double t, double x, double v, double parameter);
    }

    /** Nonlinear and time-dependent, so that a wrong stage time or a swapped parameter shows. */
    public static final Law DRIVEN_PENDULUM =
            (t, x, v, stiffness) -> -stiffness * Math.sin(x) + 0.3 * Math.cos(1.7 * t);

    public static final Law OSCILLATOR = (t, x, v, stiffness) -> -stiffness * x;

    /** A law on lanes. */
    public record Batch(Law law) implements BatchODE, Serializable {

        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public int getParameterCount() {
            return 1;
        }

        @Override
        public void computeDerivatives(double t, Lanes lanes) {
            double[] held = lanes.scratch(1);
            for (int i = 0; i < lanes.count(); i++) {
                held[i] = law.acceleration(t, lanes.state(0)[i], lanes.state(1)[i], lanes.parameter(0)[i]);
            }
            System.arraycopy(lanes.state(1), 0, lanes.derivative(0), 0, lanes.count());
            System.arraycopy(held, 0, lanes.derivative(1), 0, lanes.count());
        }
    }

    /** A law for one member. */
    public record Single(Law law, double parameter) implements OrdinaryDifferentialEquation {

        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public double[] computeDerivatives(double t, double[] y) {
            return new double[] {y[1], law.acceleration(t, y[0], y[1], parameter)};
        }
    }

    /** The same members as a batch, as ordinary equations, and one by one. */
    public record Family(Law law, int size, MemberFunction<double[]> start, MemberFunction<Double> parameter) {

        public static Family pendulums(int size) {
            return new Family(DRIVEN_PENDULUM, size, m -> new double[] {0.1 * m, 0.5 + 0.13 * m}, m -> 1 + 0.05 * m);
        }

        public Ensemble batch() {
            return Ensemble.batch(new Batch(law), size, start, m -> new double[] {parameter.apply(m)});
        }

        public Ensemble ordinary() {
            return Ensemble.of(this::equations, size, start);
        }

        public List<Ensemble> bothForms() {
            return List.of(batch(), ordinary());
        }

        public OrdinaryDifferentialEquation equations(int member) {
            return new Single(law, parameter.apply(member));
        }

        public ODEState state(int member, double time) {
            return new ODEState(time, start.apply(member));
        }
    }

    /** Text that differs wherever a bit does. */
    public static List<String> exact(List<? extends MemberResult<?>> results) {
        return results.stream()
                .map(result -> result.member() + (result.endedAt().isPresent() ? " " + result.endedAt() : "") + ": "
                        + result.failure().map(Exception::toString).orElseGet(() -> text(result.value())))
                .toList();
    }

    /** As {@link #exact}, for members run alone. */
    public static List<String> alone(int size, IntFunction<Object> run) {
        List<String> lines = new ArrayList<>();
        for (int member = 0; member < size; member++) {
            try {
                lines.add(member + ": " + text(run.apply(member)));
            } catch (RuntimeException failure) {
                lines.add(member + ": " + failure);
            }
        }
        return lines;
    }

    private static String text(Object value) {
        if (value instanceof Crossings c) {
            List<String> points = IntStream.range(0, c.size())
                    .mapToObj(i -> c.time(i) + " " + c.direction(i) + " " + Arrays.toString(c.state(i)))
                    .toList();
            return points + " " + text(new Outcome(c.size(), c.stopReason(), c.finalState()));
        }
        if (value instanceof Outcome end) {
            return end.count() + " " + end.stopReason() + " " + end.finalState().getTime() + " "
                    + Arrays.toString(end.finalState().getPrimaryState());
        }
        return Arrays.deepToString(new Object[] {value});
    }
}
