package io.github.eesrk.ensemble;

import io.github.eesrk.ensemble.internal.lanes.Batch;
import java.util.ArrayList;
import java.util.List;

/**
 * The arrays of one call of a {@link BatchODE}. Each has one element for each lane, and may be longer than
 * {@link #count}. They differ from call to call, so ask for them each time, outside the loops.
 */
public final class Lanes {

    private final double[][] parameters;
    private final List<double[]> scratch = new ArrayList<>();
    private double[][] state = {};
    private double[][] derivative = {};
    private int count;

    private Lanes(double[][] parameters) {
        this.parameters = parameters;
    }

    static Batch.Equations bind(BatchODE equations, double[][] parameters) {
        Lanes lanes = new Lanes(parameters);
        return (count, t, state, derivative) -> {
            lanes.count = count;
            lanes.state = state;
            lanes.derivative = derivative;
            equations.computeDerivatives(t, lanes);
        };
    }

    /** {@return the number of lanes to compute} */
    public int count() {
        return count;
    }

    /**
     * {@return one component of every lane's state, which must not be changed}
     *
     * @param component its index, from 0
     */
    public double[] state(int component) {
        return state[component];
    }

    /**
     * {@return one parameter of every lane, which must not be changed}
     *
     * @param index its index, from 0
     */
    public double[] parameter(int index) {
        return parameters[index];
    }

    /**
     * {@return the array that receives one component of every lane's derivative; it holds stale values on entry}
     *
     * @param component its index, from 0
     */
    public double[] derivative(int component) {
        return derivative[component];
    }

    /**
     * {@return working space to pass values from one loop to the next; it holds stale values on entry}
     *
     * @param index which array, from 0; as many are made as are asked for
     */
    public double[] scratch(int index) {
        while (scratch.size() <= index) {
            scratch.add(new double[state[0].length]);
        }
        return scratch.get(index);
    }
}
