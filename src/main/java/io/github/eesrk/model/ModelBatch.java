package io.github.eesrk.model;

import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Lanes;
import io.github.eesrk.ensemble.internal.lanes.SplitBatch;
import io.github.eesrk.model.internal.TangentLanes;
import io.github.eesrk.model.internal.code.Kernel;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A model on lanes. Stored ensembles name this record and its components.
 *
 * @param shared the model at the parameters of all members, or null if each has its own
 */
record ModelBatch(Model model, @Nullable CompiledODE shared)
        implements BatchODE, TangentLanes, SplitBatch.Source, Serializable {

    @Override
    public int getDimension() {
        return model.getDimension();
    }

    @Override
    public int getParameterCount() {
        return shared == null ? model.getParameterCount() : 0;
    }

    @Override
    public void computeDerivatives(double t, Lanes lanes) {
        if (shared == null) {
            model.lanes.get().run(t, Kernel.UNUSED, lanes);
        } else {
            model.rates.get().lanes().run(t, shared.prepared, lanes);
        }
    }

    @Override
    public SplitBatch<BatchODE> split() {
        return model.rates.get().split().onLanes(shared == null ? null : shared.prepared);
    }

    @Override
    public BatchODE tangent(int vectors) {
        Model tangent = model.tangent(vectors);
        return new ModelBatch(tangent, shared == null ? null : tangent.with(shared.parameters()));
    }
}
