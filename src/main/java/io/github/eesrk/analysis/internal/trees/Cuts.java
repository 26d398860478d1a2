package io.github.eesrk.analysis.internal.trees;

import io.github.eesrk.analysis.internal.Memo;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The admissible cuts of trees, with equal ones merged. */
public final class Cuts {

    private static final Memo<Tree, List<Cut>> KNOWN = new Memo<>(Cuts::enumerate);

    /** The pruned trees are joined to a new root. */
    public record Cut(Tree pruned, Tree rest, int count) {}

    private Cuts() {}

    /** Every cut but the total one. The empty cut comes first. */
    public static List<Cut> keepingRoot(Tree tree) {
        return KNOWN.get(tree);
    }

    /** The reduced coproduct: every cut but the empty and the total one. */
    static List<Cut> proper(Tree tree) {
        List<Cut> cuts = keepingRoot(tree);
        return cuts.subList(1, cuts.size());
    }

    private static List<Cut> enumerate(Tree tree) {
        if (tree.order() == 1) {
            return List.of(new Cut(Tree.LEAF, tree, 1));
        }
        Map<Map.Entry<Tree, Tree>, Integer> counts = new LinkedHashMap<>();
        for (Cut trunk : keepingRoot(tree.trunk())) {
            for (Cut branch : keepingRoot(tree.branch())) {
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
                .map(term -> new Cut(term.getKey().getKey(), term.getKey().getValue(), term.getValue()))
                .toList();
    }
}
