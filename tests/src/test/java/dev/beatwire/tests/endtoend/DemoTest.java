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
    private static final int REBUILT_INK = 0x1C3F94;
    private static final int RECORDED_INK = 0x000000;
    private static final int HF_INK = 0x6B46B0;
    private static final int TEAL = 0x0B6E75;

    @TempDir
    Path folder;

    @Test
    void shouldBringARealRecordThroughChipAndBrokerToThePage() throws Exception {
        Path record = Needs.data("mitdb").resolve("100.hea");
        try (Browser browser = new Browser();
                Program demo = Program.beatwire(folder, "demo", "--record", record, "--speed", 200, "--port", 0)) {
            String page = demo.awaitOutput(ADDRESS);
            browser.open(page);
            browser.awaitText("#ward", "Ended");
            int beats = recorders(page).at("/0/beats").asInt();
            assertThat(beats).isCloseTo(2273, within(5));

            browser.click("#ward a");
            browser.awaitText("#live-state", "Not live: the recording has ended");
            assertThat(browser.text("#heart-rate")).isEqualTo("– bpm");
            assertThat(browser.text("#ecg-source")).containsPattern("own beat shapes, with an error of up to \\d+ %");
            assertThat(browser.pixels("#ecg", REBUILT_INK)).isGreaterThan(500);
            browser.click("#show-real");
            browser.awaitText("#ecg-legend", "Recorded, unfiltered");
            assertThat(browser.pixels("#ecg", RECORDED_INK)).isGreaterThan(200);

            browser.click("#tab-hrv");
            browser.awaitText("#hrv", "SDNN");
            browser.click("#span-all");
            browser.awaitText("#total-beats", String.format(Locale.ROOT, "^%,d$", beats));
            assertThat(Integer.parseInt(browser.text("#hrv-mean_nn_ms"))).isCloseTo(795, within(5));
            Await.until("the spectrum is drawn", () -> browser.pixels("#spectrum canvas", HF_INK) > 50);
            assertThat(browser.pixels("#poincare canvas", TEAL)).isGreaterThan(200);
            assertThat(browser.pixels("#timeline", TEAL)).isGreaterThan(500);
            browser.click("#wave-series [value=time]");
            browser.click("#wave-descriptor [value=mean]");
            browser.awaitText("figure:has(#wave-trend)", "Time from one R peak to the next: Mean, ms");
            browser.awaitText("#wave-basis", "Windows with a value: 6, from 7\\d\\d(\\.\\d)? to 8\\d\\d");
            Await.until("the trend is drawn", () -> browser.pixels("#wave-trend canvas", TEAL) > 200);
            browser.click("#set-reference");
            browser.click("#dialog-submit");
            browser.awaitText("#confidence", "Agreement at 0.01");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void shouldShowEachPatientOfTheWardAsTheyAreAndNothingAsLiveOnceItStops() throws Exception {
        try (Browser browser = new Browser();
                Program demo = Program.beatwire(folder, "demo", "--port", 0)) {
            browser.open(demo.awaitOutput(ADDRESS));
            browser.awaitText("#ward-counts", "Live: 4");
            browser.awaitText("#ward [data-key=demo]", "\\d+ bpm\\s+No finding\\s+Good");
            browser.awaitText("#ward [data-key=demo-af]", "\\d+ bpm\\s+Atrial fibrillation");
            browser.awaitText("#ward [data-key=demo-loose]", "– bpm\\s+–\\s+Electrode off");

            String run = "#alert-bar .urgent[data-recorder=demo-ectopy]";
            browser.awaitText(run, "Ventricular run");
            browser.click(run + " a");
            browser.awaitText("#episode-title", "Ventricular run");
            assertThat(browser.text("#patient-name")).isEqualTo("Simulated: ectopy");
            browser.click(run + " button[aria-disabled=false]");
            Await.until("the alert leaves the bar", () -> browser.count(run) == 0);

            browser.back();
            browser.click("#ward [data-key=demo] a");
            browser.awaitText("#live-state", "^Live$");
            assertThat(browser.text("#heart-rate")).matches("\\d+ bpm");
            assertThat(browser.errors()).isEmpty();

            demo.stop();
            browser.awaitText("#alert-bar", "does not answer");
            browser.awaitText("#live-state", "Not live.*does not answer.*ago");
            assertThat(browser.text("#heart-rate")).isEqualTo("– bpm");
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
