package io.github.eesrk.stepping.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class EvaluationCounterTest {

    @Test
    void countsPastTheRangeOfAnIntWhenThereIsNoLimit() {
        EvaluationCounter counter = new EvaluationCounter();
        counter.setLimit(0);
        assertThatThrownBy(counter::increment).hasMessageContaining("maximal count (0)");
        counter.setLimit(Integer.MAX_VALUE);
        for (int i = 0; i < Integer.MAX_VALUE; i++) {
            counter.increment();
        }
        counter.increment();
        counter.setLimit(-1);
        counter.increment();
        assertThat(counter.count()).isEqualTo(Integer.MAX_VALUE + 2L);
        assertThat(counter.saturatedCount()).isEqualTo(Integer.MAX_VALUE);
    }
}
