package io.github.eesrk.analysis.internal.trees;

import io.github.eesrk.analysis.internal.Memo;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The admissible cuts of trees, with equal ones merged. */
public final class Cuts {

    private static final Memo<Tree, List<TreeCut>> KNOWN = new Memo<>(Cuts::enumerate);

    /** The pruned trees are joined to a new root. */
    public record TreeCut(Tree pruned, Tree rest, int count) {}

    private Cuts() {}

    /** Every cut but the total one. The empty cut comes first. */
    public static List<TreeCut> keepingRoot(Tree tree) {
        return KNOWN.get(tree);
    }

    /** The reduced coproduct: every cut but the empty and the total one. */
    static List<TreeCut> proper(Tree tree) {
        List<TreeCut> cuts = keepingRoot(tree);
        return cuts.subList(1, cuts.size());
    }

    private static List<TreeCut> enumerate(Tree tree) {
        if (tree.order() == 1) {
            return List.of(new TreeCut(Tree.LEAF, tree, 1));
        }
        Map<Map.Entry<Tree, Tree>, Integer> counts = new LinkedHashMap<>();
        for (TreeCut trunk : keepingRoot(tree.trunk())) {
            for (TreeCut branch : keepingRoot(tree.branch())) {
                counts.merge(
                        Map.entry(
                                trunk.pruned().merge(branch.pruned()),
                                trunk.rest().graft(branch.rest())),
                        trunk.count() * branch.count(),
                        Integer::sum);
            }
            counts.merge(Map.entry(trunk.pruned().graft(tree.branch()), trunk.rest()), trunk.count(), Integer::sum);
        }
        return counts.entrySet().stream()
                .map(term -> new TreeCut(term.getKey().getKey(), term.getKey().getValue(), term.getValue()))
                .toList();
    }
}
