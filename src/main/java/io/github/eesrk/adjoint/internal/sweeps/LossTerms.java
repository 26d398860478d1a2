package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.StepSequence;
import java.util.Arrays;
import java.util.Objects;

/** The terms of a loss laid on one run's steps: summed on the way out, added to the gradient on the way back. */
final class LossTerms {

    /**
     * How many entries of the terms' gradients are kept from the way out. Near a fit a residual is smaller than the
     * error of a reconstructed state, so keeping is better than asking again, but memory must stay bounded.
     */
    private static final int KEPT_ENTRIES = 1 << 20;

    final boolean withGradient;

    private final StepSequence steps;
    private final Step step;
    private final TermPlace[] places;
    private final int keptTerms;
    private final double[] keptGradients;
    private final double[] state;
    private final double[] gradient;

    /** The terms' own derivatives by the parameters, and a place for those that are computed a second time. */
    private final double[] ownParameterGradient;

    private final double[] discarded;

    private int cursor;
    private double sum;
    private double stopTimeGradient;

    LossTerms(Objective objective, StepSequence steps, Step step, boolean withGradient) {
        int dimension = objective.equations().equations().getDimension();
        this.steps = steps;
        this.step = step;
        this.withGradient = withGradient;
        this.places = TermPlace.of(objective, steps);
        this.keptTerms = withGradient ? Math.min(places.length, KEPT_ENTRIES / Math.max(1, dimension)) : 0;
        this.keptGradients = new double[keptTerms * dimension];
        this.state = new double[dimension];
        this.gradient = new double[dimension];
        this.ownParameterGradient = new double[objective.equations().parameterCount()];
        this.discarded = keptTerms < places.length ? ownParameterGradient.clone() : new double[0];
    }

    /** Adds to the sum the terms that hang on a point, whose state is y. */
    void addValues(long point, double[] y, double[] remainder) {
        for (int k = firstAt(point); k < places.length && places[k].point() == point; k++) {
            TermPlace place = places[k];
            sum += evaluate(place, y, remainder, ownParameterGradient);
            if (!Double.isFinite(sum)) {
                throw Checks.failedRun("the sum of the loss overflows at " + place);
            }
            if (k < keptTerms) {
                System.arraycopy(gradient, 0, keptGradients, k * gradient.length, gradient.length);
            }
            if (place.atStop() && withGradient) {
                stopTimeGradient += Objects.requireNonNull(place.terms().atStop())
                        .at(place.time(), Arrays.copyOf(y, place.terms().width()));
            }
        }
    }

    /** Adds the same terms' derivatives with respect to y, and what their side steps owe to the parameters. */
    void addGradients(long point, double[] y, Step.Adjoint adjoint, double[] stateSum, double[] parameterSum) {
        for (int k = firstAt(point); k < places.length && places[k].point() == point; k++) {
            if (k < keptTerms) {
                System.arraycopy(keptGradients, k * gradient.length, gradient, 0, gradient.length);
            } else {
                evaluate(places[k], y, Step.NO_REMAINDER, discarded);
            }
            if (places[k].sideStep() != 0) {
                adjoint.pullBack(steps.time(point), places[k].sideStep(), y, gradient, parameterSum);
            }
            for (int j = 0; j < gradient.length; j++) {
                stateSum[j] += gradient[j];
            }
        }
    }

    void addOwnParameterGradient(double[] parameterSum) {
        int bad = Checks.firstNotFinite(ownParameterGradient);
        if (bad >= 0) {
            throw Checks.failedRun(
                    "the loss's own derivative by parameter " + bad + " is " + ownParameterGradient[bad]);
        }
        for (int k = 0; k < parameterSum.length; k++) {
            parameterSum[k] += ownParameterGradient[k];
        }
    }

    double sum() {
        return sum;
    }

    /** The loss's partial derivative by the time of the event that stopped the run. */
    double stopTimeGradient() {
        return stopTimeGradient;
    }

    long eventOrder() {
        return Arrays.stream(places).mapToLong(TermPlace::eventsBefore).sum();
    }

    /** Successive calls ask for neighbouring points, so the cursor seldom moves far. */
    private int firstAt(long point) {
        while (cursor > 0 && places[cursor - 1].point() >= point) {
            cursor--;
        }
        while (cursor < places.length && places[cursor].point() < point) {
            cursor++;
        }
        return cursor;
    }

    private double evaluate(TermPlace place, double[] y, double[] remainder, double[] parameterSum) {
        if (place.sideStep() == 0) {
            System.arraycopy(y, 0, state, 0, y.length);
        } else {
            step.take(
                    steps.time(place.point()),
                    place.sideStep(),
                    y,
                    state,
                    remainder.length == 0 ? remainder : remainder.clone());
            StateChecks.finiteState(state, place.time());
        }
        Arrays.fill(gradient, 0);
        double value = place.terms().evaluate(place.index(), place.time(), state, gradient, parameterSum);
        if (!Double.isFinite(value)) {
            throw Checks.failedRun("the loss is " + value + " at " + place);
        }
        int bad = withGradient ? Checks.firstNotFinite(gradient) : -1;
        if (bad >= 0) {
            throw Checks.failedRun("component " + bad + " of the loss's gradient is " + gradient[bad] + " at " + place);
        }
        return value;
    }
}
