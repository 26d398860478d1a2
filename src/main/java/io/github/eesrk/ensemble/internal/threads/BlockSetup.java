package io.github.eesrk.ensemble.internal.threads;

/** What the members of a block share on a thread; {@code first} is the number of the block's first. */
public record BlockSetup(double initialTime, double finalTime, int first, WorkerProgress progress) {

    /** How much of the block is done, counted in members, when one of them has reached a time. */
    double done(int member, double time) {
        return member - first + (time - initialTime) / (finalTime - initialTime);
    }
}
