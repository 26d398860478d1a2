package io.github.eesrk.analysis;

import static io.github.eesrk.analysis.Samples.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.util.ArithmeticUtils;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootedTreeTest {

    @Test
    void countsAreThoseOfOeisA000081() {
        assertThat(IntStream.rangeClosed(1, 16).map(n -> RootedTree.ofOrder(n).size()))
                .containsExactly(1, 1, 2, 4, 9, 20, 48, 115, 286, 719, 1842, 4766, 12486, 32973, 87811, 235381);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 7, 10, 16})
    void symmetriesAndFactorialsCountTheLabellings(int order) {
        List<RootedTree> trees = RootedTree.ofOrder(order);
        long labellings = CombinatoricsUtils.factorial(order);
        // Cayley's formula, and the count of labellings that increase away from the root.
        assertThat(trees.stream().mapToLong(t -> labellings / t.symmetry()).sum())
                .isEqualTo(ArithmeticUtils.pow((long) order, order - 1));
        assertThat(trees.stream()
                        .mapToLong(t -> labellings / t.symmetry() / t.factorial())
                        .sum())
                .isEqualTo(CombinatoricsUtils.factorial(order - 1));
    }

    @Test
    void theTextFormReadsBack() {
        assertThat(RootedTree.ofOrder(4)).hasToString("[[[],[],[]], [[],[[]]], [[[],[]]], [[[[]]]]]");
        assertThat(RootedTree.upToOrder(8))
                .isSorted()
                .allMatch(t -> tree(t.toString()).equals(t));
        assertThat(tree("[[•] •]")).isEqualTo(tree("[[],[[]]]")).isEqualTo(RootedTree.of(tree("[•]"), tree("•")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[", "]", "][", "[[]", "[]]", "[][]", "[x]", "[••••••••••••••••]"})
    void refusesTextThatIsNotOneTree(String text) {
        assertThatThrownBy(() -> tree(text)).isInstanceOf(MathIllegalArgumentException.class);
    }

    @Test
    void refusesOrdersOutOfRange() {
        assertThatThrownBy(() -> RootedTree.upToOrder(17)).hasMessageContaining("1 to 16, not 17");
        assertThatThrownBy(() -> RootedTree.ofOrder(0)).hasMessageContaining("1 to 16, not 0");
    }
}
