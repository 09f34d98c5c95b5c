package dev.beatwire.device.recorder;

import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The recorder jar's entry point, which has one command and so needs no option parser. */
final class RecorderMain {
    private static final String USAGE = "Usage: java -jar beatwire-recorder.jar record --config FILE";

    private RecorderMain() {}

    public static void main(String[] arguments) throws InterruptedException {
        List<String> words = new ArrayList<>();
        for (String word : arguments) {
            words.addAll(word.startsWith("--config=") ? List.of(word.split("=", 2)) : List.of(word));
        }
        if (words.contains("--help") || words.contains("-h")) {
            System.out.println(USAGE);
            return;
        }
        if (words.size() != 3 || !words.subList(0, 2).equals(List.of("record", "--config"))) {
            System.err.println(USAGE);
            System.exit(2);
        }
        try {
            Recorder.run(Path.of(words.get(2)));
        } catch (IOException e) {
            System.err.println("beatwire: " + e.getMessage());
            System.exit(e instanceof BadInputException ? 2 : 1);
        }
    }
}
