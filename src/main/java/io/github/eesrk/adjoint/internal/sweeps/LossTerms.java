package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.Arrays;
import java.util.Comparator;

/** The terms of a loss laid on one run's grid: summed on the way out, added to the gradient on the way back. */
final class LossTerms {

    /**
     * How many entries of the terms' gradients are kept from the way out. Near a fit a residual is smaller than the
     * error of a reconstructed state, so keeping is better than asking again, but memory must stay bounded.
     */
    private static final int KEPT_ENTRIES = 1 << 20;

    /** A term's state is the one at a grid point, moved on by a side step unless that is 0. */
    private record Place(int index, long point, double sideStep) {}

    private final Terms loss;
    private final TimeGrid grid;
    private final Step loop;
    private final Step.Adjoint stepAdjoint;
    private final Place[] places;
    private final int keptTerms;
    private final double[] keptGradients;
    private final double[] state;
    private final double[] gradient;
    private int cursor;
    private double sum;

    LossTerms(Terms loss, TimeGrid grid, double step, Step loop, Step.Adjoint stepAdjoint, int dimension) {
        this.loss = loss;
        this.grid = grid;
        this.loop = loop;
        this.stepAdjoint = stepAdjoint;
        this.places = new Place[loss.size()];
        Arrays.setAll(places, index -> place(index, loss.time(index), grid, step));
        Arrays.sort(
                places, Comparator.comparingLong(Place::point).thenComparingDouble(place -> Math.abs(place.sideStep)));
        this.keptTerms = Math.min(places.length, KEPT_ENTRIES / Math.max(1, dimension));
        this.keptGradients = new double[keptTerms * dimension];
        this.state = new double[dimension];
        this.gradient = new double[dimension];
    }

    /** Gives a term the last step of a run that ends at its time, so that the grid alone decides what rounding is. */
    private static Place place(int index, double time, TimeGrid grid, double step) {
        TimeGrid own = TimeGrid.of(grid.time(0), time, step);
        long steps = own.steps();
        if (steps == 0) {
            return new Place(index, 0, 0);
        }
        double last = own.size(steps - 1);
        boolean onGrid = steps <= grid.steps() && last == grid.size(steps - 1);
        return onGrid ? new Place(index, steps, 0) : new Place(index, steps - 1, last);
    }

    /** Adds to the sum the terms that hang on a grid point, whose state is y. */
    void addValues(long point, double[] y) {
        for (int k = firstAt(point); k < places.length && places[k].point == point; k++) {
            sum += evaluate(places[k], y);
            if (!Double.isFinite(sum)) {
                throw Checks.failedRun("the sum of the loss overflows at " + describe(places[k]));
            }
            if (k < keptTerms) {
                System.arraycopy(gradient, 0, keptGradients, k * gradient.length, gradient.length);
            }
        }
    }

    /** Adds the same terms' derivatives with respect to y and to the parameters. */
    void addGradients(long point, double[] y, double[] stateSum, double[] parameterSum) {
        for (int k = firstAt(point); k < places.length && places[k].point == point; k++) {
            if (k < keptTerms) {
                System.arraycopy(keptGradients, k * gradient.length, gradient, 0, gradient.length);
            } else {
                evaluate(places[k], y);
            }
            if (places[k].sideStep != 0) {
                stepAdjoint.pullBack(grid.time(point), places[k].sideStep, y, gradient, parameterSum);
            }
            for (int j = 0; j < gradient.length; j++) {
                stateSum[j] += gradient[j];
            }
        }
    }

    double sum() {
        return sum;
    }

    /** Successive calls ask for neighbouring points, so the cursor seldom moves far. */
    private int firstAt(long point) {
        while (cursor > 0 && places[cursor - 1].point >= point) {
            cursor--;
        }
        while (cursor < places.length && places[cursor].point < point) {
            cursor++;
        }
        return cursor;
    }

    private double evaluate(Place place, double[] y) {
        double time = loss.time(place.index);
        if (place.sideStep == 0) {
            System.arraycopy(y, 0, state, 0, y.length);
        } else {
            loop.take(grid.time(place.point), place.sideStep, y, state);
            StateChecks.finiteState(state, time);
        }
        Arrays.fill(gradient, 0);
        double value = loss.term().evaluate(place.index, time, state, gradient);
        if (!Double.isFinite(value)) {
            throw Checks.failedRun("the loss is " + value + " at " + describe(place));
        }
        int bad = Checks.firstNotFinite(gradient);
        if (bad >= 0) {
            throw Checks.failedRun(
                    "component " + bad + " of the loss's gradient is " + gradient[bad] + " at " + describe(place));
        }
        return value;
    }

    private String describe(Place place) {
        return "term " + place.index + ", time " + loss.time(place.index);
    }
}
