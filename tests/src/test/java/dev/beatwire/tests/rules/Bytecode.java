package dev.beatwire.tests.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/** The methods of a class as {@code javap} lists them. */
final class Bytecode {
    private static final Pattern METHOD = Pattern.compile("(?m)^  (\\S[^\\n]*[)}][^\\n]*);\\R((?: {4}.*\\R)*)");

    private Bytecode() {}

    /** The code, by signature, of all but constructors and the private methods that only they lead to. */
    static Map<String, String> afterConstruction(Class<?> type) {
        StringWriter listing = new StringWriter();
        String file = type.getResource("/" + type.getName().replace('.', '/') + ".class")
                .toString();
        PrintWriter out = new PrintWriter(listing);
        // With no class path of its own, javap opens every jar of the tests for each class.
        assertThat(ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", "-cp", "none", file))
                .isZero();
        Map<String, String> running = new HashMap<>();
        METHOD.matcher(listing.toString()).results().forEach(method -> running.put(method.group(1), method.group(2)));
        String everything = String.join("", running.values());
        running.keySet()
                .removeIf(signature -> signature.equals("static {}") || signature.contains(type.getName() + "("));
        // The compiler writes these for every enum and record; calling one is caught where it is called.
        running.keySet().removeIf(signature -> signature.matches(".* (values|valueOf|toString|hashCode|equals)\\(.*"));
        for (int size = -1; size != running.size(); ) {
            size = running.size();
            String stillRunning = String.join("", running.values());
            running.keySet().removeIf(signature -> {
                String call = "Method " + signature.replaceAll(".* ([\\w$]+)\\(.*", "$1") + ":";
                return signature.startsWith("private") && everything.contains(call) && !stillRunning.contains(call);
            });
        }
        return running;
    }
}
