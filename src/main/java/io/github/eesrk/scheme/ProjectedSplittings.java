package io.github.eesrk.scheme;

import java.util.Arrays;

/**
 * Schemes of order 4 and up: a palindromic splitting method, run on two copies of the state that are then averaged
 * (the midpoint projection; McLachlan, "Runge-Kutta methods determined from extended phase space methods for
 * Hamiltonian systems").
 */
final class ProjectedSplittings {

    private ProjectedSplittings() {}

    /** From the first half of the splitting's weights, the middle one included if the count is odd. */
    static TwoRegisterForm fromWeights(int stages, int digits, String... firstHalf) {
        return project(mirror(firstHalf, stages), digits);
    }

    /** From the fractions of a composition of leapfrog steps, up to the middle one. */
    static TwoRegisterForm fromComposition(int digits, String... upToMiddle) {
        Real[] fractions = mirror(upToMiddle, 2 * upToMiddle.length - 1);
        Real[] weights = new Real[2 * fractions.length + 1];
        Arrays.fill(weights, Real.ZERO);
        for (int k = 0; k < fractions.length; k++) {
            Real half = fractions[k].over(2);
            weights[2 * k] = weights[2 * k].plus(half);
            weights[2 * k + 1] = fractions[k];
            weights[2 * k + 2] = half;
        }
        return project(weights, digits);
    }

    private static Real[] mirror(String[] firstHalf, int length) {
        Real[] whole = new Real[length];
        Arrays.setAll(whole, i -> Real.of(firstHalf[Math.min(i, length - 1 - i)]));
        return whole;
    }

    private static TwoRegisterForm project(Real[] weights, int digits) {
        Real[] carries = new Real[weights.length];
        Arrays.setAll(
                carries,
                i -> i == 0 ? Real.ZERO : weights[i - 1].over(weights[i]).negate());
        // The printed weights miss their sum of 2 in the last digit. Left so, the stages' clock would disagree with the
        // step's, and a round trip on time-dependent equations would miss by that much times h².
        Real scale = Arrays.stream(weights).reduce(Real.ZERO, Real::plus).over(2);
        Real[] gains = Arrays.stream(weights).map(weight -> weight.over(scale)).toArray(Real[]::new);
        gains[gains.length - 1] = gains[gains.length - 1].over(2);
        return TwoRegisterForm.of(carries, gains, digits);
    }
}
