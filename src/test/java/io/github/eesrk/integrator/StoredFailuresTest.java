package io.github.eesrk.integrator;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.Serialization;
import io.github.eesrk.dynamics.NoOrbitException;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.LocalizedODEFormats;
import org.junit.jupiter.api.Test;

/** An ensemble's stored results hold the exceptions of its failed members. */
class StoredFailuresTest {

    @Test
    void theLibrarysOwnExceptionsOpen() throws Exception {
        MathRuntimeException[] stored = Serialization.fixture("failures-0.2.0.ser", MathRuntimeException[].class);

        assertThat(stored)
                .extracting(MathRuntimeException::getSpecifier)
                .containsExactly(
                        LocalizedODEFormats.NAN_APPEARING_DURING_INTEGRATION,
                        LocalizedCoreFormats.DIMENSIONS_MISMATCH,
                        LocalizedODEFormats.MINIMAL_STEPSIZE_REACHED_DURING_INTEGRATION,
                        LocalizedCoreFormats.SIMPLE_MESSAGE);
        assertThat(stored[0]).hasMessageContainingAll("component 1", "infinite", "time 1.0");
        assertThat(stored[1]).hasMessageContainingAll("1 != 2", "initial state");
        assertThat(stored[2]).hasMessageContainingAll("blow up", "time 0.99");
        assertThat(((NoOrbitException) stored[3]).reason()).isEqualTo(NoOrbitException.Reason.NO_RETURN);
    }
}
