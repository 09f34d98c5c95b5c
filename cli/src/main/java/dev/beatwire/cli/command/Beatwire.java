package dev.beatwire.cli.command;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code beatwire} command. */
@Command(
        name = "beatwire",
        description = "A wearable ECG recorder and the cardiocenter that receives it.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Beatwire.Version.class,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  beatwire demo", "  beatwire analyze mitdb/100.hea --out results", "  beatwire analyze --help"},
        subcommands = {
            DemoCommand.class,
            RecordCommand.class,
            SelftestCommand.class,
            CenterCommand.class,
            UserCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            AnalyzeCommand.class,
            StudyCommand.class,
            ClassifyCommand.class,
            TrainCommand.class,
            EvaluateCommand.class,
            EncodeCommand.class,
            ReconstructCommand.class,
            ConvertCommand.class,
            SimulateCommand.class
        })
final class Beatwire {
    private Beatwire() {}

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Beatwire())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Beatwire::wrongCall)
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, command.getErr()));
    }

    private static int wrongCall(ParameterException mistake, String[] arguments) {
        CommandLine command = mistake.getCommandLine();
        if (arguments.length == 0) {
            command.usage(command.getErr());
        } else {
            String help = command.getCommandSpec().qualifiedName() + " --help";
            command.getErr().println("beatwire: " + mistake.getMessage() + " (see " + help + ")");
        }
        return Failures.BAD_INPUT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"beatwire " + Beatwire.class.getPackage().getImplementationVersion()};
        }
    }
}
