package dev.beatwire.analysis.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.analysis.features.Feature;
import dev.beatwire.analysis.features.Features;
import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/classes/version-1.json");

    @TempDir
    Path folder;

    @Test
    void shouldKeepReadingVersion1AndFindItsFeaturesByName() throws IOException {
        Model model = ModelFile.read(VERSION_1);
        // P is not measured and takes its fill. The vote is 0.05, 0.85, 0.1, 0.
        assertThat(model.probabilities(new Features().set(Feature.RATE_BPM, 50).set(Feature.MEDIAN_RATE_BPM, 90)))
                .containsExactly(new double[] {0.06 / 1.14, 0.86 / 1.14, 0.22 / 1.14, 0}, within(1e-12));
        assertThat(RecordClass.likeliest(model.probabilities(new Features().set(Feature.P_BEATS_PCT, 0))))
                .isEqualTo(RecordClass.ARRHYTHMIA);
        assertThat(model.ranking().get(0).feature()).isEqualTo(Feature.RATE_BPM);
    }

    @Test
    void shouldWriteWhatItRead() throws IOException {
        ModelFile.write(ModelFile.read(VERSION_1), folder.resolve("copy.json"));
        assertThat(folder.resolve("copy.json")).hasSameTextualContentAs(VERSION_1);
        assertThat(folder.toFile().list()).containsExactly("copy.json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version": 1 | "version": 2 | version 2, and this Beatwire reads up to 1: update
            "version": 1 | "version": "1" | its version is missing or not a whole number
            beatwire-classifier | other | is not a model
            rate_bpm | u_wave_uv | needs the feature 'u_wave_uv', which this Beatwire lacks
            p_beats_pct | rate_bpm | listed twice
            "morphology" | "other" | morphology is not in its place
            "power": 1 | "power": 1e999 | its power is out of range
            "weight":2 | "weight":-2 | weight is out of range
            "fill":70.0 | "fill":null | the fill of rate_bpm is missing
            [0,50.0, | [2,50.0, | a split's feature is out of range
            [0,0,4,0] | [0,0,0,0] | a leaf is empty
            [0,0,4,0] | [0,0,4] | neither a split nor a leaf
            [0,0,4,0] | [0,-1,4,0] | count is out of range
            "trees" | "bushes" | it has no trees
            """)
    void shouldNameWhatIsWrong(String sound, String wrong, String cause) throws IOException {
        refuses(Files.readString(VERSION_1).replace(sound, wrong), cause);
    }

    @Test
    void shouldRefuseAFileThatIsCutShortTooDeepOrTooLarge() throws IOException {
        String sound = Files.readString(VERSION_1);
        refuses("", "is not a model");
        refuses("record,class\n", "is not a model");
        refuses(sound.substring(0, sound.length() - 9), "cut short");
        refuses(sound + sound, "no longer JSON");
        refuses(
                sound.replace("[0,0,4,0]", "[0,1,[1,0,0,0],".repeat(40) + "[1,0,0,0]" + "]".repeat(40)),
                "over 32 splits deep");
        refuses(sound.replace("[0,0,4,0]", "[".repeat(100_000)), "damaged");
        refuses(sound + " ".repeat(ModelFile.MOST_BYTES), "over 16 MiB");
    }

    private void refuses(String text, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("model.json"), text);
        assertThatThrownBy(() -> ModelFile.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
