package io.github.eesrk.integrator;

import static io.github.eesrk.integrator.Systems.SPIRAL;
import static io.github.eesrk.integrator.Systems.spiral;
import static io.github.eesrk.integrator.Systems.spiralAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.Serialization;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.DenseOutputModel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StoredDenseOutputTest {

    @ParameterizedTest
    @MethodSource("io.github.eesrk.scheme.EesScheme#catalogue")
    void survivesSerialization(EesScheme scheme) throws Exception {
        EesIntegrator integrator = new EesIntegrator(scheme, 0.1);
        DenseOutputModel model = new DenseOutputModel();
        integrator.addStepHandler(model);
        integrator.integrate(SPIRAL, spiralAt(0), 0.5);

        assertThat(Serialization.copy(model, DenseOutputModel.class).getInterpolatedState(0.33))
                .usingRecursiveComparison()
                .isEqualTo(model.getInterpolatedState(0.33));
    }

    /** Each file holds the run above with EES_8_17. The value is what the release that wrote it gave at 0.33. */
    @ParameterizedTest
    @CsvSource({"dense-output-0.1.0.ser, 1.1124375113266796", "dense-output-0.2.0.ser, 1.1124375113041038"})
    void opensAndGivesTheSameValues(String file, double value) throws Exception {
        DenseOutputModel stored = Serialization.fixture(file, DenseOutputModel.class);

        assertThat(stored.getFinalTime()).isEqualTo(0.5);
        assertThat(stored.getInterpolatedState(0.33).getPrimaryState()[0]).isEqualTo(value);
        for (double t : new double[] {0, 0.04, 0.15, 0.33, 0.5}) {
            assertThat(stored.getInterpolatedState(t).getPrimaryState()).containsExactly(spiral(t), within(1e-10));
        }
    }
}
