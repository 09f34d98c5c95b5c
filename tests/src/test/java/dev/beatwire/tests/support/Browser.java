package dev.beatwire.tests.support;

import java.io.File;
import java.util.List;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium. */
public final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    public Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Needs.program("chromium").toFile())
                .addArguments("--headless", "--disable-gpu", "--window-size=1280,1000", "--disable-component-update");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        File chromedriver = Needs.program("chromedriver").toFile();
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver)
                        .build(),
                options);
    }

    public void open(String address) {
        driver.get(address);
    }

    public void click(String id) {
        driver.findElement(By.id(id)).click();
    }

    public String text(String id) {
        return driver.findElement(By.id(id)).getText();
    }

    /** How many pixels of a canvas have the given colour, such as 0x0B6E75. */
    public long pixels(String selector, int rgb) {
        return (Long) driver.executeScript("""
                const canvas = document.querySelector(arguments[0]);
                const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
                return data.filter((red, i) => i % 4 === 0 && (red << 16 | data[i + 1] << 8 | data[i + 2]) === arguments[1]).length;
                """, selector, rgb);
    }

    public List<String> errors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
