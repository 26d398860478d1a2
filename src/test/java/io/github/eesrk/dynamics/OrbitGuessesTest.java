package io.github.eesrk.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.text.OdeFile;
import io.github.eesrk.problems.Lorenz;
import io.github.eesrk.scheme.EesScheme;
import org.junit.jupiter.api.Test;

class OrbitGuessesTest {

    @Test
    void aCloseReturnLeadsToLorenzsShortestOrbit() {
        OrbitGuesses.Found found = OrbitGuesses.of(new Lorenz().system(), 10)
                .withReturns(2)
                .find(PeriodicOrbit.search(), new EesIntegrator(EesScheme.EES_6_11, 0.005));
        // The orbit AB of Viswanath, Nonlinearity 16 (2003).
        assertThat(found.orbit().period()).isCloseTo(1.5586522107, within(1e-8));
        assertThat(found.returnsTried()).isEqualTo(2);
    }

    @Test
    void aSystemNeedsASection() {
        assertThatThrownBy(() -> OrbitGuesses.of(OdeFile.parse("x'=1").system(), 1))
                .hasMessageContaining("no section");
    }
}
