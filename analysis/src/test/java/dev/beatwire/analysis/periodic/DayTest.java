package dev.beatwire.analysis.periodic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.analysis.holter.Clock;
import dev.beatwire.analysis.study.StudyPage;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DayTest {
    @Test
    void shouldCompareEachWholeDayOfALongRecordOnAPageOfBoundedSize() throws IOException {
        List<Measured> segments =
                IntStream.range(0, 50 * 60).mapToObj(DayTest::minute).toList();
        Day whole = new Day("long", 50 * 3600, segments);
        List<Day> days = whole.days();
        StudyPage page = new StudyPage("Periodic study", "long");
        FeatureSection.addTo(page, whole, whole.typical(), new Clock(Optional.empty()));
        DaysSection.ofOneRecord(page, days);
        StringWriter html = new StringWriter();
        page.write(html);

        assertThat(days).extracting(day -> day.f(Mode.FIXED)).containsExactly(1.0, 2.0);
        assertThat(html.toString()).contains("Day by day", "Day 2").hasSizeLessThan(100_000);
    }

    /** A segment whose G is the number of its day. */
    private static Measured minute(int index) {
        double[] g = new double[Components.HARMONICS];
        Arrays.fill(g, Math.floorDiv(index, 1440) + 1);
        Estimate.Features features =
                new Estimate.Features(g, g[0], 0, new NeymanPearson(9, 9, 7), new Surrogates.Verdict(1, 0.001, true));
        Segment segment = new Segment(Looks.steps(60.0 * index, 60.0 * (index + 1), 61));
        return new Measured(index + 1, segment, new PeriodSearch.Choice(1, true, 1), features, features);
    }
}
