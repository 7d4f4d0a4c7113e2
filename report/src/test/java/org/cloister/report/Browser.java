package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Point;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FilenameFilter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.cloister.report.internal.OutputFiles;
import org.cloister.report.internal.Page;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, from the PATH. Without it a test is skipped, or fails if {@code CI=true}. */
final class Browser {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final ChromeDriver driver;
    private final Path folder;
    private String address = "";

    private static @Nullable Browser shared;

    /** The one browser of all test classes, at its usual width. It takes seconds to start, and ends with Java. */
    static synchronized Browser shared() {
        if (shared == null) {
            try {
                Path target = Files.createDirectories(Path.of("target").toAbsolutePath());
                shared = new Browser(Files.createTempDirectory(target, "browser"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Runtime.getRuntime().addShutdownHook(new Thread(shared.driver::quit));
        }
        shared.setWidth(0);
        return shared;
    }

    private Browser(Path folder) {
        this.folder = folder;
        Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> server = onPath("chromedriver");
        boolean present = browser.isPresent() && server.isPresent();
        assertThat(present || !"true".equals(System.getenv("CI")))
                .as("CI needs chromium and chromedriver on the PATH")
                .isTrue();
        Assumptions.assumeTrue(present, "skipped: chromium and chromedriver are not on the PATH");
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.orElseThrow())
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                folder.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        // A server has no mouse, and the page would take it for a touch screen.
                        "--blink-settings=primaryPointerType=4,availablePointerTypes=4",
                        "--window-size=1300,1000");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(server.orElseThrow())
                        .build(),
                options);
        driver.manage().timeouts().pageLoadTimeout(PATIENCE).scriptTimeout(PATIENCE);
    }

    /** Saves a report, opens the file, and waits for every figure. */
    void open(Report report) throws IOException {
        open(report::writeTo);
    }

    void open(Page page) throws IOException {
        open(page::writeTo);
    }

    private void open(OutputFiles.Content page) throws IOException {
        Path file = Files.createTempFile(folder, "report", ".html");
        try (OutputStream output = Files.newOutputStream(file)) {
            page.writeTo(output);
        }
        address = file.toUri().toString();
        driver.get("about:blank");
        driver.manage().logs().get("performance");
        driver.get(address);
        await(() -> !findAll("body[data-ready]").isEmpty());
    }

    /** What the console has printed since this was last asked. */
    List<String> consoleMessages() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** The addresses that were asked for since the page was opened, but for the page and what it holds. */
    List<String> requests() {
        Pattern url = Pattern.compile("\"url\":\"([^\"]*)\"");
        List<String> all = driver.manage().logs().get("performance").getAll().stream()
                .map(LogEntry::getMessage)
                .filter(event -> event.contains("\"Network.requestWillBeSent\""))
                .flatMap(event -> url.matcher(event).results().map(match -> match.group(1)))
                .toList();
        assertThat(all).as("the log of requests works").contains(address);
        return all.stream()
                .filter(asked -> !asked.equals(address) && !asked.matches("(data|blob):.*"))
                .toList();
    }

    List<WebElement> findAll(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    String text(String selector) {
        return driver.findElement(By.cssSelector(selector)).getText();
    }

    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** Lays pages out as a screen of this width would; zero returns to the window's. */
    void setWidth(int pixels) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", pixels, "height", 0, "deviceScaleFactor", 0, "mobile", false));
    }

    Figure figure(String caption) {
        WebElement element = driver.findElement(By.xpath("//figure[figcaption='" + caption + "']"));
        run("arguments[0].scrollIntoView({block: 'center'})", element);
        return new Figure(element);
    }

    static void await(BooleanSupplier condition) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.getAsBoolean()) {
            assertThat(Instant.now()).as("the page should answer").isBefore(deadline);
            LockSupport.parkNanos(Duration.ofMillis(30).toNanos());
        }
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(directory -> Stream.of(names).map(name -> new File(directory, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    /** One figure, worked as a reader would. */
    final class Figure {
        private final WebElement element;

        private Figure(WebElement element) {
            this.element = element;
        }

        WebElement control(String name) {
            return element.findElement(By.name(name));
        }

        Figure click(String name) {
            control(name).click();
            return this;
        }

        Figure choose(String menu, String choice) {
            control(menu).findElement(By.xpath("option[.='" + choice + "']")).click();
            return this;
        }

        /** The cells of a table's body, row by row. */
        List<List<String>> cells() {
            List<?> rows = (List<?>) run(
                    "return Array.from(arguments[0].querySelectorAll('tbody tr'), row => textsOf(row.cells))", element);
            return rows.stream()
                    .map(row -> ((List<?>) row).stream().map(String::valueOf).toList())
                    .toList();
        }

        /** Clicks a row of a table, counted from zero. */
        void open(int row) {
            element.findElements(By.cssSelector("tbody button")).get(row).click();
        }

        String note() {
            return element.findElement(By.className("note")).getText();
        }

        /** What the tip says at a point of the data. */
        String hover(double x, double y) {
            moveTo(new Actions(driver, Duration.ZERO), x, y).perform();
            return element.findElement(By.className("tip")).getText();
        }

        void drag(double x, double y, double toX, double toY) {
            Actions held = moveTo(new Actions(driver, Duration.ZERO), x, y).clickAndHold();
            moveTo(moveTo(held, (x + toX) / 2, (y + toY) / 2), toX, toY)
                    .release()
                    .perform();
        }

        /** Where a point of the data is drawn: pixels from the chart's left and top. */
        Point place(double x, double y) {
            List<?> place = (List<?>) run(
                    "return echarts.getInstanceByDom(arguments[0])"
                            + ".convertToPixel({gridIndex: 0}, [arguments[1], arguments[2]]).map(Math.round)",
                    chart(),
                    x,
                    y);
            return new Point(((Number) place.get(0)).intValue(), ((Number) place.get(1)).intValue());
        }

        /** Red plus green plus blue on the screen at a point of the data. */
        int lightness(double x, double y) throws IOException {
            Point place = place(x, y);
            byte[] shot = chart().getScreenshotAs(OutputType.BYTES);
            Color colour =
                    new Color(ImageIO.read(new ByteArrayInputStream(shot)).getRGB(place.x, place.y));
            return colour.getRed() + colour.getGreen() + colour.getBlue();
        }

        byte[] download(String format) throws IOException {
            click(format);
            FilenameFilter filter = (parent, name) -> name.endsWith("." + format);
            await(() -> Stream.of(folder.toFile().listFiles(filter)).anyMatch(file -> file.length() > 0));
            Path file = folder.toFile().listFiles(filter)[0].toPath();
            byte[] content = Files.readAllBytes(file);
            Files.delete(file);
            return content;
        }

        /** The saved numbers, without the row of headings. */
        List<String[]> rows() throws IOException {
            return new String(download("csv"), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .toList();
        }

        private Actions moveTo(Actions actions, double x, double y) {
            Point place = place(x, y);
            Dimension size = chart().getSize();
            return actions.moveToElement(chart(), place.x - size.width / 2, place.y - size.height / 2);
        }

        private WebElement chart() {
            return element.findElement(By.className("chart"));
        }
    }
}
