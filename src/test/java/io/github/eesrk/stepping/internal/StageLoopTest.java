package io.github.eesrk.stepping.internal;

import static io.github.eesrk.Equations.ode;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.scheme.EesScheme;
import org.junit.jupiter.api.Test;

class StageLoopTest {

    /** The scheme's coefficients are 1/2, 1 and 1/4, so every value here is exact. */
    private final StageLoop loop = new StageLoop(
            Coefficients.of(EesScheme.ees25(0.25)),
            ode(1, (t, y) -> new double[] {y[0]}),
            TimeGrid.span(0, 1),
            new EvaluationCounter());

    @Test
    void aStepOfGrowthIsTheStabilityPolynomialWholeOrStageByStage() {
        double expected = 3 * (1 + 1 + 1.0 / 2 + 1.0 / 8);
        double[] y = new double[1];
        loop.take(0, 1, new double[] {3}, y);
        assertThat(y).containsExactly(expected);

        y[0] = 3;
        for (int stage = 0; stage < 3; stage++) {
            loop.stage(stage, 0, 1, y, y);
        }
        assertThat(y).containsExactly(expected);
    }
}
