package io.github.eesrk.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The admissible cuts of trees, with equal ones merged. */
final class Cuts {

    private static final Memo<RootedTree, List<Cut>> KNOWN = new Memo<>(Cuts::enumerate);

    record Cut(Forest pruned, RootedTree rest, int count) {}

    private Cuts() {}

    /** Every cut but the total one. The empty cut comes first. */
    static List<Cut> keepingRoot(RootedTree tree) {
        return KNOWN.get(tree);
    }

    /** The reduced coproduct: every cut but the empty and the total one. */
    static List<Cut> proper(RootedTree tree) {
        List<Cut> cuts = keepingRoot(tree);
        return cuts.subList(1, cuts.size());
    }

    private static List<Cut> enumerate(RootedTree tree) {
        if (tree.order() == 1) {
            return List.of(new Cut(Forest.EMPTY, tree, 1));
        }
        Map<Map.Entry<Forest, RootedTree>, Integer> counts = new LinkedHashMap<>();
        for (Cut trunk : keepingRoot(tree.trunk())) {
            for (Cut branch : keepingRoot(tree.branch())) {
                counts.merge(
                        Map.entry(
                                trunk.pruned().times(branch.pruned()),
                                trunk.rest().graft(branch.rest())),
                        trunk.count() * branch.count(),
                        Integer::sum);
            }
            counts.merge(Map.entry(trunk.pruned().with(tree.branch()), trunk.rest()), trunk.count(), Integer::sum);
        }
        return counts.entrySet().stream()
                .map(term -> new Cut(term.getKey().getKey(), term.getKey().getValue(), term.getValue()))
                .toList();
    }
}
