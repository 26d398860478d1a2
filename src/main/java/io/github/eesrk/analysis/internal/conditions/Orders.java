package io.github.eesrk.analysis.internal.conditions;

import io.github.eesrk.analysis.internal.arithmetic.Entries;
import io.github.eesrk.analysis.internal.arithmetic.Estimate;
import io.github.eesrk.analysis.internal.conditions.OrderSearch.Apparent;
import io.github.eesrk.analysis.internal.conditions.OrderSearch.Strict;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The three searches on one tableau, each of which builds on the classical one.
 *
 * <p>A condition may fail by far less than any scheme's error, because long fractions or padded decimals only
 * approximate the scheme. The apparent order then comes from a further search, on entries that are taken to be as
 * uncertain as that residual shows.
 */
public final class Orders {

    /** A first or second condition that fails by more holds a typo, or fails in earnest. */
    private static final double LARGEST_APPROXIMATION = 2e-6;

    /** How far the errors of the entries may exceed the residual that reveals them. */
    private static final double SPREAD = 10;

    /** The outcome of one search. */
    public record Found(Strict strict, Apparent apparent) {}

    private final Entries entries;
    private final ElementaryWeights<?> weights;
    private final double padding;
    private final DoubleConsumer progress;
    private final Found classical;
    private final Found symplectic;
    private final Found antisymmetric;
    private final double hiddenError;
    private double blur;
    private int searches;

    /**
     * Runs the searches.
     *
     * @param padding the unit of the last place before the zeros that pad the entries, or 0
     * @param progress takes the fraction of the work that is done
     */
    public Orders(Entries entries, int limit, double padding, DoubleConsumer progress) {
        this.entries = entries;
        this.weights = ElementaryWeights.of(entries);
        this.progress = progress;
        this.padding = padding;
        classical = search(OrderConditions.Classical::new, limit, null);
        hiddenError = blur;
        // The exact flow is symmetric and symplectic, so a scheme is both up to its order.
        symplectic = search(OrderConditions.Symplectic::new, limit, classical);
        blur = hiddenError;
        // The odd order that follows an even limit has no conditions, and comes free.
        antisymmetric = search(all -> new OrderConditions.Antisymmetric<>(all.roundTrip()), limit | 1, classical);
    }

    /** How many orders, up to a limit, have no classical condition that certainly fails. */
    public static int unrefuted(Entries entries, int limit) {
        OrderConditions conditions = new OrderConditions.Classical<>(ElementaryWeights.of(entries));
        Level last = new OrderSearch(conditions, limit, 0, done -> {}).strict().last();
        return last.fails() ? last.order() - 1 : limit;
    }

    public Found classical() {
        return classical;
    }

    public Found symplectic() {
        return symplectic;
    }

    public Found antisymmetric() {
        return antisymmetric;
    }

    /** The error of the entries that the residuals reveal and their digits do not, or 0. */
    public double hiddenError() {
        return hiddenError;
    }

    private Found search(Function<ElementaryWeights<?>, OrderConditions> kind, int limit, @Nullable Found implied) {
        int before = searches++;
        // The classical search nearly always ends early, so it has no share of the progress.
        DoubleConsumer share = done -> progress.accept(Math.max(0, before - 1 + done) / 2);
        Function<ElementaryWeights<?>, OrderSearch> search = all -> new OrderSearch(
                kind.apply(all), limit, implied == null ? 0 : implied.strict().value(), share);
        OrderSearch strict = search.apply(weights);
        OrderSearch lenient = blur > 0 && strict.strict().last().fails() ? search.apply(blurred()) : strict;
        while (endsInApproximation(lenient)) {
            blur = Math.max(padding, SPREAD * widened(lenient.strict().last()));
            lenient = search.apply(blurred());
        }
        return new Found(
                strict.strict(),
                lenient.apparent(implied == null ? 0 : implied.apparent().value()));
    }

    /** The uncertainty of the entries at which the tolerances of a level would reach its residuals. */
    private double widened(Level level) {
        return blur > 0
                ? blur * Math.max(1, level.largest() / level.tolerance())
                : Math.max(level.largest(), Estimate.WORKING_ERROR);
    }

    private ElementaryWeights<?> blurred() {
        return ElementaryWeights.of(entries.blurred(blur));
    }

    /** The limit falls by 30 with each order, which stays below the errors even of a scheme in many substeps. */
    private boolean endsInApproximation(OrderSearch search) {
        Level level = search.strict().last();
        double least = Math.min(LARGEST_APPROXIMATION, Math.pow(10, -2 - 1.5 * level.order()));
        if (level.order() <= 3) {
            least = Math.max(
                    least, Math.max(2 * padding, blur > 0 ? SPREAD * search.largestUpTo(level.order() - 1) : 0));
        }
        return level.fails() && level.largest() <= least;
    }
}
