package io.github.eesrk.cli.plots;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.analysis.Samples;
import io.github.eesrk.analysis.StabilityFunction;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler.LegendPosition;

class StabilityChartsTest {

    private static final StabilityFunction EULER = StabilityFunction.of(Samples.chebyshev(1));

    @Test
    void aLongThinRegionFillsItsFrame() {
        // |T_s(1 + z/s²)| < 1 reaches to -2s², and up to about s asinh(1) = 8.8.
        Rectangle2D frame = RegionFrame.around(List.of(StabilityFunction.of(Samples.chebyshev(10))));
        assertThat(frame.getMinX()).isBetween(-230.0, -200.0);
        assertThat(frame.getMaxX()).isBetween(1.0, 20.0);
        assertThat(frame.getMaxY()).isBetween(8.8, 12.0);
        Rectangle2D round = RegionFrame.around(List.of(EULER));
        assertThat(round.getWidth()).isEqualTo(round.getHeight());
    }

    @Test
    void rk4KeepsItsColourAndTheLegendStaysOutside() {
        Map<String, StabilityFunction> functions = new LinkedHashMap<>(Map.of("one", EULER));
        XYChart few = StabilityCharts.regionsBesideRk4("", functions);
        List.of("a long name for a second scheme", "and a long name for a third", "four")
                .forEach(name -> functions.put(name, EULER));
        XYChart many = StabilityCharts.regionsBesideRk4("", functions);
        assertThat(many.getSeriesMap().get("RK4").getLineColor())
                .isEqualTo(few.getSeriesMap().get("RK4").getLineColor());
        assertThat(few.getStyler().getLegendPosition()).isEqualTo(LegendPosition.OutsideS);
        assertThat(many.getStyler().getLegendPosition()).isEqualTo(LegendPosition.OutsideE);
    }
}
