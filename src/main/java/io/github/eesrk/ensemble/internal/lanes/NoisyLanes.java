package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.TimeGrid;
import io.github.eesrk.stepping.internal.WienerPath;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives each lane its member's noise, in columns after the state. They are kept among the parameters, with the key of
 * the member's stream and the cell that they hold, so that they follow a lane wherever it is moved or copied.
 */
public final class NoisyLanes implements Batch.Equations {

    /**
     * A batch that may hold noise.
     *
     * @param <B> the type of a batch's equations
     */
    public interface Source<B> {

        /** Null if there is no noise. */
        @Nullable
        WienerPath wienerPath();

        /** The equations that read the noise after the state. */
        B driven();
    }

    private final Batch.Equations equations;
    private final double step;
    private final double[] keys;
    private final double[] cells;
    private final double[][] inputs;
    private final int dimension;

    private NoisyLanes(Batch batch, double[][] parameters, double step) {
        int own = batch.parameterCount();
        int count = parameters.length - own - 2;
        this.equations = batch.equations().apply(parameters);
        this.step = step;
        this.keys = parameters[own];
        this.cells = parameters[own + 1];
        this.dimension = batch.dimension();
        this.inputs = new double[dimension + count][];
        System.arraycopy(parameters, own + 2, inputs, dimension, count);
    }

    /** The batch with the noise that its equations read. */
    public static Batch drive(Batch batch, WienerPath path, TimeGrid grid) {
        int extra = 2 + path.count();
        return new Batch(
                batch.dimension(),
                batch.parameterCount() + extra,
                parameters -> new NoisyLanes(batch, parameters, grid.step()),
                batch.halves(),
                batch.starts(),
                member -> {
                    double[] own = batch.parameters().apply(member);
                    StateChecks.dimension("parameters", own.length, batch.parameterCount(), grid.time(0));
                    double[] all = Arrays.copyOf(own, own.length + extra);
                    all[own.length] = (double) path.ofMember(member).key();
                    all[own.length + 1] = Double.NaN;
                    return all;
                });
    }

    @Override
    public void evaluate(int count, double t, double[][] state, double[][] derivative) {
        long cell = WienerPath.cell(t, step);
        // All lanes are at one time, so the first speaks for them.
        if (cells[0] != (double) cell) {
            Arrays.fill(cells, 0, count, (double) cell);
            for (int j = dimension; j < inputs.length; j++) {
                draw(count, j - dimension, cell, inputs[j]);
            }
        }
        System.arraycopy(state, 0, inputs, 0, dimension);
        equations.evaluate(count, t, inputs, derivative);
    }

    /** In two passes, so that the processor overlaps the lanes' hashes instead of waiting for each. */
    private void draw(int count, int process, long cell, double[] noise) {
        double scale = WienerPath.scale(step);
        for (int lane = 0; lane < count; lane++) {
            noise[lane] = WienerPath.uniform((long) keys[lane], process, cell);
        }
        for (int lane = 0; lane < count; lane++) {
            noise[lane] = scale * WienerPath.normal(noise[lane]);
        }
    }
}
