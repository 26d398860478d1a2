package io.github.eesrk.benchmarks.heyoka;

import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Kepler;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** The systems on which we race heyoka, under the names that race.py knows. */
public enum Contest {
    PLANETS(3.6525e7),
    KEPLER(300 * 2 * Math.PI),
    GALACTIC(1e5),
    HENON_HEILES(1000);

    // Where Jupiter and the galactic orbit end, by heyoka in long doubles.
    private static final double[] JUPITER = {5.094694434259711, -1.4670967330993592, -0.7486144154003593};
    private static final double[] STAR = {-0.16378174088381164, 1.8646775640780475, 0.17870511536677822};

    private static final int GRID = 32;

    final double until;

    Contest(double until) {
        this.until = until;
    }

    CompiledODE equations() {
        return switch (this) {
            case PLANETS -> OuterPlanets.model().with(OuterPlanets.masses());
            case KEPLER -> new Kepler().equations();
            case GALACTIC -> new Galactic().equations();
            case HENON_HEILES -> new HenonHeiles().equations();
        };
    }

    double[][] starts() {
        return switch (this) {
            case PLANETS -> new double[][] {OuterPlanets.start()};
            case KEPLER -> new double[][] {new Kepler(0.9).initialState().getPrimaryState()};
            case GALACTIC -> new double[][] {new Galactic().initialState().getPrimaryState()};
            case HENON_HEILES ->
                IntStream.range(0, GRID * GRID)
                        .mapToObj(n ->
                                new double[] {0, -0.2 + 0.6 * (n / GRID) / GRID, 0, -0.25 + 0.5 * (n % GRID) / GRID})
                        .map(y -> new HenonHeiles().withEnergy(y, 0.125))
                        .toArray(double[][]::new);
        };
    }

    /** The distance of the last state from where it should be. */
    double positionError(List<double[]> states) {
        double[] y = states.get(states.size() - 1);
        return switch (this) {
            case PLANETS -> MathArrays.distance(Arrays.copyOfRange(y, 6, 9), JUPITER);
            case KEPLER -> MathArrays.distance(Arrays.copyOf(y, 2), Arrays.copyOf(starts()[0], 2));
            case GALACTIC -> MathArrays.distance(Arrays.copyOfRange(y, 3, 6), STAR);
            case HENON_HEILES -> throw new UnsupportedOperationException("these orbits are chaotic");
        };
    }

    /**
     * The mean relative error along one orbit, or the largest in a batch, whose orbits all have one energy. The error at
     * a single time would mislead, because that of a symmetric scheme oscillates through zero.
     */
    double energyError(List<double[]> states) {
        CompiledODE ode = equations();
        double energy = ode.invariant(0, starts()[0]);
        DoubleSummaryStatistics errors = states.stream()
                .mapToDouble(y -> Math.abs(ode.invariant(0, y) / energy - 1))
                .summaryStatistics();
        return this == HENON_HEILES ? errors.getMax() : errors.getAverage();
    }
}
