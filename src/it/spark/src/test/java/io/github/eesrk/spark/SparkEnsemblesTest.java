package io.github.eesrk.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.GalacticBatch;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SparkEnsemblesTest {

    private static final EnsembleSolver SOLVER = new EnsembleSolver(EesScheme.EES_2_7, 0.025);

    private static JavaSparkContext spark;

    @BeforeAll
    static void startOnLoopback() {
        spark = new JavaSparkContext(new SparkConf()
                .setMaster("local[2]")
                .setAppName("ensembles")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.ui.enabled", "false"));
    }

    @AfterAll
    static void stop() {
        spark.close();
    }

    @Test
    void sectionsOfABatchAreThoseOfOneMachine() {
        Ensemble stars = Ensemble.batch(
                new GalacticBatch(), 203, member -> new double[] {0, 1.6, 0.2, 2 + member / 400.0, 0, 0});
        EnsembleJob<Crossings> job = SOLVER.crossings(stars, new Galactic().section(), 0, 200);
        assertSameOnSpark(job, 0, (here, there) -> {
            assertTrue(here.size() > 0);
            assertArrayEquals(here.times(), there.times());
            for (int i = 0; i < here.size(); i++) {
                assertArrayEquals(here.state(i), there.state(i));
            }
        });
    }

    @Test
    void aModelIsCompiledAgainInEachTaskAndGivesTheSameBits() {
        Model pendulum =
                Model.hamiltonian(1, 1, (t, q, p, g) -> p[0].square().divide(2).subtract(g[0].multiply(q[0].cos())));
        Ensemble onLanes = Ensemble.batch(
                pendulum.batch(), 203, member -> new double[] {2, 0}, member -> new double[] {1 + member / 20.0});
        Ensemble oneByOne = Ensemble.of(member -> pendulum.with(1 + member), new double[][] {{2, 0}, {1, 1}});
        for (Ensemble ensemble : List.of(onLanes, oneByOne)) {
            assertSameOnSpark(SOLVER.finalStates(ensemble, 0, 20), 0, (here, there) -> assertArrayEquals(here, there));
        }
    }

    @Test
    void ordinaryEquationsAndTheirFailuresTravelToo() {
        // The second orbit is far above the escape energy.
        double[][] states = {{0, 0.1, 0.4, 0}, {0, 5, 0, 5}, {0, -0.2, 0.3, 0.1}};
        EnsembleJob<double[]> job = SOLVER.finalStates(Ensemble.of(member -> new HenonHeiles(), states), 0, 100);
        assertSameOnSpark(job, 1, (here, there) -> assertArrayEquals(here, there));
    }

    private static <T> void assertSameOnSpark(EnsembleJob<T> job, int failures, BiConsumer<T, T> assertSameValue) {
        List<MemberResult<T>> here = job.collect(Execution.threads(2));
        List<MemberResult<T>> there = SparkEnsembles.run(spark, job, 5).collect();
        // The text has each member's number, and the cause if it failed.
        assertEquals(here.toString(), there.toString());
        assertEquals(
                failures,
                there.stream().filter(result -> result.failure().isPresent()).count());
        for (int member = 0; member < job.size(); member++) {
            if (here.get(member).failure().isEmpty()) {
                assertSameValue.accept(
                        here.get(member).value(), there.get(member).value());
            }
        }
    }
}
