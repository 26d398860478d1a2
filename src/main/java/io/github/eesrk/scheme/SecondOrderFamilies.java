package io.github.eesrk.scheme;

import static io.github.eesrk.scheme.Real.ONE;
import static io.github.eesrk.scheme.Real.ZERO;

/** The formulas of the order-2 families. At a pole they throw {@link ArithmeticException}. */
final class SecondOrderFamilies {

    private static final int DIGITS = 50;

    private SecondOrderFamilies() {}

    /** EES(2,5;x) of arXiv:2507.21006. */
    static TwoRegisterForm ees25(Real x) {
        Real rest = ONE.minus(x);
        Real pole = ONE.minus(x.times(x).times(4));
        Real skew = x.times(4).minus(1);
        Real a21 = x.times(2).plus(1).over(rest.times(4));
        Real a31 = skew.times(skew).over(rest.times(pole).times(-4));
        Real a32 = rest.over(pole);
        Real half = Real.of(0.5);
        return fromDiagonals(new Real[] {a21, a32, half.minus(x)}, new Real[] {a31, half});
    }

    /** EES(2,7;x) of arXiv:2507.21006, where r is either square root of 2. */
    static TwoRegisterForm ees27(Real x, Real r) {
        Real twoX = x.times(2);
        Real xLess1 = x.minus(1);
        Real twoLessR = r.negate().plus(2);
        Real shared = twoX.minus(1).times(ONE.minus(r).minus(twoX));
        Real alpha = twoX.plus(r).over(shared);
        Real beta = ONE.over(shared.times(twoLessR.minus(twoX)));
        Real skew = x.times(4).minus(twoLessR);

        Real a21 = r.times(ONE.minus(twoX)).minus(2).over(xLess1.times(4));
        Real a31 =
                twoX.minus(twoLessR).times(skew).over(r.times(xLess1).times(4)).times(alpha);
        Real a32 = r.minus(1).over(2).times(alpha);
        Real a42 = twoLessR.times(x).times(xLess1).times(skew).times(beta);
        Real a43 = twoLessR.times(twoX.minus(r))
                .times(r.plus(2).minus(twoX))
                .times(xLess1)
                .times(twoX.minus(1))
                .over(twoX.times(x)
                        .minus(1)
                        .times(twoX.times(x.minus(2)).plus(1))
                        .times(4));
        Real b3 = ONE.minus(r).times(xLess1);
        Real b4 = twoLessR.over(2).minus(x);
        return fromDiagonals(new Real[] {a21, a32, a43, b4}, new Real[] {a31, a42, b3});
    }

    /** EES(2, 2s-1) with s stages; docs/schemes.md gives the formulas. */
    static TwoRegisterForm blended(int stages, Real blend) {
        Real cosine = Real.PI.over(2.0 * stages).cos();
        Real sine = ONE.minus(cosine.times(cosine)).sqrt();
        Real[] sines = multiples(ZERO, sine, cosine, 2 * stages);
        Real[] cosines = multiples(ONE, cosine, cosine, 2 * stages);

        Real[] nodes = new Real[stages];
        Real sineMoment = ZERO;
        Real cosineMoment = ZERO;
        for (int i = 0; i < stages; i++) {
            Real near = sines[i].times(sines[i + 1]);
            Real far = i == 0 ? ZERO : sines[i - 1].times(sines[i]);
            nodes[i] = far.plus(blend.times(near.minus(far))).over(cosine);
            sineMoment = sineMoment.plus(sines[2 * i + 1].times(nodes[i]));
            cosineMoment = cosineMoment.plus(cosines[2 * i + 1].times(nodes[i]));
        }
        Real kappa = sineMoment.minus(ONE.over(sine.times(2))).over(cosineMoment);

        Real[] weights = new Real[stages];
        Real[] carries = new Real[stages];
        Real weightSum = ZERO;
        Real previousRatio = ONE;
        for (int i = 0; i < stages; i++) {
            weights[i] = sine.times(sines[2 * i + 1].minus(kappa.times(cosines[2 * i + 1])));
            weightSum = weightSum.plus(weights[i]);
            Real ratio = weightSum.minus(nodes[i]).over(weights[i]);
            carries[i] = i == 0 ? ZERO : ratio.minus(1).over(previousRatio);
            previousRatio = ratio;
        }
        Real[] gains = weights.clone();
        for (int i = 0; i + 1 < stages; i++) {
            gains[i] = weights[i].minus(carries[i + 1].times(weights[i + 1]));
        }
        return TwoRegisterForm.of(carries, gains, DIGITS);
    }

    /** Sines or cosines of 0, θ, 2θ and so on, from the first two, by Chebyshev's recurrence. */
    private static Real[] multiples(Real atZero, Real atTheta, Real cosine, int count) {
        Real[] values = new Real[count];
        values[0] = atZero;
        values[1] = atTheta;
        for (int k = 2; k < count; k++) {
            values[k] = values[k - 1].times(cosine).times(2).minus(values[k - 2]);
        }
        return values;
    }

    /** The two diagonals under the main one, with the weights as the last row, fix a two-register scheme. */
    private static TwoRegisterForm fromDiagonals(Real[] first, Real[] second) {
        Real[] carries = new Real[first.length];
        carries[0] = ZERO;
        for (int i = 1; i < carries.length; i++) {
            carries[i] = second[i - 1].minus(first[i - 1]).over(first[i]);
        }
        return TwoRegisterForm.of(carries, first, DIGITS);
    }
}
