package io.github.eesrk.scheme;

import io.github.eesrk.internal.Checks;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.nonstiff.ButcherArrayProvider;
import org.jspecify.annotations.Nullable;

/**
 * An Explicit and Effectively Symmetric Runge-Kutta scheme. EES(p,m) has order p and antisymmetric order m: a step
 * forward and a step back miss the start by O(h<sup>m+1</sup>).
 *
 * <p>A scheme is an immutable value, equal to any other with the same coefficients. There is no default, because the
 * right one depends on the job. None is for stiff problems.
 */
public final class EesScheme implements ButcherArrayProvider, Serializable {

    @Serial
    private static final long serialVersionUID = 1L;

    /** Each named scheme with its purpose, filled by the constants below. */
    private static final Map<EesScheme, String> CATALOGUE = new LinkedHashMap<>();

    /** The blend that makes Σ b c² = 1/3, which is what keeps the energy error small. */
    private static final Real ENERGY_BLEND = Real.of(2).over(3);

    private static final int FEWEST_STAGES = 3;
    private static final int MOST_STAGES = 7;

    /**
     * Three stages: the cheapest scheme, EES(2,5;1/10) of arXiv:2507.21006.
     *
     * <pre>
     *    0  |
     *   1/3 |  1/3
     *   5/6 | -5/48  15/16
     *  -----+--------------------
     *       |  1/10   1/2    2/5
     * </pre>
     */
    public static final EesScheme EES_2_5 =
            listed(2, 5, "the cheapest step; gradients and training", SecondOrderFamilies.blended(3, ENERGY_BLEND));

    /**
     * Four stages, the cost of classical RK4: EES(2,7;(5-3√2)/14) of arXiv:2507.21006.
     *
     * <pre>
     *      0     |
     *   (2-√2)/3 | (2-√2)/3
     *   (2+√2)/6 | (√2-4)/24        (4+√2)/8
     *   (4+√2)/6 | (145√2-176)/168  3(8-5√2)/56  3(3-√2)/7
     *  ----------+-------------------------------------------------------
     *            | (5-3√2)/14       (3+√2)/14    3(2√2-1)/14  (9-4√2)/14
     * </pre>
     */
    public static final EesScheme EES_2_7 =
            listed(2, 7, "holds energy at RK4's cost; Poincare sections", SecondOrderFamilies.blended(4, ENERGY_BLEND));

    /** Five stages: holds energy near round-off on long runs. */
    public static final EesScheme EES_2_9 =
            listed(2, 9, "holds energy near round-off on long runs", SecondOrderFamilies.blended(5, ENERGY_BLEND));

    /** Six stages: the most nearly reversible of the order-2 schemes. */
    public static final EesScheme EES_2_11 =
            listed(2, 11, "the closest reversal at order 2", SecondOrderFamilies.blended(6, ENERGY_BLEND));

    /** Six stages: the cheapest scheme of order 4. */
    public static final EesScheme EES_4_7 = listed(
            4,
            7,
            "the cheapest scheme of order 4",
            ProjectedSplittings.fromWeights(
                    6,
                    45,
                    "0.268330095781759924956955229925499139481192673",
                    "0.919661523017399857050897638153382789563279518",
                    "-0.187991618799159782007852868078881929044472192"));

    /** Eleven stages: order 4 with a hundredth of classical RK4's error constant. */
    public static final EesScheme EES_4_9 = listed(
            4,
            9,
            "accurate order 4; a general choice for orbits",
            ProjectedSplittings.fromWeights(
                    11,
                    44,
                    "0.107736210654665286030231525718323652042250381",
                    "0.41964200919697603898265083827138723328634597",
                    "-0.092475148048060208788726994669703578887594462",
                    "-0.0974755911411081957784966715628646795678477244",
                    "0.484738937393394922758495468951379926845344081",
                    "0.355667163888264313591691666582954892563003508"));

    /** Twenty-four stages: order 6 with under a hundredth of {@link #EES_6_13}'s error constant. */
    public static final EesScheme EES_6_11 = listed(
            6,
            11,
            "accurate order 6; the first choice for adaptive steps",
            ProjectedSplittings.fromWeights(
                    24,
                    44,
                    "0.05333671747117848365049378232941702149064759840",
                    "0.1385869568509405110290263126919500529818682411",
                    "0.2036369573349520550977327167960018987607527364",
                    "0.3099895195432636383416516756015833952329981629",
                    "-0.01515902733406806040828051777827983908263291127",
                    "-0.4485763242528644189336944791960444962801681663",
                    "-0.01430680540115776696245297498827133257054584281",
                    "0.3183232275393049844020850589565640288565986809",
                    "0.1875939769682584463876787383557774315744548757",
                    "0.3489573573998964001569883441527528130203790162",
                    "-0.1314439869751438913522936727260390757254302442",
                    "0.04906143085543961859106501580458810174107785315"));

