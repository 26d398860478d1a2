package io.github.eesrk.ensemble;

import io.github.eesrk.ensemble.internal.threads.ResultSink;
import io.github.eesrk.ensemble.internal.threads.WorkerProgress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts a block's results in member order. */
final class BlockResults<T> implements ResultSink<T> {

    private final int first;
    private final WorkerProgress progress;
    private final List<@Nullable MemberResult<T>> results;

    BlockResults(int first, int count, WorkerProgress progress) {
        this.first = first;
        this.progress = progress;
        this.results = new ArrayList<>(Collections.nCopies(count, null));
    }

    @Override
    public void finished(int member, T value, double endedAt) {
        results.set(member - first, MemberResult.of(member, value, endedAt));
    }

    @Override
    public void failed(int member, Exception cause) {
        results.set(member - first, MemberResult.failed(member, progress.memberFailure(cause)));
    }

    List<MemberResult<T>> inOrder() {
        return results.stream().map(Objects::requireNonNull).toList();
    }
}
