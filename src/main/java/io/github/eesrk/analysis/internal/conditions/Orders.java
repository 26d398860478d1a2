package io.github.eesrk.analysis.internal.conditions;

import io.github.eesrk.analysis.internal.arithmetic.Entries;
import io.github.eesrk.analysis.internal.conditions.OrderSearch.Apparent;
import io.github.eesrk.analysis.internal.conditions.OrderSearch.Strict;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The three searches on one tableau, each of which builds on the classical one. */
public final class Orders {

    /** No run in doubles can tell a smaller residual from zero. */
    private static final double UNSEEN = 1e-15;

    /** How far other residuals, and the errors of the entries, may exceed the residuals of the classical conditions. */
    private static final double SPREAD = 10;

    /** The outcome of one search. */
    public record Found(Strict strict, Apparent apparent) {}

    private final Entries entries;
    private final ElementaryWeights<?> weights;
    private final DoubleConsumer progress;
    private final Found classical;
    private final Found symplectic;
    private final Found antisymmetric;
    private final double hiddenError;
    private int searches;

    /**
     * Runs the searches.
     *
     * @param padding the unit of the last place before the zeros that pad the entries, or 0
     * @param progress takes the share of the work that is done
     */
    public Orders(Entries entries, int limit, double padding, DoubleConsumer progress) {
        this.entries = entries;
        this.weights = ElementaryWeights.of(entries);
        this.progress = progress;
        double noise = Math.max(UNSEEN, 2 * padding);
        classical = search(OrderConditions.Classical::new, limit, noise, null);
        Level.Failure failure = classical.strict().last().failure();
        boolean approximate = failure != null && failure.order() <= classical.apparent().value();
        hiddenError = approximate ? SPREAD * classical.apparent().residual() : 0;
        noise = Math.max(noise, SPREAD * hiddenError);
        // The exact flow is symmetric and symplectic, so a scheme is both up to its order.
        symplectic = search(OrderConditions.Symplectic::new, limit, noise, classical);
        // The odd order that follows an even limit has no conditions, and comes free.
        antisymmetric = search(all -> new OrderConditions.Antisymmetric<>(all.roundTrip()), limit | 1, noise, classical);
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

    private Found search(
            Function<ElementaryWeights<?>, OrderConditions> kind, int limit, double noise, @Nullable Found implied) {
        int before = searches++;
        // The classical search nearly always ends early, so it has no share of the progress.
        OrderSearch search = new OrderSearch(
                kind.apply(weights),
                limit,
                implied == null ? 0 : implied.strict().value(),
                done -> progress.accept(Math.max(0, before - 1 + done) / 2));
        Apparent apparent = search.apparent(
                () -> kind.apply(ElementaryWeights.of(entries.blurred(0))),
                noise,
                implied == null ? 0 : implied.apparent().value());
        return new Found(search.strict(), apparent);
    }
}
