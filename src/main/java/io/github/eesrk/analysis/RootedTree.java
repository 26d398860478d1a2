package io.github.eesrk.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.jspecify.annotations.Nullable;

/**
 * An unlabelled, non-planar rooted tree. Its text form lists the children in brackets: {@code []} is the single node
 * and {@code [[],[[]]]} has a leaf and a chain of two above its root. Trees are sorted by order, and within an order
 * from the bushiest to the tallest.
 */
public final class RootedTree implements Comparable<RootedTree> {

    /** The most nodes that a tree may have. */
    public static final int MAX_ORDER = 16;

    /** The single node, •. */
    public static final RootedTree LEAF = new RootedTree();

    /** Every tree exists once, here. Entry n - 1 holds order n, and is built when it is first needed. */
    private static final List<Level> LEVELS = new CopyOnWriteArrayList<>(List.of(new Level(List.of(LEAF), new int[0])));

    /** The last and largest child, and the tree without it. Both are null in the leaf. */
    private final @Nullable RootedTree branch;

    private final @Nullable RootedTree trunk;
    private final int order;
    private final int rank;
    private final int copiesOfBranch;
    private final long symmetry;
    private final long factorial;

    /** The trees of one order, by branch and then by trunk, and where each branch's run begins. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never changed or compared.
    private record Level(List<RootedTree> trees, int[] startOfBranch) {}

    private RootedTree() {
        branch = null;
        trunk = null;
        order = 1;
        rank = 0;
        copiesOfBranch = 0;
        symmetry = 1;
        factorial = 1;
    }

    private RootedTree(RootedTree trunk, RootedTree branch, int rank) {
        this.trunk = trunk;
        this.branch = branch;
        this.rank = rank;
        order = trunk.order + branch.order;
        copiesOfBranch = branch.equals(trunk.branch) ? trunk.copiesOfBranch + 1 : 1;
        symmetry = trunk.symmetry * branch.symmetry * copiesOfBranch;
        factorial = trunk.factorial / trunk.order * branch.factorial * order;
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
        Refusals.inRange("the order of a tree", (brackets.length() + 1) / 2, 1, MAX_ORDER);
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
        throw Refusals.because("\"" + text + "\" is not one tree in balanced brackets, such as [[],[[]]]");
    }

    /**
     * Lists the trees of one order.
     *
     * @param order the number of nodes, from 1 to {@link #MAX_ORDER}
     * @return the trees, sorted
     * @throws MathIllegalArgumentException if the order is out of range
     */
    public static List<RootedTree> ofOrder(int order) {
        return level(order).trees();
    }

    /**
     * Lists the trees up to an order.
     *
     * @param order the most nodes, from 1 to {@link #MAX_ORDER}
     * @return the trees, sorted
     * @throws MathIllegalArgumentException if the order is out of range
     */
    public static List<RootedTree> upToOrder(int order) {
        return IntStream.rangeClosed(1, Refusals.inRange("the order of a tree", order, 1, MAX_ORDER))
                .mapToObj(RootedTree::ofOrder)
                .flatMap(List::stream)
                .toList();
    }

    /** {@return |τ|, the number of nodes} */
    public int order() {
        return order;
    }

    /** {@return σ(τ), the number of the tree's symmetries} */
    public long symmetry() {
        return symmetry;
    }

    /** {@return τ!, also called the density γ(τ)} */
    public long factorial() {
        return factorial;
    }

    /** {@return the trees above the root, sorted} */
    public List<RootedTree> children() {
        List<RootedTree> children = new ArrayList<>();
        for (RootedTree rest = this; rest.order > 1; rest = rest.trunk()) {
            children.add(rest.branch());
        }
        Collections.reverse(children);
        return Collections.unmodifiableList(children);
    }

    /**
     * Takes the Butcher product.
     *
     * @param child the tree to join to this one's root
     * @return this ∘ child
     * @throws MathIllegalArgumentException if it would have more than {@link #MAX_ORDER} nodes
     */
    public RootedTree graft(RootedTree child) {
        Level level = level(order + child.order);
        if (!endsBy(child)) {
            return trunk().graft(child).graft(branch());
        }
        int firstRank = level(order).trees().get(0).rank;
        return level.trees().get(level.startOfBranch()[child.rank] + rank - firstRank);
    }

    @Override
    public int compareTo(RootedTree other) {
        return Integer.compare(rank, other.rank);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RootedTree tree && rank == tree.rank;
    }

    @Override
    public int hashCode() {
        return rank;
    }

    @Override
    public String toString() {
        return children().stream().map(RootedTree::toString).collect(Collectors.joining(",", "[", "]"));
    }

    RootedTree trunk() {
        return Objects.requireNonNull(trunk);
    }

    RootedTree branch() {
        return Objects.requireNonNull(branch);
    }

    /** Whether no child of this tree sorts after the given one. */
    private boolean endsBy(RootedTree child) {
        return branch == null || branch.rank <= child.rank;
    }

    private static Level level(int order) {
        if (Refusals.inRange("the order of a tree", order, 1, MAX_ORDER) > LEVELS.size()) {
            growTo(order);
        }
        return LEVELS.get(order - 1);
    }

    private static synchronized void growTo(int order) {
        for (int next = LEVELS.size() + 1; next <= order; next++) {
            List<RootedTree> smaller = upToOrder(next - 1);
            List<RootedTree> trees = new ArrayList<>();
            int[] startOfBranch = new int[smaller.size()];
            for (RootedTree branch : smaller) {
                startOfBranch[branch.rank] = trees.size();
                for (RootedTree trunk : ofOrder(next - branch.order)) {
                    if (!trunk.endsBy(branch)) {
                        break;
                    }
                    trees.add(new RootedTree(trunk, branch, smaller.size() + trees.size()));
                }
            }
            LEVELS.add(new Level(List.copyOf(trees), startOfBranch));
        }
    }
}
