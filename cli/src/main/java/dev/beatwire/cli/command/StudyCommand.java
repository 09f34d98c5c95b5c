package dev.beatwire.cli.command;

import picocli.CommandLine.Command;

@Command(
        name = "study",
        description = {
            "Study a recorded ECG as a random process.",
            "Writes <study>.html, <study>.json and <study>-<table>.csv into DIR/<name>/."
        },
        subcommands = {
            PeriodicCommand.class,
            CyclicCommand.class,
            ExerciseCommand.class,
            VariabilityCommand.class,
            NoveltyCommand.class
        },
        footer = {"  beatwire study cyclic mitdb/100.hea --out results", "  beatwire study exercise --help"})
final class StudyCommand {}
