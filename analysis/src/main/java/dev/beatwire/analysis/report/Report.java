package dev.beatwire.analysis.report;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import dev.beatwire.analysis.drawing.Drawing;
import dev.beatwire.analysis.drawing.Table;
import dev.beatwire.analysis.drawing.Words;
import dev.beatwire.analysis.holter.Clock;
import dev.beatwire.analysis.holter.Counts;
import dev.beatwire.analysis.holter.Holter;
import dev.beatwire.analysis.holter.Period;
import dev.beatwire.analysis.hrv.Hrv;
import dev.beatwire.analysis.hrv.HrvSettings;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.dsp.rhythm.EpisodeKind;
import dev.beatwire.dsp.wave.Measure;
import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Holter report: one HTML file that needs nothing else, laid out for A4. All text is escaped.
 *
 * @param facts of the recording, for the heading, in their order
 * @param remarks what was assumed or was wrong, which the reader must know
 * @param hrv of the whole recording, then of any chosen span
 * @param ecg null for a list of intervals
 */
public record Report(
        String name,
        Map<String, String> facts,
        List<String> remarks,
        Clock clock,
        Holter holter,
        HrvSettings settings,
        List<Hrv> hrv,
        @Nullable Ecg ecg) {
    private static final Mustache PAGE = new DefaultMustacheFactory("report").compile("report.mustache");

    public void write(Writer out) throws IOException {
        Overview overview = new Overview(holter, clock);
        boolean classed = overview.isClassed(ecg != null);
        Tables tables = new Tables(holter, clock);
        Trends trends = new Trends(holter, clock);
        Findings findings = holter.findings();
        Map<String, Object> page = new HashMap<>();
        page.put("name", name);
        page.put("facts", pairs(allFacts()));
        page.put(
                "cautions",
                Stream.concat(overview.cautions().stream(), remarks.stream()).toList());
        page.put("summary", overview.summary(classed));
        page.put("overview", models(overview.tables(classed)));
        page.put("heartRate", trends.heartRate(classed).model());
        page.put(
                "waveTrends",
                Stream.of(
                                trends.measure("ST level, mV", Measure.ST_MICROVOLTS, 0.3),
                                trends.measure("QTc, ms", Measure.QTC_MICROS, 80))
                        .flatMap(Optional::stream)
                        .map(Drawing::model)
                        .toList());
        page.put("hourly", tables.hourly(classed).model());
        page.put(
                "details",
                models(Stream.concat(tables.episodes().stream(), Stream.of(tables.dayAndNight(settings, classed)))
                        .toList()));
        page.put("rhythmogram", trends.rhythmogram().model());
        page.put(
                "hrvPlots",
                Stream.of(HrvPlots.histogram(findings), HrvPlots.spectrum(hrv.get(0)), HrvPlots.poincare(findings))
                        .map(Drawing::model)
                        .toList());
        page.put("hrv", IntStream.range(0, hrv.size()).mapToObj(this::hrvModel).toList());
        page.put("settings", pairs(settings.stated()));
        page.put("pictures", ecg == null ? false : pictures(ecg));
        PAGE.execute(out, page).flush();
    }

    private Map<String, String> allFacts() {
        Counts whole = holter.whole();
        Map<String, String> all = new LinkedHashMap<>();
        all.put(
                "Start",
                clock.start()
                        .map(start -> start.format(DateTimeFormatter.ofPattern(
                                start.toLocalDate().equals(LocalDate.EPOCH) ? "HH:mm:ss" : "uuuu-MM-dd HH:mm:ss",
                                Locale.ROOT)))
                        .orElse("Unknown; times count from it"));
        all.put("Duration", Words.duration(whole.seconds()));
        all.put(
                "Analysable",
                Words.duration(whole.analysableSeconds()) + " ("
                        + Words.percent(whole.analysableSeconds(), whole.seconds()) + ")");
        all.putAll(facts);
        return all;
    }

    private Map<String, Object> hrvModel(int index) {
        Hrv span = hrv.get(index);
        return Map.of(
                "heading",
                index == 0
                        ? "The whole recording"
                        : "From " + clock.at(span.startSeconds()) + " to " + clock.at(span.endSeconds()),
                "tables",
                models(HrvTables.of(span)),
                "absent",
                span.figures().absentReason(),
                "fibrillation",
                holter.of(List.of(new Period(span.startSeconds(), span.endSeconds())))
                                .secondsOf(EpisodeKind.AF)
                        > 0);
    }

    private Map<String, Object> pictures(Ecg source) throws IOException {
        List<Strips.Strip> strips = Strips.of(holter);

        Templates made = new Templates(holter.whole());
        List<Trace> traces =
                source.traces(strips.stream().map(Strips.Strip::period).toList());
        List<Template> templates = made.of(source.beats(made.wanted()));
        int height = templates.stream()
                .mapToInt(template -> Paper.heightOf(template.shape()))
                .max()
                .orElse(0);
        return Map.of(
                "templateOrigin",
                        templates.isEmpty() ? "" : templates.get(0).shape().origin(),
                "templates",
                        templates.stream()
                                .map(template -> Map.of(
                                        "class", template.beatClass().name(),
                                        "count", template.count(),
                                        "drawing",
                                                Paper.beat("Template " + template.beatClass(), template.shape(), height)
                                                        .model()))
                                .toList(),
                "strips",
                        IntStream.range(0, strips.size())
                                .mapToObj(i -> Map.of(
                                        "caption", strips.get(i).title(),
                                        "time", clock.at(strips.get(i).period().from()),
                                        "origin", traces.get(i).origin(),
                                        "drawing",
                                                Paper.strip(strips.get(i).title(), traces.get(i), holter.findings())
                                                        .model()))
                                .toList());
    }

    private static List<Map<String, Object>> models(List<Table> tables) {
        return tables.stream().map(Table::model).toList();
    }

    private static List<Map<String, Object>> pairs(Map<String, ?> entries) {
        return entries.entrySet().stream()
                .map(entry ->
                        Map.<String, Object>of("key", entry.getKey().replace('_', ' '), "value", entry.getValue()))
                .toList();
    }
}
