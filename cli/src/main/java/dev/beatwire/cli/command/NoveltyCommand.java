package dev.beatwire.cli.command;

import dev.beatwire.analysis.novelty.NoveltyStudy;
import dev.beatwire.analysis.oneclass.OneClass;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "novelty",
        description = "When the ECG stopped looking like the patient's own early beats, and the beats in question.",
        footer = {
            "  beatwire study novelty mitdb/106.hea --out results",
            "  beatwire study novelty day.edf --learn 1:00:00 --model forest --out results"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class NoveltyCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    StudyFiles files;

    @Mixin
    SpanOptions span;

    @Option(
            names = "--learn",
            paramLabel = "TIME",
            converter = HrvOptions.Seconds.class,
            description = "How long the early beats to learn from last: seconds, or h:mm:ss. Default: 300.")
    double learn = NoveltyStudy.USUAL.learnSeconds();

    @Option(
            names = "--model",
            paramLabel = "NAME",
            description = "The model that speaks: svm, forest, lof (default) or envelope. All four are reported.")
    OneClass model = NoveltyStudy.USUAL.model();

    @Option(
            names = "--source",
            paramLabel = "NAME",
            description =
                    "Fit the models on the patient's own beats (own, the default) or on a simulator fitted to them (simulator).")
    NoveltyStudy.Source source = NoveltyStudy.USUAL.source();

    @Override
    public Integer call() {
        NoveltyStudy study;
        try {
            study = new NoveltyStudy(span.period(), learn, model, source);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
        return files.run(command, study);
    }
}
