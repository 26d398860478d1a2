package io.github.eesrk.section.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.section.internal.Levels;
import io.github.eesrk.section.internal.search.Piece.Sample;
import org.junit.jupiter.api.Test;

class PieceTest {

    @Test
    void aCubicFitsExactlyInBothDirections() {
        assertThat(new Piece(cubic(0.5), cubic(3.5)).misfit(cubic(1.4))).isCloseTo(0, within(1e-12));
        assertThat(new Piece(cubic(3.5), cubic(0.5)).misfit(cubic(1.4))).isCloseTo(0, within(1e-12));
    }

    @Test
    void theMisfitAddsTheValuesErrorToAQuarterOfTheSlopesOverThePiece() {
        Sample exact = cubic(1.4);
        Sample off = new Sample(1.4, exact.value() + 0.1, exact.derivative() - 0.4, 0);
        assertThat(new Piece(cubic(0.5), cubic(3.5)).misfit(off)).isCloseTo(0.1 + 0.4 * 3 / 4, within(1e-12));
    }

    /** From a slope of 1, braked at rate 2, a parabola rises by 1/4 more; half of that must clear the band. */
    @Test
    void carriesOnOnlyIfItsParabolaWouldClearTheBand() {
        Piece braking = new Piece(new Sample(0, -6, 5, 0), new Sample(2, 0, 1, 0));
        assertThat(braking.carriesOn(1, 0.12)).isTrue();
        assertThat(braking.carriesOn(1, 0.13)).isFalse();
        assertThat(braking.carriesOn(-1, 0.01)).isFalse();
    }

    @Test
    void theDistanceIsToTheNearestLevel() {
        assertThat(Levels.periodic(1, 4).distance(8.5)).isEqualTo(0.5);
    }

    private static Sample cubic(double t) {
        return new Sample(t, 2 * t * t * t - 5 * t * t + 3 * t + 7, 6 * t * t - 10 * t + 3, 0);
    }
}
