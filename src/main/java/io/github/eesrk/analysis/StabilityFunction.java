package io.github.eesrk.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalArgumentException;

/**
 * The factor R(z) by which a step multiplies the solution of y' = λy, where z = hλ: a quotient of two polynomials.
 *
 * <p>Where |R| = 1 within the uncertainty of the entries, as on the imaginary axis for a Gauss scheme in doubles, the
 * limits and the test of A-stability take it to be 1. Entries too coarse to show how |R| leaves 1 at the origin give
 * a limit of 0.
 */
public final class StabilityFunction {

    /** The determinant of a full matrix costs the fourth power of this. */
    private static final int MOST_COUPLED_STAGES = 40;

    /** The limit on stages² × bits of the common denominator, past which fractions give way to 70 digits. */
    private static final int AFFORDABLE_EXACTLY = 50_000;

    private final Polynomial numerator;
    private final Polynomial denominator;
    private final double[] roundedNumerator;
    private final double[] roundedDenominator;

    private StabilityFunction(Polynomial numerator, Polynomial denominator) {
        // A stage that nothing uses puts the same factor in both, which would pass for a pole.
        Polynomial common = numerator.commonFactor(denominator);
        this.numerator = numerator.over(common);
        this.denominator = denominator.over(common);
        this.roundedNumerator = rounded(this.numerator);
        this.roundedDenominator = rounded(this.denominator);
    }

    /**
     * The stability function of a tableau.
     *
     * @param tableau the tableau
     * @return det(I - zA + zeb<sup>T</sup>) / det(I - zA), in its lowest terms
     * @throws MathIllegalArgumentException if the tableau has entries above its diagonal and more than 40 stages
     */
    public static StabilityFunction of(Tableau tableau) {
        boolean coupled = IntStream.range(0, tableau.stages())
                .anyMatch(j ->
                        IntStream.range(0, j).anyMatch(i -> !tableau.a(i, j).isExactZero()));
        if (coupled) {
            Refusals.inRange(
                    "for a stability function, the stages of a fully implicit tableau",
                    tableau.stages(),
                    1,
                    MOST_COUPLED_STAGES);
        }
        int affordableBits = AFFORDABLE_EXACTLY / (tableau.stages() * tableau.stages());
        Tableau entries = tableau.commonDenominator(affordableBits).isPresent() ? tableau : tableau.approximated();
        List<Coefficient> denominator = StabilityDeterminants.denominator(entries);
        return new StabilityFunction(
                new Polynomial(StabilityDeterminants.numerator(entries, denominator)), new Polynomial(denominator));
    }

    /** {@return the coefficients of the numerator, from the constant 1 up to the last that does not vanish} */
    public List<Coefficient> numerator() {
        return numerator.terms();
    }

    /** {@return the coefficients of the denominator in the same way; just 1 for an explicit scheme} */
    public List<Coefficient> denominator() {
        return denominator.terms();
    }

    /**
     * Evaluates the function in doubles.
     *
     * @param z the step times the eigenvalue
     * @return R(z), which is not finite at a pole
     */
    public Complex value(Complex z) {
        return evaluate(roundedNumerator, z).divide(evaluate(roundedDenominator, z));
    }

    /**
     * Tests a point against the stability region.
     *
     * @param z the step times the eigenvalue
     * @return whether |R(z)| &lt; 1
     */
    public boolean inRegion(Complex z) {
        return evaluate(roundedNumerator, z).norm()
                < evaluate(roundedDenominator, z).norm();
    }

    /**
     * Tests a point against the order star.
     *
     * @param z the step times the eigenvalue
     * @return whether |R(z)| &gt; |e<sup>z</sup>|
     */
    public boolean inOrderStar(Complex z) {
        return evaluate(roundedNumerator, z).norm()
                > Math.exp(z.getReal()) * evaluate(roundedDenominator, z).norm();
    }

    /** {@return the least x with |R| ≤ 1 on all of [x, 0], such as -2.785 for RK4; possibly minus infinity} */
    public double realLimit() {
        // Q² - P² in its two factors: squaring first would double the digits that cancel.
        Polynomial top = numerator.reflected();
        Polynomial bottom = denominator.reflected();
        double belowOne = PolynomialSigns.nonNegativeUpTo(bottom.minus(top));
        double aboveMinusOne = PolynomialSigns.nonNegativeUpTo(bottom.minus(top.negate()));
        return 0 - Math.min(belowOne, aboveMinusOne);
    }

    /** {@return the greatest y with |R| ≤ 1 from 0 to iy, such as 2√2 for RK4; possibly 0 or infinite} */
    public double imaginaryLimit() {
        Polynomial even = denominator.times(denominator.reflected()).minus(numerator.times(numerator.reflected()));
        Polynomial inYSquared =
                Polynomial.of(even.degree() / 2 + 1, k -> even.term(2 * k)).reflected();
        double limit = Math.sqrt(PolynomialSigns.nonNegativeUpTo(inYSquared));
        // A function that grows without bound has a limit; if none shows, the uncertainties have swallowed it.
        return Double.isInfinite(limit) && numerator.degree() > denominator.degree() ? 0 : limit;
    }

    /** {@return whether |R| ≤ 1 in the whole left half-plane} */
    public boolean isAStable() {
        return Double.isInfinite(imaginaryLimit()) && PolynomialSigns.allRootsAreOnTheLeft(denominator.reflected());
    }

    /**
     * {@return R(z)/R(-z), the stability function of Ψ∘Ψ*} That is the square of the symmetric component Ψ⁻, whose own
     * function is seldom rational. The two have the same region and are A-stable together.
     */
    public StabilityFunction squaredSymmetricComponent() {
        Polynomial top = numerator.times(denominator.reflected());
        return new StabilityFunction(top, top.reflected());
    }

    /** {@return the coefficients of the numerator and the denominator} */
    @Override
    public String toString() {
        return numerator() + " / " + denominator();
    }

    private static Complex evaluate(double[] terms, Complex z) {
        Complex value = Complex.ZERO;
        for (int k = terms.length - 1; k >= 0; k--) {
            value = value.multiply(z).add(terms[k]);
        }
        return value;
    }

    private static double[] rounded(Polynomial polynomial) {
        return polynomial.terms().stream().mapToDouble(Coefficient::doubleValue).toArray();
    }
}
