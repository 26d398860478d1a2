package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.text.OdeFile;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OdeFilesPageTest {

    @Test
    void thePagesFileGivesASection(@TempDir Path folder) throws IOException {
        String page = Files.readString(Path.of("docs", "ode-files.md"));
        Path path = Files.writeString(folder.resolve("pendulum.ode"), page.split("```\\w*", -1)[1]);

        OdeFile file = OdeFile.read(path).with("g=1, theta=pi/2");
        EesIntegrator integrator =
                new EesIntegrator(EesScheme.EES_4_9, file.options().step());
        Section section = file.section("theta = 0").crossing(Direction.INCREASING);
        Crossings crossings = section.collect(integrator, file.ode(), file.initialState(), 100);
        double speed = crossings.state(0)[file.names().indexOf("omega")]; // √2

        assertThat(speed).isCloseTo(Math.sqrt(2), within(1e-8));
    }
}