    /** Nineteen stages, from Kahan and Li's (1997) composition of order 6. */
    public static final EesScheme EES_6_13 = listed(
            6,
            13,
            "the cheapest scheme of order 6",
            ProjectedSplittings.fromComposition(
                    26,
                    "0.39216144400731413927925056",
                    "0.33259913678935943859974864",
                    "-0.70624617255763935980996482",
                    "0.08221359629355080023149045",
                    "0.79854399093482996339895035"));

    /** Thirty-five stages, from Kahan and Li's (1997) composition of order 8: for accurate positions. */
    public static final EesScheme EES_8_17 = listed(
            8,
            17,
            "accurate positions over long spans",
            ProjectedSplittings.fromComposition(
                    26,
                    "0.13020248308889008087881763",
                    "0.56116298177510838456196441",
                    "-0.38947496264484728640807860",
                    "0.15884190655515560089621075",
                    "-0.39590389413323757733623154",
                    "0.18453964097831570709183254",
                    "0.25837438768632204729397911",
                    "0.29501172360931029887096624",
                    "-0.60550853383003451169892108"));

    /** Which square root of 2 stands in the formulas of EES(2,7;x). */
    public enum Root {
        /** +√2, the branch that holds {@link EesScheme#EES_2_7}. */
        POSITIVE,
        /** -√2. */
        NEGATIVE
    }

    // All transient: StoredScheme is the serial form.
    private final transient String name;
    private final transient int order;
    private final transient int antisymmetricOrder;
    private final transient TwoRegisterForm form;
    private final transient double[][] matrix;
    private final transient double[] weights;
    private final transient double[] nodes;

    EesScheme(String name, int order, int antisymmetricOrder, TwoRegisterForm form) {
        this.name = name;
        this.order = order;
        this.antisymmetricOrder = antisymmetricOrder;
        this.form = form;
        this.matrix =
                form.butcherMatrix().stream().skip(1).map(EesScheme::rounded).toArray(double[][]::new);
        this.weights = rounded(form.butcherWeights());
        this.nodes = rounded(form.nodes().subList(1, weights.length));
    }

    /** {@return the named schemes, by order and then by antisymmetric order} */
    public static List<EesScheme> catalogue() {
        return List.copyOf(CATALOGUE.keySet());
    }

    /**
     * Finds a scheme by its {@link #name}, in the catalogue or in a family.
     *
     * @param name such as {@code EES(2,7)}, {@code EES_2_7}, {@code EES(2,5;1/4)}, {@code EES(2,7;0.1;-sqrt2)} or
     *     {@code EES(2,9;blend=1)}; case and spaces do not matter
     * @return the scheme
     * @throws MathIllegalArgumentException if no scheme has that name
     */
    public static EesScheme named(String name) {
        return SchemeNames.find(name);
    }

    /**
     * A member of the three-stage family EES(2,5;x).
     *
     * @param x the first weight; 1/10 gives {@link #EES_2_5}
     * @return the scheme
     * @throws MathIllegalArgumentException if x is not finite, or so near a pole that doubles lose the order
     */
    public static EesScheme ees25(double x) {
        return member(
                "EES(2,5;" + x + ")", 5, x, SecondOrderFamilies::ees25, "x away from -1/2, 1/2 and 1, such as 0.1");
    }

    /**
     * A member of the four-stage family EES(2,7;x), on the branch of +√2.
     *
     * @param x the first weight; (5-3√2)/14 gives {@link #EES_2_7}
     * @return the scheme
     * @throws MathIllegalArgumentException if x is not finite, or so near a pole that doubles lose the order
     */
    public static EesScheme ees27(double x) {
        return ees27(x, Root.POSITIVE);
    }

    /**
     * A member of the four-stage family EES(2,7;x), on either branch.
     *
     * @param x the first weight
     * @param root the sign of √2 in the formulas
     * @return the scheme
     * @throws MathIllegalArgumentException if x is not finite, or so near a pole that doubles lose the order
     */
    public static EesScheme ees27(double x, Root root) {
        boolean positive = switch (root) {
            case POSITIVE -> true;
            case NEGATIVE -> false;
        };
        Real r = Real.of(2).sqrt().times(positive ? 1 : -1);
        return member(
                "EES(2,7;" + x + (positive ? ")" : ";-sqrt2)"),
                7,
                x,
                value -> SecondOrderFamilies.ees27(value, r),
                "x away from 1/2, 1, -r/2, (1-r)/2 and 1-r/2, with r = " + (positive ? "" : "-")
                        + "sqrt(2), such as 0.05");
    }

