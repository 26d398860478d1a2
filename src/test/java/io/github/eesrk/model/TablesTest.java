package io.github.eesrk.model;

import static io.github.eesrk.model.Expression.constant;
import static io.github.eesrk.model.Expression.piecewiseConstant;
import static io.github.eesrk.model.Expression.piecewiseLinear;
import static io.github.eesrk.model.Numbers.variables;
import static io.github.eesrk.model.SwitchesTest.gradient;
import static io.github.eesrk.model.SwitchesTest.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.Serialization;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Tables;
import java.io.InvalidObjectException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.junit.jupiter.api.Test;

class TablesTest {

    private static final double[] KNOTS = {0.13, 0.5, 0.51, 1.7};

    /** A decay that is driven by steps of the heights p. */
    private static final Model STEPS = Model.of(
            1, 4, (t, y, p) -> new Expression[] {piecewiseConstant(t, KNOTS, p).subtract(y[0])});

    /** The integral of a broken line through the heights p. */
    private static final Model RAMPS = Model.of(1, 4, (t, y, p) -> new Expression[] {piecewiseLinear(t, KNOTS, p)});

    /** The areas of the four hat functions from 0 to 2. */
    private static final double[] AREAS = {0.13 + 0.185, 0.19, 0.6, 0.595 + 0.3};

    @Test
    void aTableHoldsItsValuesFromEachKnotOnAndBeyondItsEnds() {
        double[] times = {-1, 0.13, 0.315, 0.5, 1.105, 1.7, 9};
        double[] p = {1, 3, -2, 4};

        assertThat(Arrays.stream(times)
                        .map(t -> STEPS.with(p).computeDerivatives(t, new double[1])[0])
                        .toArray())
                .containsExactly(1, 1, 1, 3, -2, 4, 4);
        assertThat(Arrays.stream(times)
                        .map(t -> RAMPS.with(p).computeDerivatives(t, new double[1])[0])
                        .toArray())
                .containsExactly(new double[] {1, 1, 2, 3, 1, 4, 4}, within(1e-15));
        assertThat(piecewiseLinear(constant(0.5), new double[] {0, 2}, constant(4), constant(8))
                        .getReal())
                .isEqualTo(5);
        assertThat(piecewiseLinear(constant(7), new double[] {0}, constant(4)).getReal())
                .isEqualTo(4);
    }

    @Test
    void theSearchFindsTheRowAmongUnevenKnots() {
        Random random = new Random(1);
        double[] knots = random.doubles(300).map(x -> Math.pow(x, 9)).sorted().toArray();
        for (int row = 0; row < knots.length; row++) {
            assertThat(Tables.search(knots, knots[row])).isEqualTo(row);
            assertThat(Tables.search(knots, Math.nextDown(knots[row]))).isEqualTo(row - 1);
        }
    }

    @Test
    void knotsAreBreakpointsOfRunsAndGradients() {
        double[] p = {1, 3, -2, 4};
        double[] edges = {0, 0.5, 0.51, 1.7, 2};
        double[] weights = IntStream.range(0, 4)
                .mapToDouble(k -> Math.exp(edges[k + 1] - 2) - Math.exp(edges[k] - 2))
                .toArray();
        double end = IntStream.range(0, 4).mapToDouble(k -> weights[k] * p[k]).sum();

        assertThat(run(STEPS.with(p), 0, 0, 2)).isCloseTo(end, within(1e-11));
        assertThat(run(STEPS.with(p), 2, end, 0)).isCloseTo(0, within(1e-10));
        assertThat(gradient(STEPS, 2, p)).containsExactly(weights, within(1e-11));
        assertThat(gradient(RAMPS, 2, p)).containsExactly(AREAS, within(1e-13));
    }

    @Test
    void aDelayMovesTheKnots() {
        Model delayed = Model.of(1, 2, (t, y, p) -> new Expression[] {
            piecewiseConstant(t.subtract(p[0]), new double[] {-9, 0.3, 0.7}, constant(0), p[1], constant(1))
        });

        assertThat(gradient(delayed, 2, 0.21, 5)).containsExactly(new double[] {-1, 0.4}, within(1e-13));
    }

    @Test
    void aThresholdOnATableIsLocatedAtItsKnotsAndBetweenThem() {
        double[] knots = {0, 1};
        Model model = Model.of(1, 2, (t, y, p) -> new Expression[] {
                    piecewiseLinear(t, knots, constant(0), p[0])
                            .greaterThan(p[1])
                            .add(piecewiseConstant(t, knots, constant(0), p[0]).greaterThan(p[1]))
                })
                .locatingSwitches();

        // The line passes the threshold at p1 / p0.
        assertThat(gradient(model, 2, 4, 1.3)).containsExactly(new double[] {1.3 / 16, -0.25}, within(1e-13));
    }

