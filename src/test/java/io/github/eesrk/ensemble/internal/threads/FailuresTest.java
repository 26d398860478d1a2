package io.github.eesrk.ensemble.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.stepping.internal.StateChecks;
import java.io.IOException;
import java.util.List;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.LocalizedODEFormats;
import org.junit.jupiter.api.Test;

class FailuresTest {

    @Test
    void laterFailuresLoseTheirStackTracesAndNothingElse() {
        FailureCompactor failures = new FailureCompactor();
        for (int k = 0; k < 100; k++) {
            Exception early = new ArithmeticException("early");
            assertThat(failures.compact(early)).isSameAs(early);
        }
        Exception blowUp = StateChecks.notFinite(1, Double.POSITIVE_INFINITY, 0.12345);
        Exception compact = failures.compact(blowUp);
        assertThat(compact).hasSameClassAs(blowUp).hasMessage(blowUp.getMessage());
        assertThat(compact.getStackTrace()).isEmpty();
        assertThat(failures.compact(StateChecks.notFinite(1, Double.POSITIVE_INFINITY, 0.12345)))
                .isSameAs(compact);
        assertThat(failures.compact(StateChecks.notFinite(0, Double.POSITIVE_INFINITY, 0.12345)))
                .hasMessageContaining("component 0");

        failures.compact(nanAt(1.00001));
        assertThat(((MathIllegalStateException) failures.compact(nanAt(1.00002))).getParts())
                .containsExactly(1.00002);
        for (Exception own : List.of(new IOException("own"), new IllegalStateException(blowUp), nanAt(new Object()))) {
            assertThat(failures.compact(own)).isSameAs(own);
        }
    }

    private static Exception nanAt(Object time) {
        return new MathIllegalStateException(LocalizedODEFormats.NAN_APPEARING_DURING_INTEGRATION, time);
    }
}
