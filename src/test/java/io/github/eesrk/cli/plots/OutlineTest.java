package io.github.eesrk.cli.plots;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.junit.jupiter.api.Test;

class OutlineTest {

    @Test
    void anOutlineKeepsHolesAndClosesAtTheFrame() {
        Path2D outside = Outline.of(z -> z.add(1).norm() > 1, new Rectangle2D.Double(-3, -3, 6, 6));
        for (double angle = 0; angle < 2 * Math.PI; angle += 0.1) {
            assertThat(outside.contains(0.999 * Math.cos(angle) - 1, 0.999 * Math.sin(angle)))
                    .isFalse();
            assertThat(outside.contains(1.001 * Math.cos(angle) - 1, 1.001 * Math.sin(angle)))
                    .isTrue();
        }
        assertThat(outside.contains(2.9, 2.9)).isTrue();
    }
}
