package io.github.eesrk.analysis;

import io.github.eesrk.analysis.internal.arithmetic.Entries;
import io.github.eesrk.analysis.internal.arithmetic.Estimate;
import io.github.eesrk.analysis.internal.stability.ComplexValues;
import io.github.eesrk.analysis.internal.stability.Quotient;
import io.github.eesrk.analysis.internal.stability.StabilityInterval;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalArgumentException;

/**
 * The factor R(z) by which a step multiplies the solution of y' = λy, where z = hλ: a quotient of two polynomials.
 *
 * <p>Where |R| = 1 within the uncertainty of the entries, as on the imaginary axis for a Gauss scheme in doubles, the
 * limits and the test of A-stability take it to be 1. Each has a method that says whether the entries are fine enough
 * for that answer to be known; with exact entries it always is.
 */
public final class StabilityFunction {

    private final Quotient quotient;
    private final Precision precision;
    private final ComplexValues top;
    private final ComplexValues bottom;

    private StabilityFunction(Quotient quotient, Precision precision) {
        this.quotient = quotient;
        this.precision = precision;
        this.top = quotient.numeratorValues();
        this.bottom = quotient.denominatorValues();
    }

    /**
     * The stability function of a tableau.
     *
     * @param tableau the tableau
     * @return det(I - zA + zeb<sup>T</sup>) / det(I - zA), in its lowest terms
     * @throws MathIllegalArgumentException if the tableau has entries above its diagonal and more than 40 stages
     */
    public static StabilityFunction of(Tableau tableau) {
        return of(tableau.estimates(), 0, tableau.precision());
    }

    static StabilityFunction of(Entries entries, int order, Precision precision) {
        return new StabilityFunction(Quotient.of(entries, order), precision);
    }

    /**
     * {@return the coefficients of the numerator, from the constant 1 up} Highest terms that are plainly zero within
     * their uncertainty, which is an estimate, are left out.
     */
    public List<Coefficient> numerator() {
        return coefficients(quotient.numerator());
    }

    /** {@return the coefficients of the denominator in the same way; just 1 for an explicit scheme} */
    public List<Coefficient> denominator() {
        return coefficients(quotient.denominator());
    }

    /**
     * Evaluates the function, to about ten digits however its terms cancel.
     *
     * @param z the step times the eigenvalue
     * @return R(z), which is not finite at a pole
     */
    public Complex value(Complex z) {
        return top.at(z).divide(bottom.at(z));
    }

    /**
     * Tests a point against the stability region.
     *
     * @param z the step times the eigenvalue
     * @return whether |R(z)| &lt; 1
     */
    public boolean inRegion(Complex z) {
        return top.at(z).norm() < bottom.at(z).norm();
    }

    /**
     * Tests a point against the order star.
     *
     * @param z the step times the eigenvalue
     * @return whether |R(z)| &gt; |e<sup>z</sup>|
     */
    public boolean inOrderStar(Complex z) {
        return top.at(z).norm() > Math.exp(z.getReal()) * bottom.at(z).norm();
    }

    /** {@return the least x with |R| ≤ 1 on all of [x, 0], such as -2.785 for RK4; possibly minus infinity} */
    public double realLimit() {
        return 0 - quotient.realAxis().end();
    }

    /** {@return whether the entries fix the {@linkplain #realLimit() real limit} to 1%; if not, it is a guess} */
    public boolean isRealLimitKnown() {
        return quotient.realAxis().known();
    }

    /**
     * {@return the greatest y with |R| ≤ 1 from 0 to iy, such as 2√2 for RK4; possibly 0 or infinite} Entries too
     * coarse to show how |R| leaves 1 at the origin give 0.
     */
    public double imaginaryLimit() {
        StabilityInterval stretch = quotient.imaginaryAxis();
        return stretch.doubtfulAtOnce() && Double.isFinite(stretch.end()) ? 0 : Math.sqrt(stretch.end());
    }

    /** {@return whether the entries fix the {@linkplain #imaginaryLimit() imaginary limit} to 1%} */
    public boolean isImaginaryLimitKnown() {
        return quotient.imaginaryAxis().known();
    }

    /** {@return whether |R| ≤ 1 in the whole left half-plane} */
    public boolean isAStable() {
        return quotient.aStability().yes();
    }

    /** {@return whether the entries are fine enough to decide {@link #isAStable()}; if not, it is a guess} */
    public boolean isAStabilityKnown() {
        return quotient.aStability().known();
    }

    /**
     * {@return R(z)/R(-z), the stability function of Ψ∘Ψ*} That is the square of the symmetric component Ψ⁻, whose own
     * function is seldom rational. The two have the same region and are A-stable together.
     */
    public StabilityFunction squaredSymmetricComponent() {
        return new StabilityFunction(quotient.overReflection(), precision);
    }

    /** {@return the coefficients of the numerator and the denominator} */
    @Override
    public String toString() {
        return numerator() + " / " + denominator();
    }

    private List<Coefficient> coefficients(List<Estimate> terms) {
        return terms.stream().map(term -> Coefficient.of(term, precision)).toList();
    }
}
