package dev.beatwire.dsp.morphology;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueTest {
    private final Catalogue catalogue = new Catalogue();

    @Test
    void shouldLetATemplateExpireBeforeItsVersionCanComeRound() {
        catalogue.open(0, 1000);
        catalogue.revise(3, new Knots());
        int first = catalogue.version(3);
        long millis = 0;
        do {
            do {
                millis += 1000;
                catalogue.open(millis, millis + 1000);
            } while (!catalogue.mayRevise(3));
            catalogue.revise(3, new Knots());
        } while (catalogue.version(3) != first);
        assertThat(millis).isGreaterThan(Catalogue.LIFE_MILLIS);
    }

    @ParameterizedTest
    @CsvSource({"30000, 60000, false", "90000, 120000, true", "330000, 360000, true", "330000, 361000, false"})
    void shouldHoldATemplateForFiveMinutesFromItsMessage(long startMillis, long endMillis, boolean held) {
        catalogue.open(60_000, 90_000);
        catalogue.put(3, 1, new Knots());
        catalogue.open(startMillis, endMillis);
        assertThat(catalogue.holds(3)).isEqualTo(held);
        assertThat(catalogue.holds(4)).isFalse();
    }
}
