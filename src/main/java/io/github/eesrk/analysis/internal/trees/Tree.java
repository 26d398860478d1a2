package io.github.eesrk.analysis.internal.trees;

import io.github.eesrk.internal.Checks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A rooted tree as a trunk and a branch. Every tree exists once, so trees compare by identity. */
public final class Tree {

    public static final int MAX_ORDER = 16;
    public static final Tree LEAF = new Tree();

    /** Entry n - 1 holds order n, and is built when it is first needed. */
    private static final List<TreesOfOrder> LEVELS =
            new CopyOnWriteArrayList<>(List.of(new TreesOfOrder(List.of(LEAF), new int[0])));

    /** The last and largest child, and the tree without it. Both are null in the leaf. */
    private final @Nullable Tree branch;

    private final @Nullable Tree trunk;
    private final int order;
    private final int rank;
    private final int copiesOfBranch;
    private final long symmetry;
    private final long factorial;

    /** The trees of one order, by branch and then by trunk, and where each branch's run begins. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never changed or compared.
    private record TreesOfOrder(List<Tree> trees, int[] startOfBranch) {}

    private Tree() {
        branch = null;
        trunk = null;
        order = 1;
        rank = 0;
        copiesOfBranch = 0;
        symmetry = 1;
        factorial = 1;
    }

    private Tree(Tree trunk, Tree branch, int rank) {
        this.trunk = trunk;
        this.branch = branch;
        this.rank = rank;
        order = trunk.order + branch.order;
        copiesOfBranch = branch.equals(trunk.branch) ? trunk.copiesOfBranch + 1 : 1;
        symmetry = trunk.symmetry * branch.symmetry * copiesOfBranch;
        factorial = trunk.factorial / trunk.order * branch.factorial * order;
    }

    public static List<Tree> ofOrder(int order) {
        return level(order).trees();
    }

    public static List<Tree> upToOrder(int order) {
        return IntStream.rangeClosed(1, Checks.inRange("the order of a tree", order, 1, MAX_ORDER))
                .mapToObj(Tree::ofOrder)
                .flatMap(List::stream)
                .toList();
    }

    public int order() {
        return order;
    }

    public long symmetry() {
        return symmetry;
    }

    public long factorial() {
        return factorial;
    }

    /** The place among the trees of its order. */
    public int index() {
        return rank - ofOrder(order).get(0).rank;
    }

    /** The place among all trees. */
    public int rank() {
        return rank;
    }

    public List<Tree> children() {
        List<Tree> children = new ArrayList<>();
        for (Tree rest = this; rest.order > 1; rest = rest.trunk()) {
            children.add(rest.branch());
        }
        Collections.reverse(children);
        return Collections.unmodifiableList(children);
    }

    public Tree graft(Tree child) {
        TreesOfOrder level = level(order + child.order);
        if (!endsBy(child)) {
            return trunk().graft(child).graft(branch());
        }
        return level.trees().get(level.startOfBranch()[child.rank] + index());
    }

    /** Grafts every child of the other: the product of two forests, each joined to a root. */
    public Tree merge(Tree other) {
        return other.order == 1 ? this : merge(other.trunk()).graft(other.branch());
    }

    @Override
    public String toString() {
        return children().stream().map(Tree::toString).collect(Collectors.joining(",", "[", "]"));
    }

    public Tree trunk() {
        return Objects.requireNonNull(trunk);
    }

    public Tree branch() {
        return Objects.requireNonNull(branch);
    }

    /** Whether no child of this tree sorts after the given one. */
    private boolean endsBy(Tree child) {
        return branch == null || branch.rank <= child.rank;
    }

    private static TreesOfOrder level(int order) {
        if (Checks.inRange("the order of a tree", order, 1, MAX_ORDER) > LEVELS.size()) {
            growTo(order);
        }
        return LEVELS.get(order - 1);
    }

    private static synchronized void growTo(int order) {
        for (int next = LEVELS.size() + 1; next <= order; next++) {
            List<Tree> smaller = upToOrder(next - 1);
            List<Tree> trees = new ArrayList<>();
            int[] startOfBranch = new int[smaller.size()];
            for (Tree branch : smaller) {
                startOfBranch[branch.rank] = trees.size();
                for (Tree trunk : ofOrder(next - branch.order)) {
                    if (!trunk.endsBy(branch)) {
                        break;
                    }
                    trees.add(new Tree(trunk, branch, smaller.size() + trees.size()));
                }
            }
            LEVELS.add(new TreesOfOrder(List.copyOf(trees), startOfBranch));
        }
    }
}
