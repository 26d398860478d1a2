package io.github.eesrk.analysis.internal.stability;

import io.github.eesrk.analysis.internal.Memo;
import io.github.eesrk.analysis.internal.Refusals;
import io.github.eesrk.analysis.internal.arithmetic.Entries;
import io.github.eesrk.analysis.internal.arithmetic.Estimate;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** A stability function P/Q in its lowest terms, and what it says about each axis and the left half-plane. */
public final class Quotient {

    /** The determinant of a full matrix costs the fourth power of this. */
    private static final int MOST_COUPLED_STAGES = 40;

    /** Whether a function is A-stable as far as its entries show, and whether they show enough. */
    public record Answer(boolean yes, boolean known) {}

    private final Blur top;
    private final Blur bottom;

    /** R is known to agree with exp up to this power. */
    private final int order;

    /** Whether the face value has a pole and a zero in one place, which the copies pull apart. */
    private final boolean nearlyCancels;

    private final Memo<Boolean, Stretch> axes = new Memo<>(real -> real ? followRealAxis() : followImaginaryAxis());

    private Quotient(Blur top, Blur bottom, int order) {
        this.order = order;
        // A stage that nothing uses puts the same factor in both, which would pass for a pole.
        Blur common = top.with(bottom, Polynomial::commonFactor);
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
            Refusals.inRange(
                    "for a stability function, the stages of a fully implicit tableau", stages, 1, MOST_COUPLED_STAGES);
        }
        List<WholeTableau> copies = WholeTableau.copiesOf(entries);
        List<Polynomial> bottoms =
                copies.stream().map(WholeTableau::denominator).toList();
        List<Polynomial> tops = IntStream.range(0, copies.size())
                .mapToObj(i -> copies.get(i).numerator(bottoms.get(i)))
                .toList();
        return new Quotient(new Blur(tops), new Blur(bottoms), order);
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
    public Stretch realAxis() {
        return axes.get(true);
    }

    /** In the square of the imaginary part. */
    public Stretch imaginaryAxis() {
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
        Blur product = top.with(bottom, (p, q) -> p.times(q.reflected()));
        return new Quotient(product, product.map(Polynomial::reflected), 0);
    }

    private boolean isUnbounded() {
        return IntStream.range(bottom.length(), top.length()).anyMatch(k -> !top.vanishes(k));
    }

    private Stretch followRealAxis() {
        // Q² - P² in its two factors: squaring first would double the digits that cancel.
        Blur p = top.map(Polynomial::reflected);
        Blur q = bottom.map(Polynomial::reflected);
        return Stretch.of(q.with(p, Polynomial::minus), q, 0, isUnbounded())
                .and(Stretch.of(q.with(p, Polynomial::plus), q, 0, isUnbounded()));
    }

    private Stretch followImaginaryAxis() {
        if (top.copies().equals(bottom.map(Polynomial::reflected).copies())) {
            return Stretch.ENDLESS; // |R| = 1 all along, which would take long to multiply out.
        }
        Blur q = bottom.map(Polynomial::squaredOnImaginaryAxis);
        return Stretch.of(
                q.with(top.map(Polynomial::squaredOnImaginaryAxis), Polynomial::minus), q, order / 2, isUnbounded());
    }

    private static List<Estimate> estimates(Blur blur) {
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
