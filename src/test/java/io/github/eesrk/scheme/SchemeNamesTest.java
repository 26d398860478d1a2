package io.github.eesrk.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class SchemeNamesTest {

    @Test
    void aMemberOfAFamilyIsFoundByItsName() {
        for (EesScheme member : List.of(
                EesScheme.ees25(0.25),
                EesScheme.ees27(1e-4),
                EesScheme.ees27(0.1, EesScheme.Root.NEGATIVE),
                EesScheme.secondOrder(5, 1))) {
            assertThat(EesScheme.named(member.name())).isEqualTo(member);
        }
        assertThat(EesScheme.named("ees(2, 5; 1/4)")).isEqualTo(EesScheme.ees25(0.25));
    }

    @Test
    void aWrongNameGetsItsCause() {
        assertThatThrownBy(() -> EesScheme.named("EES(2,6;0.1)")).hasMessageContaining("no family");
        assertThatThrownBy(() -> EesScheme.named("EES(2,5;1/0)")).hasMessageContaining("not a finite number");
        assertThatThrownBy(() -> EesScheme.named("EES27")).hasMessageContaining("did you mean EES_2_7?");
    }
}
