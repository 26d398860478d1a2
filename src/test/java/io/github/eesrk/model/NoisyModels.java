package io.github.eesrk.model;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Direction;
import org.hipparchus.ode.ODEState;

/** Models with noise that several tests share. */
final class NoisyModels {

    /** Geometric Brownian motion x' = μ x + σ x w, and then the Wiener process itself. */
    static final Model GROWTH = Model.stochastic(2, 2, 1, (t, y, p, w) ->
            new Expression[] {y[0].multiply(p[0].add(p[1].multiply(w[0]))), w[0]});

    /** A pendulum with two noises that do not commute. */
    static final Model PENDULUM = Model.stochastic(2, 2, 2, (t, y, p, w) -> new Expression[] {
        y[1].add(p[1].multiply(y[1].cos()).multiply(w[0])),
        p[1].multiply(y[0].sin()).multiply(w[1]).subtract(p[0].multiply(y[0].sin()))
    });

    /** A perfect integrate-and-fire neuron: its potential, its Wiener process and its count of spikes. */
    static final Model NEURON = Model.stochastic(3, 2, 1, (t, y, p, w) ->
                    new Expression[] {p[0].add(p[1].multiply(w[0])), w[0], Expression.constant(0)})
            .withEvent((t, y, p) -> y[0].subtract(1), Direction.INCREASING, (t, y, p) ->
                    new Expression[] {Expression.constant(0), y[1], y[2].add(1)});

    private NoisyModels() {}

    static double[] run(EesScheme scheme, double step, CompiledODE ode, double from, double to, double... start) {
        return new EesIntegrator(scheme, step)
                .integrate(ode, new ODEState(from, start), to)
                .getPrimaryState();
    }
}