    @Test
    void everyDerivativeAgreesWhateverTheValuesAre() {
        Model model = Model.of(1, 3, (t, y, p) -> new Expression[] {
            piecewiseLinear(t, KNOTS, p[2], constant(2), p[0].multiply(p[1]).add(y[0]), p[2])
                    .multiply(piecewiseLinear(y[0], KNOTS, p[0], p[1], p[1], p[0])
                            .max(p[2])
                            .sqrt())
        });
        double[] p = {0.7, 1.9, 0.4};
        for (double t : new double[] {0, 0.2, 0.505, 1, 3}) {
            double[] y = {2 - t};
            double[] expected =
                    model.evaluate(Gradient.constant(4, t), variables(4, 0, y), variables(4, 1, p))[0].getGradient();
            double[] byState = new double[1];
            double[] byParameters = new double[3];
            model.with(p).addVectorJacobianProduct(t, y, new double[] {1}, byState, byParameters);
            assertThat(byState[0]).isCloseTo(expected[0], within(1e-13));
            assertThat(byParameters).containsExactly(Arrays.copyOfRange(expected, 1, 4), within(1e-13));

            double[] dense = new double[3];
            model.equations.pullBack(t, y, p, new double[] {1}, dense);
            assertThat(dense).containsExactly(byParameters, within(1e-13));

            model.with(p).jacobianVectorProduct(t, y, new double[] {1}, new double[] {0, 2, 3}, byState);
            assertThat(byState[0]).isCloseTo(expected[0] + 2 * expected[2] + 3 * expected[3], within(1e-13));
        }
    }

    @Test
    void aLimitIsScatteredOnce() {
        Model model = Model.of(1, 4, (t, y, p) -> new Expression[] {
            piecewiseConstant(t, KNOTS, p).sqrt().square().add(p[2]).add(y[0])
        });
        double[] byState = {1};
        double[] byParameters = {1, 1, 1, 1};
        model.with(0, 0, 0, 0).addVectorJacobianProduct(1, new double[1], new double[] {2}, byState, byParameters);

        assertThat(byState).containsExactly(3);
        assertThat(byParameters).containsExactly(new double[] {1, 1, 5, 1}, within(1e-10));
    }

    @Test
    void theOperationsDoNotGrowWithTheKnotsEvenInAnotherModel() {
        double[] knots = IntStream.range(0, 2000).asDoubleStream().toArray();
        Model large = Model.of(1, 2000, (t, y, p) -> new Expression[] {piecewiseLinear(t, knots, p)});

        assertThat(Model.of(1, 2000, large::evaluate).size()).isLessThanOrEqualTo(RAMPS.size());
        assertThat(large.with(knots).wholeStep()).isNotNull();
    }

    @Test
    void lanesAndBadKnotsAreRefused() {
        assertThatThrownBy(STEPS::batch).hasMessageContainingAll("table", "lanes");
        assertThatThrownBy(() -> STEPS.withoutEvents().with(new double[4]).batch())
                .hasMessageContaining("table");
        assertThatThrownBy(() -> piecewiseLinear(constant(0), new double[] {1, 1}, constant(0), constant(0)))
                .hasMessageContaining("knot 1 is 1.0 after 1.0");
        assertThatThrownBy(() -> piecewiseLinear(constant(0), new double[] {Double.NaN}, constant(0)))
                .hasMessageContaining("knot 0 is NaN");
        assertThatThrownBy(() -> piecewiseConstant(constant(0), KNOTS, constant(0)))
                .hasMessageContaining("4 knots and 1 values");
    }

    /** What the fixture holds. */
    static Object[] stored() {
        return new Object[] {
            RAMPS, SwitchesTest.INFUSED, Numbers.scalar(x -> x.sqrt().square()).tangent(1)
        };
    }

    @Test
    void storedTablesSwitchesAndLimitsOpenWhole() throws Exception {
        for (Object[] read : new Object[][] {
            Serialization.fixture("switches-0.3.0.ser", Object[].class), Serialization.copy(stored(), Object[].class)
        }) {
            assertThat(gradient((Model) read[0], 2, 1, 2, 3, 4)).containsExactly(AREAS, within(1e-13));
            assertThat(gradient((Model) read[1], 2, 2, 0.5, 1)[2]).isCloseTo(2 / Math.E, within(1e-10));
            assertThat(((Model) read[2]).with().computeDerivatives(0, new double[] {0, 3})[1])
                    .isCloseTo(3, within(1e-10));
            assertThat(Arrays.stream(Op.values())
                            .filter(op -> op.isOffered()
                                    && !EnumSet.range(Op.CONSTANT, Op.SELECT).contains(op)))
                    .allMatch(op -> Arrays.stream(read).anyMatch(model -> ((Model) model).equations.program.holds(op)));
        }
    }

    @Test
    void aStoredTableThatNamesNoParameterIsRefused() throws Exception {
        String stream = new String(Serialization.bytes(STEPS), StandardCharsets.ISO_8859_1);
        byte[] damaged = stream.replace("0x1.8p1", "0x1.8p2").getBytes(StandardCharsets.ISO_8859_1);

        assertThatThrownBy(() -> Serialization.read(damaged, Model.class))
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContaining("PICK");
    }
}