    /**
     * EES(2, 2s-1) with s stages.
     *
     * @param stages 3 to 7, the range in which the analysis package has confirmed the orders
     * @param blend 2/3 gives the catalogue's schemes and the smallest energy error; 1 gives schemes that are
     *     symplectic to order 2s-1
     * @return the scheme
     * @throws MathIllegalArgumentException if the stage count is out of range, or the blend is not finite or so near a
     *     pole that doubles lose the order
     */
    public static EesScheme secondOrder(int stages, double blend) {
        if (stages < FEWEST_STAGES || stages > MOST_STAGES) {
            throw Checks.badArgument("a second-order scheme takes " + FEWEST_STAGES + " to " + MOST_STAGES
                    + " stages, the range in which its orders are confirmed, not " + stages);
        }
        int antisymmetricOrder = 2 * stages - 1;
        return member(
                "EES(2," + antisymmetricOrder + ";blend=" + blend + ")",
                antisymmetricOrder,
                blend,
                value -> SecondOrderFamilies.blended(stages, value),
                "blend away from the poles, such as any from 0.6 to 1");
    }

    /** {@return a name such as EES(2,7), with the parameter for a member of a family} */
    public String name() {
        return name;
    }

    /** {@return what the scheme is for, in a few words} */
    public String purpose() {
        return CATALOGUE.getOrDefault(this, "a member of a family, for study");
    }

    /** {@return the order of convergence} */
    public int order() {
        return order;
    }

    /** {@return m such that a step forward and a step back miss the start by O(h<sup>m+1</sup>)} */
    public int antisymmetricOrder() {
        return antisymmetricOrder;
    }

    /** {@return the number of evaluations in a step} */
    public int stages() {
        return weights.length;
    }

    /** {@return the coefficients that the integrators run, in high precision} */
    public TwoRegisterForm twoRegisterForm() {
        return form;
    }

    @Override
    public double[] getC() {
        return nodes.clone();
    }

    @Override
    public double[][] getA() {
        double[][] copy = matrix.clone();
        for (int i = 0; i < copy.length; i++) {
            copy[i] = copy[i].clone();
        }
        return copy;
    }

    @Override
    public double[] getB() {
        return weights.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EesScheme scheme && form.equals(scheme.form);
    }

    @Override
    public int hashCode() {
        return form.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }

    /** {@return the stored form, which holds the name, the orders and the coefficients} */
    @Serial
    private Object writeReplace() {
        return StoredScheme.of(this);
    }

    /**
     * Refuses a stream that bypasses the stored form.
     *
     * @param stream the stream
     * @throws InvalidObjectException always
     */
    @Serial
    private void readObject(ObjectInputStream stream) throws InvalidObjectException {
        throw new InvalidObjectException("a scheme is read through its stored form");
    }

    private static EesScheme listed(int order, int antisymmetricOrder, String purpose, TwoRegisterForm form) {
        EesScheme scheme =
                new EesScheme("EES(" + order + "," + antisymmetricOrder + ")", order, antisymmetricOrder, form);
        CATALOGUE.put(scheme, purpose);
        return scheme;
    }

    private static EesScheme member(
            String name,
            int antisymmetricOrder,
            double parameter,
            Function<Real, TwoRegisterForm> family,
            String valid) {
        String advice = "; take a moderate " + valid;
        if (!Double.isFinite(parameter)) {
            throw Checks.badArgument(name + " has a parameter that is not a finite number" + advice);
        }
        TwoRegisterForm form;
        try {
            form = family.apply(Real.of(parameter));
        } catch (ArithmeticException divisionByZero) {
            throw Checks.badArgument(name + " lies at a pole of its family" + advice);
        }
        if (!RoundingGuard.keepsOrders(form, antisymmetricOrder)) {
            throw Checks.badArgument(
                    name + " lies so near a pole, or so far out, that it loses its order in doubles" + advice);
        }
        return new EesScheme(name, 2, antisymmetricOrder, form);
    }

    private static double[] rounded(List<BigDecimal> values) {
        return values.stream().mapToDouble(BigDecimal::doubleValue).toArray();
    }
}
