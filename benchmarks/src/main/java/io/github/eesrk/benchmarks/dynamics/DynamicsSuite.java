package io.github.eesrk.benchmarks.dynamics;

import io.github.eesrk.benchmarks.ensemble.OtherEnsembles;
import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Sample;
import io.github.eesrk.benchmarks.harness.Suite;

/** Lyapunov exponents and chaos maps, against Hipparchus's variational equations with RK4 at equal evaluations. */
final class DynamicsSuite implements Suite {

    @Override
    public void run(Report report) {
        Cases spectrum = report.cases(SpectrumBenchmark.class).busy();
        Sample peer = spectrum.nanos("variational");
        String prefix = "busy JVM, Lorenz spectrum, ";
        report.speedup(prefix + "from a Model", peer, spectrum.nanos("model"), 5);
        report.speedup(prefix + "from the peer's Jacobians", peer, spectrum.nanos("jacobians"), 0);

        Cases map = report.cases(MapBenchmark.class).busy(OtherEnsembles.class);
        double share = (double) MapBenchmark.PEER_ORBITS / MapBenchmark.starts().length;
        Sample wholePeer = map.nanos("variational").dividedBy(share);
        Cases once = map.firstCall();
        prefix = "busy JVM, 200 x 200 Henon-Heiles map, one thread, ";
        report.speedup(prefix + "largest exponent", wholePeer, once.nanos("largestExponent"), 50);
        report.speedup(prefix + "MEGNO", wholePeer, once.nanos("megno"), 50);
        report.speedup(prefix + "SALI", wholePeer, once.nanos("sali"), 50);
    }
}
