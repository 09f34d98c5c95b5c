package dev.beatwire.tests.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.beatwire.tests.support.Await;
import dev.beatwire.tests.support.Browser;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.support.Program;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoTest {
    private static final String ADDRESS = "http://127\\.0\\.0\\.1:\\d+/";

    @TempDir
    Path folder;

    @Test
    void shouldBringARealRecordThroughChipAndBrokerToThePage() throws Exception {
        Path record = Needs.data("mitdb").resolve("100.hea");
        try (Browser browser = new Browser();
                Program demo = Program.beatwire(folder, "demo", "--record", record, "--speed", 200, "--port", 0)) {
            String page = demo.awaitOutput(ADDRESS);
            Await.until("beats are stored", () -> !recorders(page).isEmpty());
            browser.open(page);
            Await.until("the page has it all", () -> browser.text("status").equals("Recording ended at 30:05"));

            int beats = recorders(page).at("/0/beats").asInt();
            assertThat(beats).isCloseTo(2273, within(5));
            assertThat(browser.text("beats")).isEqualTo(String.format(Locale.ROOT, "%,d", beats));
            assertThat(Integer.parseInt(browser.text("heart-rate"))).isBetween(75, 90);
            assertThat(browser.text("spectrum-note")).containsPattern("HF \\d+ ms²");
            Await.until("the ECG is drawn", () -> browser.pixels("#ecg", 0x17262B) > 200);
            assertThat(browser.pixels("#rhythmogram canvas", 0x0B6E75)).isGreaterThan(500);
            assertThat(browser.pixels("#spectrum canvas", 0x5565C4)).isGreaterThan(50);
            assertThat(browser.text("ecg-note")).containsPattern("own beat templates, with an error of \\d+ %");
            browser.click("real-now");
            Await.until("the real ECG is drawn", () -> browser.pixels("#real-ecg", 0x17262B) > 200);
            browser.click("set-reference");
            Await.until("the rule speaks", () -> browser.text("confidence-note").contains("agreement"));
            assertThat(browser.errors()).isEmpty();

            demo.stop();
            Await.until("the page notices", () -> browser.text("status").contains("does not answer"));
            assertThat(browser.text("heart-rate")).isEqualTo("–");
        }
    }

    @Test
    void shouldServeASimulatedPatientAndLeaveNothingBehind() throws Exception {
        try (Program demo = Program.beatwire(folder, "demo", "--port", 0)) {
            String page = demo.awaitOutput(ADDRESS);
            assertThat(get(page + "health").statusCode()).isEqualTo(200);
            Await.until("beats are stored", () -> recorders(page).at("/0/beats").asInt() > 360);
            assertThat(recorders(page).at("/0/id").asText()).isEqualTo("demo");
            try (Socket socket = new Socket("127.0.0.1", URI.create(page).getPort())) {
                socket.getOutputStream()
                        .write("GET /api/recorders HTTP/1.0\r\nHost: other.example\r\n\r\n"
                                .getBytes(StandardCharsets.UTF_8));
                assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                        .contains(" 403 ");
            }
            demo.stop();
            assertThat(demo.output()).doesNotContain("WARN", "ERROR", "Exception");
            assertThat(folder).isDirectoryNotContaining("glob:**/beatwire-demo*");
        }
    }

    @ParameterizedTest
    @CsvSource({"--port, --mqtt-port", "--mqtt-port, --port"})
    void shouldNameAPortThatIsInUse(String option, String other) throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
                Program demo = Program.beatwire(folder, "demo", option, taken.getLocalPort(), other, 0)) {
            assertThat(demo.awaitExit()).isEqualTo(1);
            assertThat(demo.output())
                    .isEqualTo("beatwire: port " + taken.getLocalPort() + " is in use; choose another with " + option
                            + "\n");
        }
    }

    private static JsonNode recorders(String page) throws Exception {
        return new ObjectMapper().readTree(get(page + "api/recorders").body());
    }

    private static HttpResponse<String> get(String address) throws Exception {
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(URI.create(address)).build(), HttpResponse.BodyHandlers.ofString());
    }
}
