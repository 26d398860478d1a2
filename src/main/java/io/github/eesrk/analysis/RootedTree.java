package io.github.eesrk.analysis;

import io.github.eesrk.analysis.internal.Memo;
import io.github.eesrk.analysis.internal.trees.Tree;
import io.github.eesrk.internal.Checks;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.jspecify.annotations.Nullable;

/**
 * An unlabelled, non-planar rooted tree. Its text form lists the children in brackets: {@code []} is the single node
 * and {@code [[],[[]]]} has a leaf and a chain of two above its root. Trees are sorted by order, and within an order
 * from the bushiest to the tallest.
 */
public final class RootedTree implements Comparable<RootedTree> {

    /** The most nodes that a tree may have. */
    public static final int MAX_ORDER = Tree.MAX_ORDER;

    private static final Memo<Integer, List<RootedTree>> OF_ORDER = new Memo<>(
            order -> Tree.ofOrder(order).stream().map(RootedTree::new).toList());

    /** The single node, •. */
    public static final RootedTree LEAF = wrap(Tree.LEAF);

    private final Tree tree;

    private RootedTree(Tree tree) {
        this.tree = tree;
    }

    /**
     * Joins trees to a new root.
     *
     * @param children the trees, in any order
     * @return the tree [children]
     * @throws MathIllegalArgumentException if it would have more than {@link #MAX_ORDER} nodes
     */
    public static RootedTree of(RootedTree... children) {
        RootedTree tree = LEAF;
        for (RootedTree child : children) {
            tree = tree.graft(child);
        }
        return tree;
    }

    /**
     * Reads the text form. Commas and spaces are optional, and • may stand for {@code []}.
     *
     * @param text such as {@code [[],[[]]]} or {@code [•[•]]}
     * @return the tree
     * @throws MathIllegalArgumentException if the text is not one tree of at most {@link #MAX_ORDER} nodes
     */
    public static RootedTree parse(String text) {
        String brackets = text.replace("•", "[]").replaceAll("[,\\s]", "");
        Checks.inRange("the order of a tree", (brackets.length() + 1) / 2, 1, MAX_ORDER);
        List<RootedTree> open = new ArrayList<>();
        for (int at = 0; at < brackets.length(); at++) {
            if (brackets.charAt(at) == '[') {
                open.add(LEAF);
            } else if (brackets.charAt(at) == ']' && open.size() > 1) {
                RootedTree child = open.remove(open.size() - 1);
                open.set(open.size() - 1, open.get(open.size() - 1).graft(child));
            } else if (brackets.charAt(at) == ']' && open.size() == 1 && at == brackets.length() - 1) {
                return open.get(0);
            } else {
                break;
            }
        }
        throw Checks.badArgument("\"" + text + "\" is not one tree in balanced brackets, such as [[],[[]]]");
    }

    /**
     * Lists the trees of one order.
     *
     * @param order the number of nodes, from 1 to {@link #MAX_ORDER}
     * @return the trees, sorted
     * @throws MathIllegalArgumentException if the order is out of range
     */
    public static List<RootedTree> ofOrder(int order) {
        return OF_ORDER.get(order);
    }

    /**
     * Lists the trees up to an order.
     *
     * @param order the most nodes, from 1 to {@link #MAX_ORDER}
     * @return the trees, sorted
     * @throws MathIllegalArgumentException if the order is out of range
     */
    public static List<RootedTree> upToOrder(int order) {
        return Tree.upToOrder(order).stream().map(RootedTree::wrap).toList();
    }

    /** {@return |τ|, the number of nodes} */
    public int order() {
        return tree.order();
    }

    /** {@return σ(τ), the number of the tree's symmetries} */
    public long symmetry() {
        return tree.symmetry();
    }

    /** {@return τ!, also called the density γ(τ)} */
    public long factorial() {
        return tree.factorial();
    }

    /** {@return the trees above the root, sorted} */
    public List<RootedTree> children() {
        return tree.children().stream().map(RootedTree::wrap).toList();
    }

    /**
     * Takes the Butcher product.
     *
     * @param child the tree to join to this one's root
     * @return this ∘ child
     * @throws MathIllegalArgumentException if it would have more than {@link #MAX_ORDER} nodes
     */
    public RootedTree graft(RootedTree child) {
        return wrap(tree.graft(child.tree));
    }

    @Override
    public int compareTo(RootedTree other) {
        return Integer.compare(tree.rank(), other.tree.rank());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RootedTree that && tree.equals(that.tree);
    }

    @Override
    public int hashCode() {
        return tree.rank();
    }

    @Override
    public String toString() {
        return tree.toString();
    }

    static RootedTree wrap(Tree tree) {
        return ofOrder(tree.order()).get(tree.index());
    }

    Tree tree() {
        return tree;
    }
}
