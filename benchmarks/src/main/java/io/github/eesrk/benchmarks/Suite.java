package io.github.eesrk.benchmarks;

/** A group of measurements that are taken together. */
interface Suite {

    /** The word that selects the suite on the command line. */
    String name();

    void run(Report report) throws Exception;
}
