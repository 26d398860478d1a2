package io.github.eesrk.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import org.junit.jupiter.api.Test;

class FamilySearchTest {

    @Test
    void findsThePapersBestMembersAmongThePoles() {
        assertThat(FamilySearch.best(EesScheme::ees25, -1, 1.5).parameter()).isCloseTo(0.1, within(1e-12));
        assertThat(FamilySearch.best(EesScheme::ees27, -1, 1.5).parameter())
                .isCloseTo((5 - 3 * Math.sqrt(2)) / 14, within(1e-12));
    }

    @Test
    void theObjectiveIsThePapersSumOverSymbolicConditions() {
        TreeCharacter psi = TreeCharacter.of(Samples.EES_25);
        double sum = ConditionSet.antisymmetric(6).conditions().values().stream()
                .mapToDouble(condition -> psi.at(condition).size())
                .sum();
        assertThat(FamilySearch.objective(EesScheme.EES_2_5)).isCloseTo(1.0 / 24 + sum, within(1e-15));
    }

    @Test
    void aMinimumAtTheEdgeOfTheRangeIsFound() {
        assertThat(FamilySearch.best(EesScheme::ees25, 0.2, 0.3).parameter()).isCloseTo(0.2, within(1e-12));
    }

    @Test
    void refusesWhatCannotBeSearched() {
        assertThatThrownBy(() -> FamilySearch.best(EesScheme::ees25, 1, 0)).hasMessageContaining("from < to");
        assertThatThrownBy(() -> FamilySearch.best(x -> EesScheme.ees25(1), 0, 1))
                .hasMessageContaining("no member");
        assertThatThrownBy(() -> FamilySearch.objective(EesScheme.EES_8_17)).hasMessageContaining("15, not 17");
    }
}
