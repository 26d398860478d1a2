package io.github.eesrk.spark;

import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** All that it takes to run an ensemble on Spark. */
public final class SparkEnsembles {

    private SparkEnsembles() {}

    /** Returns the results in member order. Spark gives each task one core, so each part runs on one thread. */
    public static <T> JavaRDD<MemberResult<T>> run(JavaSparkContext spark, EnsembleJob<T> job, int partitions) {
        return spark.parallelize(job.split(partitions), partitions)
                .flatMap(part -> part.collect(Execution.threads(1)).iterator());
    }
}
