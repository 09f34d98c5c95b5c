package dev.beatwire.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RrListTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @Test
    void shouldLeaveOutZerosAndSaySo() throws IOException {
        assertThat(read("800\n0\n900")).containsExactly(0.8, 0.9);
        assertThat(warnings).singleElement().asString().endsWith("left out 1 intervals of 0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "800\n812.5\n1020\n",
                "\uFEFFNight 2\r\nRR (s)\r\n0,8\r\n\r\n\"0,8125\"\r\n1,02;\r\n",
                "800,812.5,1020",
                "0,8; 0,8125; 1,02",
                "# note\n800 812.5 1020\n"
            })
    void shouldReadSecondsOrMillisecondsAsPeopleSaveThem(String text) throws IOException {
        assertThat(read(text)).containsExactly(new double[] {0.8, 0.8125, 1.02}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''               | holds no intervals
            800/oops/810     | line 2: expected one number, not 'oops'
            800/1,020/810    | line 2: '1,020' is no interval
            RR/NaN/800/810   | line 2: expected one number, not 'NaN'
            800/-5/810       | line 2: '-5' is no interval
            1;800/2;810      | line 1: expected one number
            1,800/2,810/3,790/4,805/5,812 | rise from line to line
            """)
    void shouldNameWhatItCannotRead(String lines, String cause) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    private double[] read(String text) throws IOException {
        return RrList.read(Files.writeString(folder.resolve("rr.txt"), text), warnings::add);
    }
}
