package io.github.eesrk.cli.schemes;

import static io.github.eesrk.cli.Run.ees;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.scheme.EesScheme;
import org.junit.jupiter.api.Test;

class SchemesCommandTest {

    @Test
    void schemesListsTheCatalogue() {
        String table = ees("schemes").succeeded().out();
        EesScheme.catalogue().forEach(scheme -> assertThat(table).contains(scheme.name(), scheme.purpose()));
        assertThat(ees("schemes", "--json").json().get("schemes").findValuesAsText("name"))
                .isEqualTo(EesScheme.catalogue().stream().map(EesScheme::name).toList());
    }
}
