package dev.beatwire.tests.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.tests.support.Await;
import dev.beatwire.tests.support.Browser;
import dev.beatwire.tests.support.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A doctor's first day, through the page alone, with a real cardiocenter and a real recorder process. */
class DoctorTest {
    private static final String PASSWORD = "a password of some length";
    private static final String NAME = "<img src=x onerror=alert(1)> <b>Simulated</b> & \"co\"";
    private static final String NOTE = "<script>alert(2)</script> seen";
    private static final int RECORDED_INK = 0x000000;

    private final Browser browser = new Browser();

    @TempDir
    Path folder;

    @AfterEach
    void closeBrowser() {
        browser.close();
    }

    @Test
    void shouldLeadFromTheFirstLoginToTheReport() throws Exception {
        try (Program center = Program.beatwire(folder, "center", "--port", 0, "--mqtt-port", 0, "--data", "center")) {
            setUp(center.awaitOutput("http://\\S+#setup=\\w+(?=\\s)"));
            Path config = enrol();
            try (Program recorder = Program.beatwire(folder, "record", "--config", config)) {
                watchLive();
                measureByKeyboard();
                fetchTheRealEcg();
                awaitAnEpisode();
                studyAFetchedSpan();
                recorder.stop();
            }
            reviewTheEpisode();
            zoomByKeyboard();
            relabelATemplate();
            readTheReport();
            lookAsAViewerInUkrainian();
            assertThat(browser.errors()).isEmpty();
            assertThat(center.output()).doesNotContain("Simulated</b>", "Exception");
        }
    }

    private void setUp(String link) throws Exception {
        browser.open(link);
        browser.type("[name=name]", "chief", Keys.TAB, PASSWORD, Keys.TAB, PASSWORD, Keys.ENTER);
        browser.awaitText("main", "No recorders yet");
    }

    private Path enrol() throws Exception {
        browser.click("#enrol");
        browser.type("[name=patient_name]", NAME);
        browser.click("option[value=simulated]");
        browser.click("#dialog-submit");
        String config = browser.awaitText("#recorder-config", "mqtt.password");
        browser.click("#dialog-close");
        browser.awaitText("#ward", "No data yet");
        assertThat(browser.text("#ward a")).isEqualTo(NAME);
        return Files.writeString(
                folder.resolve("recorder.conf"), config + "\nsource.scenario = af\nsource.speed = 20\n");
    }

    private void watchLive() throws Exception {
        browser.click("#ward a");
        browser.awaitText("#live-state", "^Live$");
        browser.awaitText("#heart-rate", "^\\d+ bpm$");
        browser.awaitText("#ecg-source", "own beat shapes, with an error of up to \\d+ %");
        assertThat(browser.text("#patient-name")).isEqualTo(NAME);
        assertThat(browser.count("main img, h1 b")).isZero();
    }

    private void measureByKeyboard() throws Exception {
        browser.type("#paper", "c");
        browser.awaitText("#live-state", "Frozen, not live");
        int rrMillis = numberIn(browser.awaitText("#calipers-reading", "ms .* bpm .* mV"));
        assertThat(rrMillis).isBetween(300, 1600);

        browser.press(Keys.TAB);
        browser.press(Keys.chord(Keys.SHIFT, Keys.ARROW_RIGHT), Keys.ARROW_LEFT);
        assertThat(numberIn(browser.text("#calipers-reading"))).isEqualTo(rrMillis + 40 - 4);
    }

    private void fetchTheRealEcg() throws Exception {
        assertThat(browser.pixels("#ecg", RECORDED_INK)).isZero();
        browser.click("#show-real");
        browser.awaitText("#ecg-legend", "Recorded, unfiltered; only shifted");
        assertThat(browser.pixels("#ecg", RECORDED_INK)).isGreaterThan(200);
    }

    private void awaitAnEpisode() throws Exception {
        browser.awaitText("#alert-bar [data-alert-id]", "Atrial fibrillation");
        assertThat(browser.text("#alert-bar .name")).isEqualTo(NAME);
    }

