package io.github.eesrk.ensemble.internal.threads;

import static io.github.eesrk.ensemble.Systems.exact;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.ensemble.Systems.Family;
import io.github.eesrk.ensemble.Systems.Law;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutionTest {

    private static final EnsembleSolver SOLVER = new EnsembleSolver(EesScheme.EES_2_5, 0.1);

    /** No run to this time ends unless it is stopped. */
    private static final double NEVER = 1e12;

    private final Set<Thread> workers = ConcurrentHashMap.newKeySet();

    private Family traced(int size) {
        Law law = (t, x, v, parameter) -> {
            workers.add(Thread.currentThread());
            return -x;
        };
        return new Family(law, size, m -> new double[] {m, 0}, m -> 0.0);
    }

    @Test
    void oneThreadIsTheCallingThread() {
        SOLVER.finalStates(traced(9).ordinary(), 0, 1).collect(Execution.threads(1));
        assertThat(workers).containsExactly(Thread.currentThread());
    }

    @Test
    void threadsWorkAtTheSameTimeAndEndWithTheCall() {
        CountDownLatch allThree = new CountDownLatch(3);
        Family family = traced(3);
        Ensemble meeting = Ensemble.of(family::equations, 3, m -> {
            allThree.countDown();
            while (allThree.getCount() > 0) {
                LockSupport.parkNanos(100_000);
            }
            return new double[2];
        });
        SOLVER.finalStates(meeting, 0, 1).collect(Execution.threads(3));
        assertThat(workers).hasSize(3).filteredOn(Thread::isAlive).containsExactly(Thread.currentThread());
    }

    @Test
    void theCallersExecutorDoesAllTheWorkAndStaysOpen() throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        try {
            EnsembleJob<double[]> job = SOLVER.finalStates(traced(40).batch(), 0, 1);
            List<MemberResult<double[]>> results = new ArrayList<>();
            job.stream(Execution.on(pool, 3).blockSize(3), results::add);
            assertThat(workers)
                    .containsExactly(pool.submit(Thread::currentThread).get());
            assertThat(exact(results)).isEqualTo(exact(job.collect(Execution.on(Runnable::run, 4))));
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void anExecutorThatRefusesEndsTheRunWithItsException() {
        ExecutorService closed = Executors.newSingleThreadExecutor();
        closed.shutdown();
        AtomicInteger offered = new AtomicInteger();
        Executor takesOne = task -> {
            if (offered.getAndIncrement() > 0) {
                throw new RejectedExecutionException("full");
            }
            new Thread(task).start();
        };
        EnsembleJob<double[]> job = SOLVER.finalStates(traced(4).batch(), 0, NEVER);
        assertThatThrownBy(() -> job.collect(Execution.on(takesOne, 2))).hasMessage("full");
        assertThatThrownBy(() -> job.collect(Execution.on(closed, 2))).isInstanceOf(RejectedExecutionException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shuttingTheExecutorDownDoesNotHangTheCaller(boolean tasksStillQueued) {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        if (tasksStillQueued) {
            pool.execute(() -> {
                while (!Thread.interrupted()) {
                    LockSupport.park();
                }
            });
        }
        AtomicInteger polls = new AtomicInteger();
        Execution execution = Execution.on(pool, 2).cancelWhen(() -> {
            if (polls.incrementAndGet() == 2) {
                pool.shutdownNow();
            }
            return false;
        });
        assertThatThrownBy(
                        () -> SOLVER.finalStates(traced(4).ordinary(), 0, NEVER).collect(execution))
                .isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void progressAndCancellationReachIntoTheMiddleOfAnOrbit(int threads) {
        Thread caller = Thread.currentThread();
        for (Ensemble ensemble : traced(4).bothForms()) {
            List<Double> shares = new ArrayList<>();
            Execution execution = Execution.threads(threads)
                    .onProgress(share -> {
                        assertThat(Thread.currentThread()).isSameAs(caller);
                        shares.add(share);
                    })
                    .cancelWhen(() -> shares.size() == 2);
            assertThatThrownBy(() -> SOLVER.finalStates(ensemble, 0, NEVER).collect(execution))
                    .isInstanceOf(CancellationException.class)
                    .hasMessageContaining("cancelled");
            assertThat(shares).hasSize(2).isSorted().allMatch(share -> share > 0 && share < 0.01);
        }
        assertThat(workers).allMatch(thread -> thread == caller || !thread.isAlive());
    }

    @Test
    void progressEndsOnOneEvenWithNoMembers() {
        for (int size : new int[] {0, 30}) {
            List<Double> shares = new ArrayList<>();
            SOLVER.finalStates(traced(size).batch(), 0, 1)
                    .collect(Execution.threads(2).onProgress(shares::add));
            assertThat(shares).isSorted().doesNotHaveDuplicates().endsWith(1.0);
        }
    }

    @Test
    void aRunCancelledBeforehandDoesNothing() {
        Execution cancelled = Execution.threads(2).cancelWhen(() -> true);
        assertThatThrownBy(() -> SOLVER.finalStates(traced(4).batch(), 0, 1).collect(cancelled))
                .isInstanceOf(CancellationException.class);
        assertThat(workers).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anInterruptCancelsAndIsKept(int threads) {
        Thread caller = Thread.currentThread();
        for (Ensemble ensemble : traced(4).bothForms()) {
            Execution execution = Execution.threads(threads).onProgress(share -> caller.interrupt());
            try {
                assertThatThrownBy(() -> SOLVER.finalStates(ensemble, 0, NEVER).collect(execution))
                        .isInstanceOf(CancellationException.class)
                        .hasMessageContaining("interrupted");
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
        }
        assertThat(workers).allMatch(thread -> thread == caller || !thread.isAlive());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aCallbackThatThrowsEndsTheRunAndNotAMember(int threads) {
        RuntimeException own = new IllegalStateException("disk full");
        Execution execution = Execution.threads(threads);
        for (Ensemble ensemble : traced(4).bothForms()) {
            EnsembleJob<double[]> endless = SOLVER.finalStates(ensemble, 0, NEVER);
            EnsembleJob<double[]> listened =
                    SOLVER.samples(ensemble, 0, new double[] {1, NEVER}, (m, t, y) -> raise(own));
            EnsembleJob<double[]> brief = SOLVER.finalStates(ensemble, 0, 1);
            assertThatThrownBy(() -> endless.collect(execution.onProgress(share -> raise(own))))
                    .isSameAs(own);
            assertThatThrownBy(() -> listened.collect(execution)).isSameAs(own);
            assertThatThrownBy(() -> brief.stream(execution, result -> raise(own)))
                    .isSameAs(own);
        }
        assertThat(workers).allMatch(thread -> thread == Thread.currentThread() || !thread.isAlive());
    }

    private static void raise(RuntimeException exception) {
        throw exception;
    }
}
