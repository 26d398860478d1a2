package io.github.eesrk.analysis.internal.stability;

import io.github.eesrk.analysis.internal.Memo;
import io.github.eesrk.analysis.internal.arithmetic.Entries;
import io.github.eesrk.analysis.internal.arithmetic.Estimate;
import io.github.eesrk.internal.Checks;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** A stability function P/Q in its lowest terms, and what it says about each axis and the left half-plane. */
public final class Quotient {

    /** The determinant of a full matrix costs the fourth power of this. */
    private static final int MOST_COUPLED_STAGES = 40;

    /** Whether a function is A-stable as far as its entries show, and whether they show enough. */
    public record Answer(boolean yes, boolean known) {}

    private final UncertainPolynomial top;
    private final UncertainPolynomial bottom;

    /** R is known to agree with exp up to this power. */
    private final int order;

    /** Whether the face value has a pole and a zero in one place, which the copies pull apart. */
    private final boolean nearlyCancels;

    private final Memo<Boolean, StabilityInterval> axes =
            new Memo<>(real -> real ? followRealAxis() : followImaginaryAxis());

    private Quotient(UncertainPolynomial top, UncertainPolynomial bottom, int order) {
        this.order = order;
        // A stage that nothing uses puts the same factor in both, which would pass for a pole.
        UncertainPolynomial common = top.with(bottom, Polynomial::commonFactor);
        nearlyCancels = common.copies().stream()
                .anyMatch(copy -> copy.degree() != common.face().degree());
        this.top = (nearlyCancels ? top : top.with(common, Polynomial::over)).trimmed();
        this.bottom = (nearlyCancels ? bottom : bottom.with(common, Polynomial::over)).trimmed();
    }

    public static Quotient of(Entries entries, int order) {
        int stages = entries.stages();
        if (IntStream.range(0, stages)
                .anyMatch(j ->
                        IntStream.range(0, j).anyMatch(i -> !entries.at(i, j).isExactZero()))) {
            Checks.inRange(
                    "for a stability function, the stages of a fully implicit tableau", stages, 1, MOST_COUPLED_STAGES);
        }
        List<WholeTableau> copies = WholeTableau.copiesOf(entries);
        List<Polynomial> bottoms =
                copies.stream().map(WholeTableau::denominator).toList();
        List<Polynomial> tops = IntStream.range(0, copies.size())
                .mapToObj(i -> copies.get(i).numerator(bottoms.get(i)))
                .toList();
        return new Quotient(new UncertainPolynomial(tops), new UncertainPolynomial(bottoms), order);
    }

    public List<Estimate> numerator() {
        return estimates(top);
    }

    public List<Estimate> denominator() {
        return estimates(bottom);
    }

    public ComplexValues numeratorValues() {
        return new ComplexValues(top.face());
    }

    public ComplexValues denominatorValues() {
        return new ComplexValues(bottom.face());
    }

    /** In -z. */
    public StabilityInterval realAxis() {
        return axes.get(true);
    }

    /** In the square of the imaginary part. */
    public StabilityInterval imaginaryAxis() {
        return axes.get(false);
    }

    public Answer aStability() {
        if (isUnbounded() || Double.isFinite(imaginaryAxis().end())) {
            return new Answer(false, true);
        }
        List<Boolean> noPoleOnTheLeft = bottom.copies().stream()
                .map(copy -> PolynomialSigns.allRootsAreOnTheLeft(copy.reflected()))
                .toList();
        boolean yes = noPoleOnTheLeft.get(0);
        boolean polesKnown = !noPoleOnTheLeft.contains(!yes) && !bottom.vanishes(bottom.length() - 1);
        return new Answer(yes, polesKnown && (yes ? imaginaryAxis().known() : !nearlyCancels));
    }

    /** R(z)/R(-z). */
    public Quotient overReflection() {
        UncertainPolynomial product = top.with(bottom, (p, q) -> p.times(q.reflected()));
        return new Quotient(product, product.map(Polynomial::reflected), 0);
    }

    private boolean isUnbounded() {
        return IntStream.range(bottom.length(), top.length()).anyMatch(k -> !top.vanishes(k));
    }

    private StabilityInterval followRealAxis() {
        // Q² - P² in its two factors: squaring first would double the digits that cancel.
        UncertainPolynomial p = top.map(Polynomial::reflected);
        UncertainPolynomial q = bottom.map(Polynomial::reflected);
        return StabilityInterval.of(q.with(p, Polynomial::minus), q, 0, isUnbounded())
                .and(StabilityInterval.of(q.with(p, Polynomial::plus), q, 0, isUnbounded()));
    }

    private StabilityInterval followImaginaryAxis() {
        if (top.copies().equals(bottom.map(Polynomial::reflected).copies())) {
            return StabilityInterval.ENDLESS; // |R| = 1 all along, which would take long to multiply out.
        }
        UncertainPolynomial q = bottom.map(Polynomial::squaredOnImaginaryAxis);
        return StabilityInterval.of(
                q.with(top.map(Polynomial::squaredOnImaginaryAxis), Polynomial::minus), q, order / 2, isUnbounded());
    }

    private static List<Estimate> estimates(UncertainPolynomial blur) {
        Polynomial face = blur.face();
        return IntStream.rangeClosed(0, face.degree())
                .mapToObj(k -> blur.doubt(k).signum() == 0
                        ? new Estimate(new BigFraction(face.term(k), face.unit().pow(k)))
                        : new Estimate(
                                blur.term(k).round(Estimate.WORKING),
                                blur.doubt(k).doubleValue()))
                .toList();
    }
}