    private void studyAFetchedSpan() throws Exception {
        browser.click("#tab-studies");
        browser.awaitText("#fetched", "Real ECG here");
        browser.click("#start-study");
        browser.awaitText("form", "Fetch the span’s real ECG first");
        browser.click("#fetch-span");
        browser.awaitText("#fetched", "All of its real ECG is here");
        browser.click("summary");
        browser.type("[name=to_s]", "2:30");
        browser.click("#start-study");
        browser.awaitText("#studies", "(?s)Cyclic.*To: 2 min 30 s.*Done.*cyclic\\.json");
        assertThat(browser.textOfNewTab("#studies a.button", "research prototype"))
                .contains("Cyclic study", "Samples fetched from the recorder")
                .doesNotContain("No result");

        browser.click("#study-kind [value=class]");
        browser.click("#start-study");
        browser.awaitText(
                "#studies .opinion",
                "(?s)not a diagnosis.*Likeliest class: .*Sinus variant.*Morphology\\s+[<>\\d ]+ %.*spoke most");
    }

    private void reviewTheEpisode() throws Exception {
        browser.awaitText("#link", "Ended");
        assertThat(browser.text("#heart-rate")).isEqualTo("– bpm");
        browser.click("#alert-bar [data-alert-id] a");
        browser.awaitText("#episode-title", "Atrial fibrillation");
        browser.type("#episode-note", NOTE);
        browser.click("#episode-confirmed");
        browser.awaitText("#episode-review", "Confirmed · chief");

        browser.reload();
        browser.awaitText("#episodes [aria-current=true]", "(?s)Atrial fibrillation.*Confirmed");
        assertThat(browser.script("return document.getElementById('episode-note').value"))
                .isEqualTo(NOTE);
    }

    private void zoomByKeyboard() throws Exception {
        browser.click("#tab-templates");
        browser.awaitText("#templates", "Normal");
        browser.type("#timeline", "+".repeat(12));
        browser.awaitText("#total-recorded", "^2 s$");
        assertThat(numberIn(browser.text("#total-beats"))).isBetween(1, 6);
        browser.click("#span-all");
        browser.awaitText("#total-recorded", "min");
    }

    private void relabelATemplate() throws Exception {
        String commonest = "#templates li:first-child ";
        int beats = numberIn(browser.awaitText(commonest + ".beats", "\\d{3}"));
        int normal = numberIn(browser.text("#total-n"));
        int ventricular = numberIn(browser.text("#total-v"));

        browser.click(commonest + "[data-label=V]");

        Await.until("the counts follow", () -> numberIn(browser.text("#total-v")) == ventricular + beats);
        assertThat(numberIn(browser.text("#total-n"))).isEqualTo(normal - beats);
        assertThat(numberIn(browser.text("#total-relabelled"))).isEqualTo(beats);
        browser.awaitText(commonest, "(?s)V Ventricular.*Recorder’s label: N");
        browser.click(commonest + "a");
        browser.awaitText("#ecg-source", "Relabelled by a doctor");
    }

    private void readTheReport() throws Exception {
        browser.click("#tab-report");
        assertThat(browser.textOfNewTab("#report", "research prototype")).contains(NAME, "Atrial fibrillation");
    }

    private void lookAsAViewerInUkrainian() throws Exception {
        browser.click("#nav-users");
        browser.click("#add-user");
        browser.click("option[value=viewer]");
        browser.type("[name=name]", "guest", Keys.TAB, Keys.TAB, PASSWORD, Keys.TAB, PASSWORD, Keys.ENTER);
        browser.awaitText("#users", "guest\\s+Viewer");
        browser.click("#sign-out");
        browser.awaitText("h1", "Sign in");
        assertThat(browser.text("body")).doesNotContain(NAME);

        browser.click("#language");
        browser.awaitText("h1", "Вхід до кардіоцентру");
        browser.type("#login-name", "guest");
        browser.type("#login-password", PASSWORD);
        browser.click("#login-submit");
        browser.awaitText("#ward", "Завершено");
        browser.awaitText("#alert-bar", "Фібриляція передсердь");
        assertThat(browser.count("#enrol, #nav-users, #nav-audit, #ward button, #alert-bar button"))
                .isZero();
    }

    /** The whole number that a text starts with. */
    private static int numberIn(String text) {
        return Integer.parseInt(text.replace(",", "").split(" ", 2)[0]);
    }
}
