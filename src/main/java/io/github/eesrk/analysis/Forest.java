package io.github.eesrk.analysis;

import io.github.eesrk.analysis.internal.trees.Cuts;
import io.github.eesrk.analysis.internal.trees.Tree;
import io.github.eesrk.internal.Checks;
import java.util.List;
import java.util.stream.Collectors;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.jspecify.annotations.Nullable;

/** A commutative product of rooted trees, with fewer than {@value RootedTree#MAX_ORDER} nodes in all. */
public final class Forest implements Comparable<Forest> {

    /** The forest with no trees, which is the unit of the product. */
    public static final Forest EMPTY = new Forest(Tree.LEAF);

    /** The trees joined to a new root, which makes comparing and multiplying forests a matter of look-ups. */
    private final Tree joined;

    private Forest(Tree joined) {
        this.joined = joined;
    }

    /**
     * Multiplies trees.
     *
     * @param trees the trees, in any order
     * @return the forest
     * @throws MathIllegalArgumentException if it would have too many nodes
     */
    public static Forest of(RootedTree... trees) {
        Forest forest = EMPTY;
        for (RootedTree tree : trees) {
            forest = forest.with(tree);
        }
        return forest;
    }

    /** {@return the trees, sorted, each as often as it occurs} */
    public List<RootedTree> trees() {
        return RootedTree.wrap(joined).children();
    }

    /** {@return the number of nodes} */
    public int order() {
        return joined.order() - 1;
    }

    /**
     * Multiplies.
     *
     * @param other the other forest
     * @return the trees of both
     * @throws MathIllegalArgumentException if it would have too many nodes
     */
    public Forest times(Forest other) {
        checkRoomFor(other.order());
        return new Forest(joined.merge(other.joined));
    }

    /**
     * Takes the Connes-Kreimer coproduct, which is the product of its trees' coproducts.
     *
     * @return the terms, each once with its multiplicity; the empty and the total cut are among them
     * @throws MathIllegalArgumentException if the forest has more than {@value ForestMap#MAX_ORDER} nodes
     */
    public List<Cut> coproduct() {
        Checks.inRange("the order for a coproduct", order(), 0, ForestMap.MAX_ORDER);
        // Cutting the joined tree anywhere but below its root is cutting the forest.
        return Cuts.keepingRoot(joined).stream()
                .map(cut -> new Cut(new Forest(cut.pruned()), new Forest(cut.rest()), cut.count()))
                .toList();
    }

    /**
     * A term of a coproduct.
     *
     * @param pruned the trees that the cut takes off, on the left of ⊗
     * @param rest what stays with the roots, on the right
     * @param count how many admissible cuts give this term
     */
    public record Cut(Forest pruned, Forest rest, int count) {}

    @Override
    public int compareTo(Forest other) {
        return Integer.compare(joined.rank(), other.joined.rank());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Forest forest && joined.equals(forest.joined);
    }

    @Override
    public int hashCode() {
        return joined.rank();
    }

    /** {@return the trees between spaces, or 1 for the empty forest} */
    @Override
    public String toString() {
        return order() == 0 ? "1" : trees().stream().map(RootedTree::toString).collect(Collectors.joining(" "));
    }

    Forest with(RootedTree tree) {
        checkRoomFor(tree.order());
        return new Forest(joined.graft(tree.tree()));
    }

    Tree joined() {
        return joined;
    }

    private void checkRoomFor(int nodes) {
        Checks.inRange("the order of a forest", order() + nodes, 0, RootedTree.MAX_ORDER - 1);
    }
}
